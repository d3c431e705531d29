import type { EdgeBatch } from "../capture/capture.ts";
import { Occurrences } from "./occurrences.ts";
import { CLOCK } from "./roles.ts";
import { medianLength, shortestFirst, totalCount } from "./tally.ts";

/** Fast-mode inputs ignore pulses shorter than this (NXP UM10204 Rev. 7.0, tSP). */
export const SPIKE_NS = 50;

const STRETCH_ROWS = 2048;
const ROWS_PER_STRETCH = 256;

/** A pulse is a spike when it is shorter than its limit, in ticks. */
export interface SpikeLimits {
  sclLow: number;
  sclHigh: number;
  sdaWhileSclHigh: number;
  sdaWhileSclLow: number;
}

/** 50 ns, or one sample where the clock's usual pulses are too long for that to be one of them. */
export function spikeLimits(rows: EdgeBatch, spikeTicks: number, sampleTicks: number): SpikeLimits {
  const widths = [new Map<number, number>(), new Map<number, number>()];
  let lastEdge = -1;
  for (let row = 1; row < rows.length && 1.5 * sampleTicks > spikeTicks; row++) {
    // A part of every stretch is enough, and still meets each clock rate that the driver uses.
    if (row % STRETCH_ROWS === ROWS_PER_STRETCH) [row, lastEdge] = [row + STRETCH_ROWS - ROWS_PER_STRETCH, -1];
    if (row >= rows.length || ((rows.levels[row] ^ rows.levels[row - 1]) & CLOCK) === 0) continue;
    const counts = widths[rows.levels[row] & CLOCK ? 0 : 1];
    const width = rows.ticks[row] - lastEdge;
    if (lastEdge >= 0) counts.set(width, (counts.get(width) ?? 0) + 1);
    lastEdge = rows.ticks[row];
  }
  const [sclLow, sclHigh] = widths.map((counts) => {
    const lengths = shortestFirst(counts);
    const ofOneSample = totalCount(lengths.filter(([width]) => width < 1.5 * sampleTicks));
    // Many one-sample pulses are a faster clock, not spikes.
    const isolated = (medianLength(lengths) ?? 0) > 2.5 * sampleTicks && ofOneSample <= 4 + totalCount(lengths) / 25;
    return Math.max(spikeTicks, isolated ? 1.5 * sampleTicks : 0);
  });
  return { sclLow, sclHigh, sdaWhileSclHigh: sclHigh, sdaWhileSclLow: spikeTicks };
}

/** The pulses that were taken out before decoding. */
export class Spikes {
  readonly scl = new Occurrences();
  /** These would read as a START and a STOP. */
  readonly sdaWhileSclHigh = new Occurrences();
  readonly sdaWhileSclLow = new Occurrences();
}
