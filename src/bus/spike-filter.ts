import type { EdgeBatch } from "../capture/capture.ts";
import { Occurrences } from "./decoder.ts";
import { CLOCK, SERIAL } from "./roles.ts";
import { medianLength, Tally, totalCount } from "./tally.ts";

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
  const widths = [new Tally(), new Tally()];
  let lastEdge = -1;
  for (let row = 1; row < rows.length && 1.5 * sampleTicks > spikeTicks; row++) {
    // A part of every stretch is enough, and still meets each clock rate that the driver uses.
    if (row % STRETCH_ROWS === ROWS_PER_STRETCH) [row, lastEdge] = [row + STRETCH_ROWS - ROWS_PER_STRETCH, -1];
    if (row >= rows.length || ((rows.levels[row] ^ rows.levels[row - 1]) & CLOCK) === 0) continue;
    if (lastEdge >= 0) widths[rows.levels[row] & CLOCK ? 0 : 1].record(rows.ticks[row] - lastEdge, 0);
    lastEdge = rows.ticks[row];
  }
  const [sclLow, sclHigh] = widths.map((tally) => {
    const lengths = tally.lengths();
    const ofOneSample = totalCount(lengths.filter(([width]) => width < 1.5 * sampleTicks));
    // Many one-sample pulses are a faster clock, not spikes.
    const isolated = (medianLength(lengths) ?? 0) > 2.5 * sampleTicks && ofOneSample <= 4 + totalCount(lengths) / 25;
    return Math.max(spikeTicks, isolated ? 1.5 * sampleTicks : 0);
  });
  return { sclLow, sclHigh, sdaWhileSclHigh: sclHigh, sdaWhileSclLow: spikeTicks };
}

export interface Spikes {
  scl: Occurrences;
  /** These would read as a START and a STOP. */
  sdaWhileSclHigh: Occurrences;
  sdaWhileSclLow: Occurrences;
}

/** The first row that the next one follows within `width`, or `end`. */
function nextCrowdedRow(ticks: Float64Array, from: number, end: number, width: number): number {
  let row = from;
  while (row < end && ticks[row + 1] - ticks[row] >= width) row++;
  return row;
}

/** Takes spikes out of SCL and SDA. The last rows of a batch are held back until the next shows what follows them. */
export class SpikeFilter {
  readonly spikes: Spikes = {
    scl: new Occurrences(),
    sdaWhileSclHigh: new Occurrences(),
    sdaWhileSclLow: new Occurrences(),
  };
  private readonly widest: number;
  private ticks = new Float64Array(0);
  private levels = new Int32Array(0);
  private length = 0;
  private released = 0;

  constructor(private readonly limits: SpikeLimits) {
    this.widest = Math.max(limits.sclLow, limits.sclHigh);
  }

  /** Without a batch, releases what was held back. The result starts with the last row of the one before. */
  filter(batch?: EdgeBatch): EdgeBatch {
    this.append(batch);
    const { ticks, levels, length, widest } = this;
    const horizon = batch ? ticks[length - 1] - widest : Number.POSITIVE_INFINITY;
    let end = length;
    while (end > 1 && ticks[end - 1] > horizon) end--;
    for (
      let row = nextCrowdedRow(ticks, 1, end, widest);
      row < end;
      row = nextCrowdedRow(ticks, row + 1, end, widest)
    ) {
      if (row + 1 === length) break;
      const now = levels[row];
      const changed = now ^ levels[row - 1];
      if (changed & CLOCK && this.remove(row, CLOCK, now & CLOCK ? this.limits.sclHigh : this.limits.sclLow)) {
        this.spikes.scl.add(ticks[row]);
      }
      if (changed & SERIAL) {
        const place = levels[row - 1] & levels[row] & levels[row + 1] & CLOCK ? "sdaWhileSclHigh" : "sdaWhileSclLow";
        if (this.remove(row, SERIAL, this.limits[place])) this.spikes[place].add(ticks[row]);
      }
    }
    this.released = end;
    return { length: this.released, ticks, levels, progress: batch?.progress ?? 1 };
  }

  private append(batch?: EdgeBatch): void {
    const from = Math.max(0, this.released - 1);
    const held = this.length - from;
    const { ticks, levels } = this;
    this.length = held + (batch?.length ?? 0);
    if (this.length > ticks.length) {
      this.ticks = new Float64Array(2 * this.length);
      this.levels = new Int32Array(2 * this.length);
    }
    this.ticks.set(ticks.subarray(from, from + held));
    this.levels.set(levels.subarray(from, from + held));
    if (!batch) return;
    this.ticks.set(batch.ticks.subarray(0, batch.length), held);
    this.levels.set(batch.levels.subarray(0, batch.length), held);
  }

  /** Removes the pulse on `line` that starts at `row`, if it ends within `limit`. */
  private remove(row: number, line: number, limit: number): boolean {
    const { ticks, levels } = this;
    for (let end = row + 1; end < this.length && ticks[end] - ticks[row] < limit; end++) {
      if (((levels[end] ^ levels[row]) & line) === 0) continue;
      for (let inside = row; inside < end; inside++) levels[inside] ^= line;
      return true;
    }
    return false;
  }
}
