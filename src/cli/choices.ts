import type { BusPlan } from "../analysis/bus-plan.ts";
import { wiringFlags } from "../detect/detect-wiring.ts";
import { printable } from "../support/words.ts";

/** Says on standard error what was worked out, for the commands whose own output has no place for it. */
export function announceChoices({ wiring, wiringFrom, capture, notes }: BusPlan, chosenModule?: string): void {
  const flags = [
    chosenModule && `--module ${chosenModule}`,
    wiringFrom !== "given" && wiringFlags(wiring, capture),
  ].filter(Boolean);
  const lines = [...capture.notes, ...notes, ...(flags.length > 0 ? [`Using ${flags.join(" ")}`] : [])];
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

export function warnIfCutOff({ capture }: BusPlan): void {
  if (capture.truncated) process.stderr.write(`${printable(`${capture.name} is cut off: ${capture.truncated}`)}\n`);
}

/** Returns the exit status. */
export function reportNoTraffic({ capture }: BusPlan): number {
  process.stderr.write(`${printable(capture.name)}: no byte reached the display. "panelscope check" says why.\n`);
  return 1;
}
