import { Handover } from "../shared/scanner-layout";
import { BLOCK, HANDOVER, LEVELS, TICKS } from "./common";

export function byteAt(at: i32): i32 {
  return load<u8>(at, BLOCK);
}

export function eightBytesAt(at: i32): u64 {
  return load<u64>(at, BLOCK);
}

export function writeRow(row: i32, tick: f64, levels: i32): void {
  store<f64>(row << 3, tick, TICKS);
  store<i32>(row << 2, levels, LEVELS);
}

export function takeOver(field: Handover): f64 {
  return load<f64>(field << 3, HANDOVER);
}

export function handBack(field: Handover, value: f64): void {
  store<f64>(field << 3, value, HANDOVER);
}
