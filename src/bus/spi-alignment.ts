import type { EdgeBatch } from "../capture/capture.ts";
import { AWAKE, CLOCK, CS, DC, SERIAL } from "./roles.ts";

/** A clock that has stood still this long is between words, so odd bits before CS rises are a fault. */
const IDLE_PERIODS = 100;

/**
 * How many clocks at the start of a capture belong to a word that began before it.
 * The first rise of CS ends a word. Without one, moves of D/C and pauses in the clock vote for the boundary,
 * and failing those, the D/C bit of 9-bit words shows it.
 */
export function leadingSpiBits({ length, ticks, levels }: EdgeBatch, wordBits: number, tiedHigh: number): number {
  if (length === 0 || levels[0] & CS) return 0;
  const votes = new Array<number>(wordBits).fill(0);
  const ones = new Array<number>(wordBits).fill(0);
  /** How long the capture ran before the first clock, in clock periods. */
  let lead = 0;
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
      if (clocks === 1) lead = (lastRise - ticks[0]) / period;
      if (now & SERIAL) ones[clocks % wordBits]++;
      lastPeriod = period;
      lastRise = ticks[row];
      clocks++;
    }
    if (changed & now & CS)
      return clocks < wordBits ? clocks : bestPhase(votes, lead > IDLE_PERIODS ? 0 : clocks % wordBits);
  }
  return bestPhase(votes, wordBits === 9 && lead < 1.5 ? dataFlagPhase(ones, clocks / wordBits) : 0);
}

/** Nearly all words are pixels, so the first bit of a 9-bit word is the one that is nearly always set. */
function dataFlagPhase(ones: number[], words: number): number {
  const most = Math.max(...ones);
  return words >= 64 && most > 0.9 * words && ones[0] < most - 0.05 * words ? ones.indexOf(most) : 0;
}

/** The phase with a clear majority, else `fallback`. */
function bestPhase(votes: number[], fallback: number): number {
  const most = Math.max(...votes);
  const total = votes.reduce((sum, count) => sum + count, 0);
  return most >= 4 && most > total / 2 ? votes.indexOf(most) : fallback;
}
