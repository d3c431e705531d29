import { ROWS_PER_CALL } from "../shared/decoder-layout";

/** Half is for rows that a filter holds back from one call to the next. */
const CAPACITY = 2 * ROWS_PER_CALL;

export const TICKS = memory.data(8 * CAPACITY, 8);
export const LEVELS = memory.data(4 * CAPACITY, 4);
export const FLOATING = memory.data(4 * CAPACITY, 4);

export function tickAt(row: i32): f64 {
  return load<f64>(row << 3, TICKS);
}

export function levelsAt(row: i32): i32 {
  return load<i32>(row << 2, LEVELS);
}

export function floatingAt(row: i32): i32 {
  return load<i32>(row << 2, FLOATING);
}
