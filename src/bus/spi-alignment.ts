import type { EdgeBatch } from "../capture/capture.ts";
import { AWAKE, CLOCK, CS, DC } from "./roles.ts";

/**
 * How many clocks at the start of a capture belong to a word that began before it.
 * The first rise of CS ends a word. Without one, moves of D/C and pauses in the clock vote for the boundary.
 */
export function leadingSpiBits({ length, ticks, levels }: EdgeBatch, wordBits: number, tiedHigh: number): number {
  if (length === 0 || levels[0] & CS) return 0;
  const votes = new Array<number>(wordBits).fill(0);
  let clocks = 0;
  let lastRise = 0;
  let lastPeriod = 0;
  for (let row = 1; row < length; row++) {
    const now = levels[row];
    const changed = now ^ levels[row - 1];
    if (((now | tiedHigh) & AWAKE) !== AWAKE) {
      if (clocks < wordBits) return 0;
      break;
    }
    // A move of D/C outweighs many pauses: an interrupt can pause a bit-banged clock anywhere.
    if (changed & DC && clocks > 0) votes[clocks % wordBits] += 16;
    if (changed & now & CLOCK) {
      const period = ticks[row] - lastRise;
      if (clocks > 1 && period > 1.5 * lastPeriod) votes[clocks % wordBits]++;
      lastPeriod = period;
      lastRise = ticks[row];
      clocks++;
    }
    if (changed & now & CS) return clocks < wordBits ? clocks : bestPhase(votes, clocks % wordBits);
  }
  return bestPhase(votes, 0);
}

/** The phase with a clear majority, else `fallback`. */
function bestPhase(votes: number[], fallback: number): number {
  const most = Math.max(...votes);
  const total = votes.reduce((sum, count) => sum + count, 0);
  return most >= 4 && most > total / 2 ? votes.indexOf(most) : fallback;
}
