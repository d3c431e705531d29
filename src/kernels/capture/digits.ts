/** Time stamps are most of a text capture, so their digits are read eight at a time. */
import { eightBytesAt } from "./block";

const ZEROS: u64 = 0x3030303030303030;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
]);

export function powerOfTen(exponent: i32): f64 {
  return load<f64>(exponent << 3, POWERS_OF_TEN);
}

function notDigits(bytes: u64): u64 {
  const values = bytes ^ ZEROS;
  return (values | (values + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
}

function leadingDigits(bytes: u64): i32 {
  return i32(ctz(notDigits(bytes))) >> 3;
}

export function areEightDigits(at: i32): boolean {
  return notDigits(eightBytesAt(at)) === 0;
}

/** Of the first `count` bytes, from 1 to 8. */
function decimalValue(bytes: u64, count: i32): f64 {
  const digits = (bytes ^ ZEROS) << (64 - 8 * count);
  const pairs = ((digits * (1 + (10 << 8))) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & 0x0000ffff0000ffff;
  return f64(i32((fours * (1 + (u64(10_000) << 32))) >> 32));
}

/** Up to 16. */
export function digitCount(at: i32): i32 {
  const count = leadingDigits(eightBytesAt(at));
  return count < 8 ? count : 8 + leadingDigits(eightBytesAt(at + 8));
}

/** Of `count` digits, from 1 to 16. It is exact below 2^53. */
export function numberAt(at: i32, count: i32): f64 {
  if (count <= 8) return decimalValue(eightBytesAt(at), count);
  return decimalValue(eightBytesAt(at), count - 8) * 1e8 + decimalValue(eightBytesAt(at + count - 8), 8);
}
