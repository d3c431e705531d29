import type { Identified } from "../../identify/bench.ts";
import { GARBLED, type Report } from "../rule.ts";
import type { TimingRow } from "../timing/row.ts";
import { failedRules } from "../timing/tables.ts";

/** What follows from a fault on the wires, with the repairs of the words that could be mistaken for it. */
export const MISREAD = [
  ...GARBLED,
  "capture/no-traffic",
  "wiring/dc-stuck",
  "wiring/dc-inverted",
  "wiring/dc-early",
  "wiring/data-inverted",
  "spi/bit-order",
  "spi/padded-bytes",
  "power/short-wait",
];

/** The same, with the timing of some intervals, and of the reads that garbage seems to ask for. */
export function misread(timing: readonly TimingRow[], intervals: RegExp): string[] {
  return [...MISREAD, ...failedRules(timing, intervals), ...failedRules(timing, /^(read|ramRead|output)/)];
}

/** The picture after the fix, if the fault begins early enough to have been replayed. */
export function afterRepair({ wires: { mending } }: Identified): Pick<Report, "repaired"> {
  return mending ? { repaired: { caption: `As meant, ${mending.repair.caption}`, words: mending.words } } : {};
}
