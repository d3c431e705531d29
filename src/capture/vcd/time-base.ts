import { latin1 } from "../../support/bytes.ts";
import type { Sampling } from "../capture.ts";
import type { Source } from "../io/source.ts";
import { damaged, quote } from "../problems.ts";
import { NANOSECOND, NOMINAL_STEP_SECONDS, PICOSECOND } from "../recording.ts";
import { parseRate } from "../sample-rate.ts";
import type { Header } from "./header.ts";

const UNIT_EXPONENTS: Record<string, number> = { s: 0, ms: -3, us: -6, ns: -9, ps: -12, fs: -15 };
const ANALYZERS = /sigrok|pulseview|saleae|dsview|dslogic|kingst|digilent|scopy|glasgow|logic analy[sz]er/i;

/** How a time stamp becomes ticks: its thousands are multiplied apart from the rest, since at 1 fs it can pass 2^53. */
export interface TimeBase {
  tickSeconds: number;
  ticksPerUnit: number;
  ticksPerThousand: number;
  sampling: Sampling;
}

export function timeBaseOf(source: Source, header: Header): TimeBase {
  const unitS = header.timescale === undefined ? NOMINAL_STEP_SECONDS : parseTimescale(source, header.timescale);
  const hasFractions = /(^|\s)#\d+\.0*[1-9]/.test(latin1(source.head, header.bodyOffset));
  const tickSeconds = Math.max(hasFractions ? unitS / 1000 : unitS, PICOSECOND);
  const ticksPerThousand = Number(((1000 * unitS) / tickSeconds).toPrecision(12));
  return { tickSeconds, ticksPerUnit: ticksPerThousand / 1000, ticksPerThousand, sampling: samplingOf(header, unitS) };
}

function parseTimescale(source: Source, text: string): number {
  const [, count, unit] = text.toLowerCase().match(/^(\d{1,9}(?:\.\d+)?)([munpf]?s)$/) ?? [];
  const seconds = Number(`${count}e${UNIT_EXPONENTS[unit]}`);
  if (!(seconds > 0)) throw damaged(source.name, "$timescale", `${quote(text)} is not a number and a unit of time.`);
  return seconds;
}

function samplingOf({ timescale, description, variables }: Header, unitS: number): Sampling {
  const untimed = (reason: string): Sampling => ({ kind: "untimed", reason });
  if (timescale === undefined) return untimed("The file has no $timescale, so its times have no unit.");
  const rateHz = parseRate(description.match(/(?:channels at|sample ?rate\s*[:=]?) *(\d.*)/i)?.[1]);
  if (rateHz) return { kind: "stated", rateHz };
  if (unitS >= 1) {
    return untimed("The timescale is 1 s, which a simulator writes when the test bench sets none; add `timescale.");
  }
  if (/vivado/i.test(description) && variables.some(({ reference }) => reference === "_TRIGGER")) {
    return untimed("Vivado's integrated logic analyzer writes sample numbers in place of times.");
  }
  if (ANALYZERS.test(description)) return { kind: "unstated" };
  const [first] = variables;
  const isFlat = variables.every(({ type, width, scope }) => type === "wire" && width === 1 && scope === first.scope);
  if (description !== "" || !isFlat || unitS < NANOSECOND) return { kind: "exact" };
  // Saleae Logic 1.x does not sign its files. It writes one scope, top, in nanoseconds.
  const isLogic1 = (unitS === NANOSECOND && first?.scope === "top") || /^Channel_\d+$/.test(first?.reference ?? "");
  return isLogic1 ? { kind: "unstated" } : { kind: "exact", isUnsigned: true };
}
