/** The cells of a row that hold only 0 or 1. */
import { MOST_COLUMNS } from "../shared/scanner-layout";
import { byteAt, eightBytesAt } from "./block";

export const NOT_PLAIN = -1;

const SPACE = 32;
const ZERO = 48;
const ONE = 49;
/** The bits that tell 0 from 1 in a word, which holds four cells. */
const LEVEL_BITS: u64 = 0x0001000100010001;
/** Multiplying by this moves those four to bits 48 to 51, and the four that lie `4 * n` higher to the nibbles above. */
const GATHER: u64 = 0x0001000200040008;

/** For each eight columns, and each of their 256 values: the lines that are high. */
const LINES = memory.data(128 * MOST_COLUMNS, 4);
/** For each word of a row's cells: the bits that belong to them. */
const CELL_BITS = memory.data(2 * MOST_COLUMNS, 8);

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
  const octet = columns >> 3;
  for (let value = 0; value < 256; value++) {
    if (value & (1 << (columns & 7))) store<i32>((octet * 256 + value) << 2, linesOf(octet, value) | mask, LINES);
  }
  // This column's digit, and the delimiter before it.
  store<u8>(2 * columns, 0xff, CELL_BITS);
  if (columns > 0) store<u8>(2 * columns - 1, 0xff, CELL_BITS);
  columns++;
}

function linesOf(octet: i32, value: i32): i32 {
  return load<i32>((octet * 256 + value) << 2, LINES);
}

/** How the four cells from `column` on differ from zeros. */
function fourCells(start: i32, column: i32): u64 {
  if (column >= columns) return 0;
  return (eightBytesAt(start + 2 * column) ^ fourZeros) & load<u64>(2 * column, CELL_BITS);
}

function sixteenCells(start: i32, column: i32): i32 {
  const first = fourCells(start, column);
  const second = fourCells(start, column + 4);
  const third = fourCells(start, column + 8);
  const fourth = fourCells(start, column + 12);
  if ((first | second | third | fourth) & ~LEVEL_BITS) return NOT_PLAIN;
  const bits = i32(((first | (second << 4) | (third << 8) | (fourth << 12)) * GATHER) >> 48);
  return linesOf(column >> 3, bits & 0xff) | linesOf((column >> 3) + 1, bits >> 8);
}

/** The levels of cells with nothing around their digits. */
export function tightCells(start: i32): i32 {
  let levels = sixteenCells(start, 0);
  // Entering a loop costs time, even one that does not run.
  if (columns > 16) {
    for (let column = 16; column < columns && levels !== NOT_PLAIN; column += 16) levels |= sixteenCells(start, column);
  }
  cellsEnd = start + 2 * columns - 1;
  return levels;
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
    levels |= linesOf(column >> 3, (cell & 1) << (column & 7));
  }
  cellsEnd = at;
  return levels;
}
