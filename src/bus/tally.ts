/** One measured interval, in ticks. */
export interface Reading {
  length: number;
  endTick: number;
}

const SLOTS = 64;
const PLACES_KEPT = 5;
const EXACT_LENGTHS = 4096;

/**
 * Every reading of one interval, in bounded memory: a count per length, and the places of the extremes.
 * A bus repeats a few lengths endlessly, so the usual reading costs one comparison in a small cache.
 */
export class Tally {
  /** The first place of each of the shortest distinct lengths, shortest first. */
  readonly shortest: Reading[] = [];
  readonly longest: Reading[] = [];
  private readonly cachedLengths = new Float64Array(SLOTS).fill(Number.NaN);
  private readonly cachedCounts = new Float64Array(SLOTS);
  private readonly byLength = new Map<number, number>();

  record(length: number, endTick: number): void {
    const slot = Math.imul(length | 0, 0x9e3779b1) >>> 26;
    if (this.cachedLengths[slot] === length) this.cachedCounts[slot]++;
    else this.admit(slot, length, endTick);
  }

  /** [length, count], shortest first. */
  lengths(): [number, number][] {
    for (let slot = 0; slot < SLOTS; slot++) this.spill(slot);
    return [...this.byLength].sort((a, b) => a[0] - b[0]);
  }

  private admit(slot: number, length: number, endTick: number): void {
    this.spill(slot);
    this.cachedLengths[slot] = length;
    this.cachedCounts[slot] = 1;
    keepExtreme(this.shortest, length, endTick, 1);
    keepExtreme(this.longest, length, endTick, -1);
  }

  private spill(slot: number): void {
    const count = this.cachedCounts[slot];
    if (count === 0) return;
    let length = this.cachedLengths[slot];
    if (this.byLength.size >= EXACT_LENGTHS && !this.byLength.has(length)) length = threeDigits(length);
    this.byLength.set(length, (this.byLength.get(length) ?? 0) + count);
    this.cachedCounts[slot] = 0;
  }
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
  let remaining = totalCount(lengths) / 2;
  for (const [length, count] of lengths) {
    remaining -= count;
    if (remaining <= 0) return length;
  }
  return undefined;
}
