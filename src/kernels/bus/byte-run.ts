/** Nearly all bytes are pixels, so those that follow each other go to the host together. */
import { MOST_RUN_BYTES } from "../shared/decoder-layout";

declare function takeRun(length: i32, longestPause: f64): void;
declare function pins(levels: i32, tick: f64): void;

export const RUN_VALUES = memory.data(MOST_RUN_BYTES);
export const RUN_START_TICKS = memory.data(8 * MOST_RUN_BYTES, 8);
export const RUN_TICKS = memory.data(8 * MOST_RUN_BYTES, 8);

let length = 0;
let longestPause: f64 = 0;
let lastTick: f64 = 0;

export function addToRun(value: i32, startTick: f64, tick: f64): void {
  if (length > 0 && startTick - lastTick > longestPause) longestPause = startTick - lastTick;
  lastTick = tick;
  store<u8>(length, value, RUN_VALUES);
  store<f64>(length << 3, startTick, RUN_START_TICKS);
  store<f64>(length << 3, tick, RUN_TICKS);
  if (++length === MOST_RUN_BYTES) endRun();
}

/** Comes before anything else that the host's sink is told, so that it hears all in order. */
export function endRun(): void {
  if (length > 0) takeRun(length, longestPause);
  length = 0;
  longestPause = 0;
}

export function sendPins(levels: i32, tick: f64): void {
  endRun();
  pins(levels, tick);
}
