/** Takes spikes out of SCL and SDA. The last rows of a call are held back until the next shows what follows them. */
import { ROWS_PER_CALL } from "../shared/decoder-layout";
import { CLOCK, SERIAL } from "../shared/role-masks";
import { LEVELS, levelsAt, TICKS, tickAt } from "./rows";

declare function sclSpike(tick: f64): void;
declare function sdaSpike(whileSclHigh: i32, tick: f64): void;

/** The next call's rows go after these. The first of them has been decoded already. */
export let heldRows = 0;

let sclLow: f64 = 0;
let sclHigh: f64 = 0;
let sdaWhileSclHigh: f64 = 0;
let sdaWhileSclLow: f64 = 0;

/** A pulse is a spike when it is shorter than its limit, in ticks. */
export function limitSpikes(low: f64, high: f64, sdaWhileHigh: f64, sdaWhileLow: f64): void {
  sclLow = low;
  sclHigh = high;
  sdaWhileSclHigh = sdaWhileHigh;
  sdaWhileSclLow = sdaWhileLow;
}

/** Returns how many rows are now clean. */
export function removeSpikes(length: i32, isLast: boolean): i32 {
  const widest = max(sclLow, sclHigh);
  const fewest = max(1, length - ROWS_PER_CALL + 1);
  let end = length;
  while (!isLast && end > fewest && tickAt(end - 1) > tickAt(length - 1) - widest) end--;
  for (let row = 1; row < min(end, length - 1); row++) {
    const tick = tickAt(row);
    const changed = levelsAt(row) ^ levelsAt(row - 1);
    // Rows are often close, but seldom so close that a line could return. One test of both keeps this predictable.
    const returns = (levelsAt(row + 1) ^ levelsAt(row)) & changed;
    const soonest = min(length - 1, row + 2 - i32(returns !== 0));
    if (tickAt(soonest) - tick >= widest) continue;
    if (changed & CLOCK && remove(row, length, CLOCK, levelsAt(row) & CLOCK ? sclHigh : sclLow)) sclSpike(tick);
    if (changed & SERIAL) {
      const whileSclHigh = levelsAt(row - 1) & levelsAt(row) & levelsAt(row + 1) & CLOCK;
      if (remove(row, length, SERIAL, whileSclHigh ? sdaWhileSclHigh : sdaWhileSclLow)) sdaSpike(whileSclHigh, tick);
    }
  }
  return end;
}

export function holdBack(clean: i32, length: i32): void {
  const from = max(0, clean - 1);
  heldRows = length - from;
  memory.copy(TICKS, TICKS + (from << 3), heldRows << 3);
  memory.copy(LEVELS, LEVELS + (from << 2), heldRows << 2);
}

/** Removes the pulse on `line` that starts at `row`, if it ends within `limit`. */
function remove(row: i32, length: i32, line: i32, limit: f64): boolean {
  for (let end = row + 1; end < length && tickAt(end) - tickAt(row) < limit; end++) {
    if (((levelsAt(end) ^ levelsAt(row)) & line) === 0) continue;
    for (let inside = row; inside < end; inside++) store<i32>(inside << 2, levelsAt(inside) ^ line, LEVELS);
    return true;
  }
  return false;
}
