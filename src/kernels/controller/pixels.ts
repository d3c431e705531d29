/** The loops over every pixel of the glass. Each runs only a few times, which is too few for V8 to optimise it. */
import { LIT, LONGEST_SIDE, MOST_PIXELS, UNDRIVEN, UNWRITTEN } from "../shared/glass-layout";

export const ACROSS = memory.data(4 * LONGEST_SIDE, 4);
export const DOWN = memory.data(4 * LONGEST_SIDE, 4);
export const SOURCES = memory.data(4 * MOST_PIXELS, 4);
export const RAM = memory.data(MOST_PIXELS);
export const PIXELS = memory.data(MOST_PIXELS);

function sourceAt(at: i32): i32 {
  return load<i32>(at << 2, SOURCES);
}

export function combineAxes(width: i32, height: i32): void {
  for (let y = 0; y < height; y++) {
    const down = load<i32>(y << 2, DOWN);
    for (let x = 0; x < width; x++) {
      const across = load<i32>(x << 2, ACROSS);
      store<i32>((y * width + x) << 2, down === UNDRIVEN || across === UNDRIVEN ? UNDRIVEN : down + across, SOURCES);
    }
  }
}

export function light(length: i32, allOn: boolean, inverse: boolean): void {
  for (let at = 0; at < length; at++) {
    let level = 0;
    if (sourceAt(at) !== UNDRIVEN) {
      level = allOn ? LIT : load<u8>(sourceAt(at), RAM);
      if (inverse && !allOn && level !== UNWRITTEN) level = LIT - level;
    }
    store<u8>(at, level, PIXELS);
  }
}

export function countLevel(length: i32, level: i32): i32 {
  let count = 0;
  for (let at = 0; at < length; at++) count += i32(i32(load<u8>(at, PIXELS)) === level);
  return count;
}
