import type { EdgeBatch } from "../capture/capture.ts";

/** The sample period of a file that does not state one. */
export interface SampleGrid {
  periodTicks: number;
  /** How far printing may have moved the distance between two edges off the grid. */
  roundingTicks: number;
}

/** Below this many units of rounding, any times at all fit a grid within one unit. */
const FINEST_ROUNDED_GRID = 4;
/** Periods in ns of the analyzers that are faster than that and not whole: 300, 320 and 400 MS/s. */
const FAST_PERIODS_NS = [10 / 3, 3.125, 2.5];
const MOST_CANDIDATES = 20_000;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/**
 * The coarsest grid that holds all the edges. Erring on the coarse side makes verdicts more careful, never wrong.
 * Periods that are not whole nanoseconds are rounded in the file, so a greatest common divisor alone will not do.
 */
export function inferGrid(edgeTicks: Float64Array, ticksPerNs: number, moreGaps: readonly number[] = []): SampleGrid {
  const distinct = new Set(moreGaps);
  for (let i = 1; i < edgeTicks.length; i++) distinct.add(edgeTicks[i] - edgeTicks[i - 1]);
  // Distances from the first edge narrow the period down much further than neighbours do.
  for (let i = 2; i < edgeTicks.length; i = Math.ceil(i * 1.05)) distinct.add(edgeTicks[i] - edgeTicks[0]);
  const gaps = [...distinct].sort((a, b) => a - b);
  const whole = gaps.reduce(gcd, 0) || 1;
  let unit = 1;
  while (whole % (unit * 10) === 0 && unit * 10 <= ticksPerNs * 1.001) unit *= 10;

  const coarserThan = Math.max(whole, FINEST_ROUNDED_GRID * unit);
  for (let samples = 1; samples <= MOST_CANDIDATES && (gaps[0] + unit) / samples > coarserThan; samples++) {
    const periodTicks = narrowedPeriod(gaps, samples, unit);
    if (periodTicks !== undefined && periodTicks > coarserThan * 1.001) {
      return { periodTicks: roundRate(periodTicks, gaps, unit, ticksPerNs), roundingTicks: unit };
    }
  }
  const fast = FAST_PERIODS_NS.map((ns) => ns * ticksPerNs).find(
    (period) => whole === unit && period > 2 * unit && staysInPhase(edgeTicks, period, unit),
  );
  return fast ? { periodTicks: fast, roundingTicks: unit } : { periodTicks: whole, roundingTicks: 0 };
}

/** The period, if the shortest gap is `samples` long and every other gap is a whole number of samples too. */
function narrowedPeriod(gaps: readonly number[], samples: number, unit: number): number | undefined {
  let least = (gaps[0] - unit) / samples;
  let most = (gaps[0] + unit) / samples;
  for (const gap of gaps) {
    const fewest = Math.ceil((gap - unit) / most - 1e-9);
    const utmost = Math.floor((gap + unit) / least + 1e-9);
    if (fewest > utmost) return undefined;
    least = Math.max(least, (gap - unit) / utmost);
    most = Math.min(most, (gap + unit) / fewest);
  }
  return (least + most) / 2;
}

export function liesOnGrid(gap: number, { periodTicks, roundingTicks }: SampleGrid): boolean {
  return Math.abs(gap - Math.round(gap / periodTicks) * periodTicks) <= roundingTicks + periodTicks * 1e-3;
}

/** Analyzers run at round rates: prefers the roundest one that fits as well. */
function roundRate(periodTicks: number, gaps: readonly number[], unit: number, ticksPerNs: number): number {
  for (let digits = 1; digits <= 6; digits++) {
    const rounded = ticksPerNs / Number((ticksPerNs / periodTicks).toPrecision(digits));
    const close = Math.abs(rounded / periodTicks - 1) < 0.02;
    if (close && gaps.every((gap) => liesOnGrid(gap, { periodTicks: rounded, roundingTicks: unit }))) return rounded;
  }
  return periodTicks;
}

function staysInPhase(edgeTicks: Float64Array, period: number, unit: number): boolean {
  let earliest = 0;
  let latest = 0;
  for (const tick of edgeTicks) {
    const distance = tick - edgeTicks[0];
    const offset = distance - Math.round(distance / period) * period;
    earliest = Math.min(earliest, offset);
    latest = Math.max(latest, offset);
  }
  return edgeTicks.length > 32 && latest - earliest <= unit * 1.001;
}

/** The times of a batch's edges. The first and last rows of a file can be off the grid, and are no edges. */
export function edgeTicksOf({ length, ticks, levels }: EdgeBatch): Float64Array {
  return ticks.subarray(0, length).filter((_, row) => row > 0 && levels[row] !== levels[row - 1]);
}

/** Collects gaps that contradict a grid which was inferred from the start of a capture only. */
export class GridWatch {
  readonly strayGaps = new Set<number>();

  constructor(private readonly grid: SampleGrid) {}

  feed({ length, ticks, levels }: EdgeBatch): void {
    // Over a longer gap the inferred period's own error could add up to a false alarm.
    const longest = this.grid.periodTicks * 256;
    for (let row = 2; row < length && this.strayGaps.size < 64; row++) {
      const gap = ticks[row] - ticks[row - 1];
      if (gap < longest && !liesOnGrid(gap, this.grid) && levels[row] !== levels[row - 1]) this.strayGaps.add(gap);
    }
  }
}
