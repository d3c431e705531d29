/** One measured interval, in ticks. */
export interface Reading {
  length: number;
  endTick: number;
}

const PLACES_KEPT = 5;
const EXACT_LENGTHS = 4096;

/** Every reading of one interval, in bounded memory: a count per length, and the places of the extremes. */
export class Tally {
  /** The first place of each of the shortest distinct lengths, shortest first. */
  readonly shortest: Reading[] = [];
  readonly longest: Reading[] = [];
  private readonly byLength = new Map<number, number>();

  /** `cache` holds pairs of a length and a count. A kernel counts there, and calls `admit` for a length that it misses. */
  constructor(private readonly cache: Float64Array) {}

  admit(slot: number, length: number, endTick: number): void {
    this.spill(slot);
    this.cache[2 * slot] = length;
    this.cache[2 * slot + 1] = 1;
    keepExtreme(this.shortest, length, endTick, 1);
    keepExtreme(this.longest, length, endTick, -1);
  }

  /** Makes the kernel miss this slot's length again. */
  evict(slot: number): void {
    this.spill(slot);
    this.cache[2 * slot] = Number.NaN;
  }

  /** [length, count], shortest first. */
  lengths(): [number, number][] {
    if (this.shortest.length === 0) return [];
    for (let slot = 0; 2 * slot < this.cache.length; slot++) this.spill(slot);
    return shortestFirst(this.byLength);
  }

  private spill(slot: number): void {
    const count = this.cache[2 * slot + 1];
    if (!count) return;
    let length = this.cache[2 * slot];
    if (this.byLength.size >= EXACT_LENGTHS && !this.byLength.has(length)) length = threeDigits(length);
    this.byLength.set(length, (this.byLength.get(length) ?? 0) + count);
    this.cache[2 * slot + 1] = 0;
  }
}

export function shortestFirst(countByLength: ReadonlyMap<number, number>): [number, number][] {
  return [...countByLength].sort((a, b) => a[0] - b[0]);
}

/** Rounds down. No limit has more than three digits, so a length stays on its side of a minimum. */
function threeDigits(length: number): number {
  let step = 1;
  while (Math.abs(length) >= step * 1000) step *= 10;
  return Math.floor(length / step) * step;
}

function keepExtreme(kept: Reading[], length: number, endTick: number, sign: number): void {
  let at = kept.length;
  while (at > 0 && sign * length < sign * kept[at - 1].length) at--;
  if (at >= PLACES_KEPT || (at > 0 && kept[at - 1].length === length)) return;
  kept.splice(at, 0, { length, endTick });
  if (kept.length > PLACES_KEPT) kept.pop();
}

export function totalCount(lengths: readonly (readonly [number, number])[]): number {
  return lengths.reduce((sum, [, count]) => sum + count, 0);
}

export function medianLength(lengths: readonly (readonly [number, number])[]): number | undefined {
  return lengthAt(0.5, lengths);
}

/** The length that this share of the readings do not exceed. */
export function lengthAt(share: number, lengths: readonly (readonly [number, number])[]): number | undefined {
  let remaining = share * totalCount(lengths);
  for (const [length, count] of lengths) {
    remaining -= count;
    if (remaining <= 0) return length;
  }
  return undefined;
}
