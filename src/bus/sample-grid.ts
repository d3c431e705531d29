import type { EdgeBatch } from "../capture/capture.ts";

/** The sample period of a file that does not state one. */
export interface SampleGrid {
  periodTicks: number;
  /** How far printing may have moved the distance between two edges off the grid. */
  roundingTicks: number;
  /** No grid was found: the period is only the most that the true one can be. */
  bound?: boolean;
}

/** Below this many units of rounding, any times at all fit a grid within one unit. */
const FINEST_ROUNDED_GRID = 4;
/** Periods in ns of the analyzers that are faster than that and not whole: 300, 320 and 400 MS/s. */
const FAST_PERIODS_NS = [10 / 3, 3.125, 2.5];
const MOST_CANDIDATES = 20_000;
const NEIGHBOURS = 4096;
const MOST_RANGES = 256;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/**
 * The coarsest grid that holds all the edges. Erring on the coarse side makes verdicts more careful, never wrong.
 * Periods that are not whole nanoseconds are rounded in the file, so a greatest common divisor alone will not do.
 */
export function inferGrid(edgeTicks: Float64Array, ticksPerNs: number, moreGaps: readonly number[] = []): SampleGrid {
  const distinct = new Set(moreGaps);
  for (let i = 1; i < Math.min(edgeTicks.length, NEIGHBOURS); i++) distinct.add(edgeTicks[i] - edgeTicks[i - 1]);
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
  if (fast) return { periodTicks: fast, roundingTicks: unit };
  // Times on no grid at all may hide one that is too fine to see, and were rounded on top of that.
  const hidden = whole === unit && gaps.length > 0;
  return hidden
    ? { periodTicks: (FINEST_ROUNDED_GRID + 1) * unit, roundingTicks: 0, bound: true }
    : { periodTicks: whole, roundingTicks: 0 };
}

/** The longest period with which the shortest gap is `samples` long and every other gap is whole samples too. */
function narrowedPeriod(gaps: readonly number[], samples: number, unit: number): number | undefined {
  let ranges = [[(gaps[0] - unit) / samples, (gaps[0] + unit) / samples]];
  for (const gap of gaps) {
    ranges = ranges.flatMap(([least, most]) => {
      const fewest = Math.max(1, Math.ceil((gap - unit) / most - 1e-9));
      const utmost = Math.floor((gap + unit) / least + 1e-9);
      // A gap that fits many counts says nothing yet.
      if (utmost - fewest > 3 || ranges.length > MOST_RANGES) return [[least, most]];
      return Array.from({ length: utmost - fewest + 1 }, (_, more) => [
        Math.max(least, (gap - unit) / (fewest + more)),
        Math.min(most, (gap + unit) / (fewest + more)),
      ]);
    });
    if (ranges.length === 0) return undefined;
  }
  return (ranges[0][0] + ranges[0][1]) / 2;
}

/** How far a gap may be from a whole number of periods. */
export function gridTolerance({ periodTicks, roundingTicks }: SampleGrid): number {
  return roundingTicks + periodTicks * 1e-3;
}

function liesOnGrid(gap: number, grid: SampleGrid): boolean {
  return Math.abs(gap - Math.round(gap / grid.periodTicks) * grid.periodTicks) <= gridTolerance(grid);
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
  // Only the last row can be without a change.
  return ticks.subarray(1, length > 1 && levels[length - 1] === levels[length - 2] ? length - 1 : length);
}
