/** Finds gaps that contradict a sample grid which was inferred from the start of a capture only. */
import { levelsAt, tickAt } from "./rows";

declare function strayGap(gap: f64): void;

/** Over a longer gap the inferred period's own error could add up to a false alarm. */
const LONGEST_PERIODS = 256;

let period: f64 = 0;
let tolerance: f64 = 0;
let lastTick: f64 = 0;
let lastLevels = 0;
/** A file's first row can be off the grid, so the gap after it says nothing. */
let rowsToSkip = 2;

/** A period of 0 ends the watch. */
export function watchGrid(periodTicks: f64, toleranceTicks: f64): void {
  period = periodTicks;
  tolerance = toleranceTicks;
}

export function checkGrid(from: i32, end: i32): void {
  const perTick = 1 / period;
  for (let row = from; row < end && period > 0; row++) {
    const gap = tickAt(row) - lastTick;
    const periods = nearest(gap * perTick);
    if (rowsToSkip > 0) rowsToSkip--;
    else if (abs(gap - periods * period) > tolerance && periods < LONGEST_PERIODS && levelsAt(row) !== lastLevels) {
      strayGap(gap);
    }
    lastTick = tickAt(row);
    lastLevels = levelsAt(row);
  }
}
