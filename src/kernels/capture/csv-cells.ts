/** The cells of a row that hold only 0 or 1. */
import { MOST_COLUMNS } from "../shared/scanner-layout";
import { byteAt, eightBytesAt } from "./block";

export const NOT_PLAIN = -1;

const SPACE = 32;
const ZERO = 48;
const ONE = 49;
/** The bits that tell 0 from 1 in four cells. */
const LEVEL_BITS: u64 = 0x0001000100010001;
/** Multiplying by this moves those four to bits 48 to 51. */
const GATHER: u64 = 0x0001000200040008;

/** For each group of four columns, and each of its 16 values: the lines that are high. */
const LINES = memory.data(16 * MOST_COLUMNS, 4);
/** For each group: the bits of its eight bytes that are the same in every row. */
const FIXED_BITS = memory.data(2 * MOST_COLUMNS, 8);

export let delimiter = 0;
/** Where the cells that were last read end. */
export let cellsEnd = 0;
let columns = 0;
let fourZeros: u64 = 0;

export function setDelimiter(byte: i32): void {
  delimiter = byte;
  fourZeros = u64(ZERO | (byte << 8)) * LEVEL_BITS;
}

export function addLevelColumn(mask: i32): void {
  const group = columns >> 2;
  const within = columns & 3;
  for (let value = 0; value < 16; value++) {
    if (value & (1 << within)) store<i32>((group * 16 + value) << 2, linesOf(group, value) | mask, LINES);
  }
  // Up to this column's digit. The delimiter after it comes with the next column.
  store<u64>(group << 3, (~u64(0) >> (56 - 16 * within)) & ~LEVEL_BITS, FIXED_BITS);
  if (group > 0) store<u64>((group - 1) << 3, ~LEVEL_BITS, FIXED_BITS);
  columns++;
}

function linesOf(group: i32, value: i32): i32 {
  return load<i32>((group * 16 + value) << 2, LINES);
}

/** The levels of cells with nothing around their digits, four at a time. */
export function tightCells(start: i32): i32 {
  let levels = 0;
  let wrongBits: u64 = 0;
  for (let group = 0; 4 * group < columns && wrongBits === 0; group++) {
    const cells = eightBytesAt(start + 8 * group);
    wrongBits = (cells ^ fourZeros) & load<u64>(group << 3, FIXED_BITS);
    levels |= linesOf(group, i32(((cells & LEVEL_BITS) * GATHER) >> 48) & 15);
  }
  cellsEnd = start + 2 * columns - 1;
  return wrongBits === 0 ? levels : NOT_PLAIN;
}

/** The levels of cells that may start with a space. */
export function spacedCells(start: i32): i32 {
  let at = start;
  let levels = 0;
  for (let column = 0; column < columns; column++) {
    if (column > 0 && byteAt(at++) !== delimiter) return NOT_PLAIN;
    if (byteAt(at) === SPACE) at++;
    const cell = byteAt(at++);
    if ((cell | 1) !== ONE) return NOT_PLAIN;
    levels |= linesOf(column >> 2, (cell & 1) << (column & 3));
  }
  cellsEnd = at;
  return levels;
}
