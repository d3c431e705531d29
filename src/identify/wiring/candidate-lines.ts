import { RAILS, ROLES } from "../../bus/roles.ts";
import { type Line, MAX_LINES, type WaveformCapture } from "../../capture/capture.ts";
import type { GivenWiring } from "./given-map.ts";
import { nameScore } from "./role-names.ts";
import { sameLine } from "./wiring.ts";

/** How many changes are counted to choose among more lines than one read can hold. */
const CENSUS_CHANGES = 1 << 19;

export function inFileOrder(lines: readonly Line[]): Line[] {
  return lines
    .filter((line, at) => lines.findIndex((other) => sameLine(line, other)) === at)
    .sort((a, b) => a.channel - b.channel || a.bit - b.bit);
}

/** Every line that could be part of a bus. A rail that is switched during the set-up would pass for CS or D/C. */
function signalLines({ channels }: WaveformCapture, given: GivenWiring): Line[] {
  return channels.flatMap((one, channel) => {
    const isBus = one.width === 1 || one.width === 8 || (one.width === 16 && nameScore(one, "data") > 0);
    const isRail = RAILS.some((rail) => given.lines[rail]?.channel === channel || nameScore(one, rail) > 0);
    return isBus && !isRail ? Array.from({ length: one.width }, (_, bit) => ({ channel, bit })) : [];
  });
}

/** Whether reading every line costs no more than reading a few. */
export function isNarrow({ channels }: WaveformCapture): boolean {
  return channels.length <= MAX_LINES && channels.every(({ kind }) => kind === "digital");
}

/** The lines to survey, with those that are `wanted`. Of too many: those that move, the well-named and the busiest first. */
export async function candidateLines(capture: WaveformCapture, given: GivenWiring, wanted: Line[]): Promise<Line[]> {
  let others = signalLines(capture, given).filter((line) => !wanted.some((other) => sameLine(line, other)));
  if (others.length + wanted.length > MAX_LINES) {
    const { channels: activity } = await capture.census(CENSUS_CHANGES);
    const named = capture.channels.map((channel) =>
      Math.max(...[...ROLES, "data" as const].map((role) => nameScore(channel, role))),
    );
    others = others
      .filter(({ channel }) => activity[channel].edges > 0 || named[channel] > 0)
      .sort(
        (a, b) =>
          Math.round((named[b.channel] - named[a.channel]) / 60) ||
          activity[b.channel].edges - activity[a.channel].edges,
      );
  }
  return inFileOrder([...wanted, ...others].slice(0, MAX_LINES));
}
