import { SI_PREFIXES } from "./cell-reader.ts";

/** What a time column counts: seconds or a part of them, samples, or something that its title does not say. */
export type TimeUnit = number | "samples" | "unknown";

const SPELLED_PREFIXES: Record<string, string> = { milli: "m", micro: "u", nano: "n", pico: "p" };
const TIME_NAME = /^(time|time ?stamp|x-axis)$/;
const SAMPLE_NAME = /^(samples?|sample[ _]?(number|no\.?|#|index)|index|sequence)$/;
const WITH_UNIT = /^(.*?)\s*(?:\[([^\]]*)\]|\(([^)]*)\)|[ _/]([munpµμ]?s))$/;

export function secondsIn(unit: string): number | undefined {
  const match = unit
    .toLowerCase()
    .replace(/[[\]()]|^# */g, "")
    .match(/^(milli|micro|nano|pico|[munpµμ]|)s(?:ec(?:ond)?s?)?$/);
  return match ? SI_PREFIXES[SPELLED_PREFIXES[match[1]] ?? match[1]] : undefined;
}

/** The unit of a column that is titled as a time, else nothing. Short or foreign names count only in the first column. */
export function timeUnitOf(title: string, column: number): TimeUnit | undefined {
  const text = title.slice(0, 60).toLowerCase().replace(/^#\s*/, "");
  const [, name = text, ...units] = text.match(WITH_UNIT) ?? [];
  const unit = units.find((found) => found !== undefined)?.trim() ?? "";
  const isTime = TIME_NAME.test(name) || (column === 0 && /^[tx]$/.test(name));
  if (SAMPLE_NAME.test(name) || (isTime && SAMPLE_NAME.test(unit))) return "samples";
  if (isTime) return secondsIn(unit) ?? "unknown";
  if (column > 0 || name === "trigger") return undefined;
  // Alone, "NS" or "S" is more likely a signal than a unit.
  return unit || text.length > 2 ? secondsIn(unit || text) : undefined;
}

/** How many volts one unit of a column is, where its title or unit says so. */
export function voltsIn(title: string): number | undefined {
  const match = title.match(/(?:^|[[(_])(m?)v(?:olts?|oltage| dc)?[\])]?$/i);
  return match ? SI_PREFIXES[match[1].toLowerCase()] : undefined;
}
