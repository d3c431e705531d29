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

function isOffGrid(gap: f64): boolean {
  return abs(gap - nearest(gap * periodsPerTick) * period) > tolerance;
}

function reportGap(gap: f64, hasEdge: boolean): void {
  if (hasEdge && nearest(gap * periodsPerTick) < LONGEST_PERIODS) strayGap(gap);
}

export function checkGrid(from: i32, end: i32): void {
  if (period === 0) return;
  let before = lastTick;
  for (let row = from; row < end; row++) {
    const gap = tickAt(row) - before;
    before = tickAt(row);
    if (!isOffGrid(gap) || row - from < rowsToSkip) continue;
    reportGap(gap, levelsAt(row) !== (row > from ? levelsAt(row - 1) : lastLevels));
  }
  rowsToSkip = max(0, rowsToSkip - (end - from));
  lastTick = before;
  lastLevels = levelsAt(end - 1);
}
