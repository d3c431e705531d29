import { EdgeInterval, TALLY_SLOTS } from "../kernels/shared/decoder-layout.ts";
import type { FastRun } from "./fast-run.ts";
import { INTERVALS, type Interval } from "./intervals.ts";
import { Tally } from "./tally.ts";

/** A length and a count in each slot. */
const CACHE_NUMBERS = 2 * TALLY_SLOTS;
export const TALLY_CACHE_NUMBERS = CACHE_NUMBERS * EdgeInterval.count;

/** Sees each new length. It returns true to be shown every later reading of that length too. */
export type ReadingWatcher = (interval: Interval, length: number, endTick: number) => boolean;

/** What a decoder has measured, complete once it has finished. */
export class Measurements {
  readonly tallies = {} as Record<Interval, Tally>;
  fastRuns: FastRun[] = [];
  /** I2C data changes after the maximum hold time: excused by a longer low period, or too close to call. */
  lateData = { excused: 0, doubtful: 0 };
  /** Distances between edges that contradict the grid which was to be watched. */
  readonly strayGaps = new Set<number>();
  watcher: ReadingWatcher | undefined;
  private readonly inCacheOrder: Interval[] = [];

  /** `caches` is where a kernel counts. */
  constructor(caches: Float64Array = new Float64Array(0)) {
    caches.fill(Number.NaN);
    for (const name of INTERVALS) {
      const index = EdgeInterval[name as keyof typeof EdgeInterval] ?? EdgeInterval.count;
      this.tallies[name] = new Tally(caches.subarray(index * CACHE_NUMBERS, (index + 1) * CACHE_NUMBERS));
      this.inCacheOrder[index] = name;
    }
  }

  /** `slot` is counted through all the caches. */
  admit(slot: number, length: number, endTick: number): void {
    const interval = this.inCacheOrder[Math.floor(slot / TALLY_SLOTS)];
    this.tallies[interval].admit(slot % TALLY_SLOTS, length, endTick);
    if (this.watcher?.(interval, length, endTick)) this.tallies[interval].evict(slot % TALLY_SLOTS);
  }
}
