import type { PowerCycle, PowerStep, StepStatus } from "../../rules/power/step.ts";
import { formatTime } from "../../support/units.ts";
import { counted } from "../../support/words.ts";
import { CYCLE_NAMES } from "../phrases.ts";
import { type Cell, paint, type Terminal, table, wrapped } from "./terminal.ts";

const CYCLES_SHOWN = 3;
const STATUS_CELLS: Record<StepStatus, Cell> = {
  met: { text: "met", tones: ["green"] },
  broken: { text: "broken", tones: ["red", "bold"] },
  "not-observed": { text: "not observed", tones: ["dim"] },
};

function stepRow({ label, status, atS, detail, rule }: PowerStep): (string | Cell)[] {
  return [label, STATUS_CELLS[status], atS === null ? "" : formatTime(atS), { text: rule ?? detail, tones: ["dim"] }];
}

function cycleLines(terminal: Terminal, { kind, atS, steps }: PowerCycle, titled: boolean): string[] {
  const down = steps.filter(({ phase }) => phase === "down");
  // Most captures end with the panel running; four lines need not say so.
  const goesDown = down.some(({ status }) => status !== "not-observed");
  const shown = goesDown ? steps : steps.filter(({ phase }) => phase === "up");
  const title = titled ? [`  ${CYCLE_NAMES[kind]}${kind === "capture" ? "" : ` at ${formatTime(atS)}`}`] : [];
  const rest = down.length > 0 && !goesDown ? [["power-down", STATUS_CELLS["not-observed"], "", ""]] : [];
  return [...title, ...table(terminal, [...shown.map(stepRow), ...rest], "llrl", titled ? "    " : "  ")];
}

export function powerLines(terminal: Terminal, cycles: readonly PowerCycle[]): string[] {
  const seen = cycles.filter(({ steps }) => steps.some(({ status }) => status !== "not-observed"));
  if (seen.length === 0) return [paint(terminal, "  Not observed: the capture holds no step of it.", "dim")];
  const isBroken = ({ steps }: PowerCycle) => steps.some(({ status }) => status === "broken");
  const chosen = seen.toSorted((a, b) => Number(isBroken(b)) - Number(isBroken(a))).slice(0, CYCLES_SHOWN);
  const more =
    seen.length > chosen.length
      ? wrapped(terminal, `${counted(seen.length - chosen.length, "more cycle")}: see --format json or --html.`, "  ")
      : [];
  return [
    ...seen.filter((cycle) => chosen.includes(cycle)).flatMap((cycle) => cycleLines(terminal, cycle, seen.length > 1)),
    ...more,
  ];
}
