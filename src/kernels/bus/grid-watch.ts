/** Finds gaps that contradict a sample grid which was inferred from the start of a capture only. */
import { levelsAt, tickAt } from "./rows";

declare function strayGap(gap: f64): void;

/** Over a longer gap the inferred period's own error could add up to a false alarm. */
const LONGEST_PERIODS = 256;

let period: f64 = 0;
let periodsPerTick: f64 = 0;
let tolerance: f64 = 0;
let lastTick: f64 = 0;
let lastLevels = 0;
/** A file's first row can be off the grid, so the gap after it says nothing. */
let rowsToSkip = 2;

/** A period of 0 ends the watch. */
export function watchGrid(periodTicks: f64, toleranceTicks: f64): void {
  period = periodTicks;
  periodsPerTick = 1 / periodTicks;
  tolerance = toleranceTicks;
}

function checkGap(row: i32, tickBefore: f64, levelsBefore: i32): void {
  const gap = tickAt(row) - tickBefore;
  const periods = nearest(gap * periodsPerTick);
  if (abs(gap - periods * period) > tolerance && periods < LONGEST_PERIODS && levelsAt(row) !== levelsBefore) {
    strayGap(gap);
  }
}

export function checkGrid(from: i32, end: i32): void {
  if (period === 0) return;
  if (rowsToSkip === 0) checkGap(from, lastTick, lastLevels);
  for (let row = from + max(1, rowsToSkip); row < end; row++) checkGap(row, tickAt(row - 1), levelsAt(row - 1));
  rowsToSkip = max(0, rowsToSkip - (end - from));
  lastTick = tickAt(end - 1);
  lastLevels = levelsAt(end - 1);
}
