/** D/C that changes whole bytes too soon, while a FIFO or a slow port still has them to send. */
import type { EdgeBatch } from "../capture/capture.ts";
import { CLOCK, CS, DC } from "./roles.ts";
import type { RowFilter } from "./row-filters.ts";

/** A set-up and the first window. */
const SCANNED_ROWS = 8192;

/**
 * Whether D/C tends to move shortly before a burst of clocks ends, or to go low and high again with no clock between.
 * Hosts that work do both, so only a replay can tell. `nearEdges` is how many clock edges count as shortly.
 */
export function dcSeemsEarly({ length, ticks, levels }: EdgeBatch, restTicks: number, nearEdges: number): boolean {
  let [signs, others, lastEdge] = [0, 0, Number.NEGATIVE_INFINITY];
  /** The clock's edges since D/C moved, as long as they run on. */
  let edges: number | undefined;
  let isNear = false;
  for (let row = 1; row < Math.min(length, SCANNED_ROWS); row++) {
    const changed = levels[row] ^ levels[row - 1];
    const isRunning = ticks[row] - lastEdge <= restTicks;
    if (edges && !isRunning) {
      isNear = edges > 1 && edges <= nearEdges;
      if (edges > nearEdges) others++;
      edges = undefined;
    }
    // A level that was set early is the one that the next burst needs. Arguments that go out as data are not like that.
    if (isNear && changed & (DC | CLOCK)) {
      if (changed & DC) others++;
      else signs++;
      isNear = false;
    }
    if (changed & DC) {
      if (edges === 0 && levels[row] & DC) signs++;
      edges = isRunning ? 1 : levels[row] & DC ? undefined : 0;
    }
    if (changed & CLOCK && (levels[row] & CS) === 0) {
      edges = edges ? edges + 1 : undefined;
      lastEdge = ticks[row];
    }
  }
  return signs > others;
}

/** Each burst of clocks keeps the level of D/C that it began with, or the low pulse that went just before it. */
export function dcHeldToRest(restTicks: number): RowFilter {
  return (emit) => {
    let before: number | undefined;
    let [lastEdge, dc, hasFallen] = [Number.NEGATIVE_INFINITY, 0, false];
    return (tick, levels) => {
      const changed = levels ^ (before ?? levels);
      const isResting = tick - lastEdge > restTicks;
      if (isResting && changed & DC & ~levels) hasFallen = true;
      if (isResting) dc = hasFallen ? 0 : levels & DC;
      if (changed & CLOCK) [lastEdge, hasFallen] = [tick, false];
      before = levels;
      emit(tick, (levels & ~DC) | dc);
    };
  };
}
