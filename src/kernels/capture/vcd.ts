/** Nearly all of a VCD: rising time stamps, and 0 or 1 for identifiers of one or two characters. */
import { Handover } from "../shared/scanner-layout";
import { byteAt, eightBytesAt, handBack, takeOver, writeRow } from "./block";
import { digitCount, numberAt } from "./digits";

export * from "./common";

const SPACE = 32;
const HASH = 35;
const ONE = 49;
/** Above the bits of any request, so that a signal nobody asked for still has an entry. */
const KNOWN = 1 << 30;
const LINE_BITS = KNOWN - 1;
/** The sign bit: a blank has yet to follow the identifier. */
const IS_LONG = 1 << 31;

/** By the two bytes that follow a value: the lines that it drives. */
const MASKS = memory.data(4 << 16, 4);

/** `second` is 0 for an identifier of one character, which any blank may follow. */
export function declareId(first: i32, second: i32, mask: i32): void {
  for (let byte = second; byte <= max(second, SPACE); byte++)
    store<i32>((first | (byte << 8)) << 2, KNOWN | (second > 0 ? IS_LONG : 0) | mask, MASKS);
}

/** Returns where it met something else. */
export function scan(start: i32, end: i32, firstTick: f64, ticksPerUnit: f64): i32 {
  let length = i32(takeOver(Handover.length));
  let lastLevels = i32(takeOver(Handover.lastLevels));
  let levels = i32(takeOver(Handover.levels));
  let now = takeOver(Handover.tick);
  let at = start;
  let digits = 1;
  while (at < end) {
    const word = i32(eightBytesAt(at));
    const first = word & 0xff;
    if ((first | 1) === ONE) {
      const entry = load<i32>(((word >> 8) & 0xffff) << 2, MASKS);
      if (entry <= 0) {
        if (entry === 0 || word >>> 24 > SPACE) break;
      }
      levels ^= (levels ^ -(first & 1)) & entry & LINE_BITS;
      at += 3;
    } else if (first === HASH) {
      // Going on with the last count, once it is confirmed, spares the processor from waiting for this one.
      const counted = digitCount(at + 1);
      if (counted !== digits) {
        if (counted === 0) break;
        digits = counted;
        continue;
      }
      if (byteAt(at + 1 + digits) > SPACE) break;
      const time = numberAt(at + 1, digits) * ticksPerUnit;
      if (time > f64.MAX_SAFE_INTEGER) break;
      if (time - firstTick <= now) break;
      writeRow(length, now, levels);
      length += i32(levels !== lastLevels);
      lastLevels = levels;
      now = time - firstTick;
      at += digits + 2;
    } else if (first <= SPACE) at++;
    else break;
  }
  handBack(Handover.length, length);
  handBack(Handover.levels, levels);
  handBack(Handover.tick, now);
  return at;
}
