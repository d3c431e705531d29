import { BUS_LOG } from "../capture/capture.ts";
import type { Module } from "../controller/module.ts";
import type { BusPlan } from "../identify/bus-plan.ts";
import { UNKNOWN } from "../identify/unknown-chip.ts";
import { wiringFlags } from "../identify/wiring/wiring.ts";
import { printable } from "../support/words.ts";
import { tell } from "./output.ts";

/** Says on standard error what was worked out, for the commands whose own output has no place for it. */
export function announceChoices({ wiring, wiringFrom, capture, notes }: BusPlan, chosen?: Module): void {
  const remark =
    chosen?.id === UNKNOWN ? "The chip is unknown." : chosen?.isInferred && `Taking the glass for ${chosen.id}.`;
  if (remark) tell(remark);
  const flags = [
    chosen && !remark && `--module ${chosen.id}`,
    wiringFrom !== "given" && capture.format !== BUS_LOG && wiringFlags(wiring, capture),
  ].filter(Boolean);
  for (const note of [...capture.notes, ...notes]) tell(printable(note));
  // Not broken into lines, so that it can be pasted.
  if (flags.length > 0) process.stderr.write(`Using ${printable(flags.join(" "))}\n`);
}

export function warnIfCutOff({ capture }: BusPlan): void {
  if (capture.truncated) tell(printable(`${capture.name} is cut off: ${capture.truncated}`));
}

/** Returns the exit status. */
export function reportNoTraffic({ capture }: BusPlan): number {
  tell(`${printable(capture.name)}: no byte reached the display. "panelscope check" says why.`);
  return 1;
}
