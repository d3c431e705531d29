/** Rows as analyzers write them: a rising decimal time or none, and then only 0s and 1s. */
import { Handover, MOST_COLUMNS } from "../shared/scanner-layout";
import { byteAt, eightBytesAt, handBack, takeOver, writeRow } from "./block";
import { digitCount, numberAt, powerOfTen } from "./digits";

export * from "./common";

const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const ONE = 49;
const NOT_PLAIN = -1;
/** The bits that tell 0 from 1 in four cells. */
const LEVEL_BITS: u64 = 0x0001000100010001;
/** Multiplying by this moves those four to bits 48 to 51. */
const GATHER: u64 = 0x0001000200040008;
const MOST_EXACT_DIGITS = 15;

/** For each four columns of levels, and each of their 16 values: the lines that are high. */
const LINES = memory.data(16 * MOST_COLUMNS, 4);

let columns = 0;
let delimiter = 0;
let ticksPerUnit: f64 = 0;
let isTimed = false;
let hasDecimals = false;
let firstWhole: f64 = 0;
let firstFraction: f64 = 0;

// What the last time or the last cells came to.
let exactTick: f64 = 0;
let levels = 0;

export function configure(cellDelimiter: i32, ticksInUnit: f64): void {
  delimiter = cellDelimiter;
  ticksPerUnit = ticksInUnit;
}

export function addTimeColumn(whole: f64, fraction: f64, mayHaveDecimals: boolean): void {
  isTimed = true;
  firstWhole = whole;
  firstFraction = fraction;
  hasDecimals = mayHaveDecimals;
}

export function addLevelColumn(mask: i32): void {
  for (let value = 0; value < 16; value++) {
    const entry = ((columns >> 2) * 16 + value) << 2;
    if (value & (1 << (columns & 3))) store<i32>(entry, load<i32>(entry, LINES) | mask, LINES);
  }
  columns++;
}

function linesOf(column: i32, value: i32): i32 {
  return load<i32>(((column >> 2) * 16 + value) << 2, LINES);
}

/** Returns the start of the next cell. */
function readTime(start: i32): i32 {
  const isNegative = byteAt(start) === MINUS;
  let at = start;
  if (isNegative) at++;
  const digits = digitCount(at);
  if (digits === 0 || digits > MOST_EXACT_DIGITS) return NOT_PLAIN;
  const whole = numberAt(at, digits);
  at += digits;
  let fraction: f64 = 0;
  if (hasDecimals && byteAt(at) === POINT) {
    const decimals = digitCount(++at);
    if (decimals === 0 || decimals > MOST_EXACT_DIGITS) return NOT_PLAIN;
    fraction = numberAt(at, decimals) / powerOfTen(decimals);
    at += decimals;
  }
  const sign: f64 = isNegative ? -1 : 1;
  exactTick = (sign * whole - firstWhole) * ticksPerUnit + (sign * fraction - firstFraction) * ticksPerUnit;
  return byteAt(at) === delimiter ? at + 1 : NOT_PLAIN;
}

/** Four cells at a time. Returns the end of the last. */
function readTightCells(start: i32): i32 {
  const fourZeros = u64(ZERO | (delimiter << 8)) * LEVEL_BITS;
  let high = 0;
  for (let column = 0; column < columns; column += 4) {
    const cells = eightBytesAt(start + 2 * column);
    const ownBytes = ~u64(0) >> (8 * max(0, 9 - 2 * (columns - column)));
    if ((cells ^ fourZeros) & ~LEVEL_BITS & ownBytes) return NOT_PLAIN;
    high |= linesOf(column, i32(((cells & LEVEL_BITS) * GATHER) >> 48) & 15);
  }
  levels = high;
  return start + 2 * columns - 1;
}

/** Cells that may start with a space. Returns the end of the last. */
function readSpacedCells(start: i32): i32 {
  let at = start;
  let high = 0;
  for (let column = 0; column < columns; column++) {
    if (column > 0 && byteAt(at++) !== delimiter) return NOT_PLAIN;
    if (byteAt(at) === SPACE) at++;
    const cell = byteAt(at++);
    if ((cell | 1) !== ONE) return NOT_PLAIN;
    high |= linesOf(column, (cell & 1) << (column & 3));
  }
  levels = high;
  return at;
}

function isLineEnd(byte: i32): boolean {
  return byte === LF || byte === CR;
}

/** Returns the start of the first row that is not plain. */
export function scan(start: i32, end: i32): i32 {
  let length = i32(takeOver(Handover.length));
  let lastLevels = i32(takeOver(Handover.lastLevels));
  let now = takeOver(Handover.tick);
  let rowCount = takeOver(Handover.rowCount);
  let changeTick = takeOver(Handover.changeTick);
  let rowStart = start;
  while (rowStart < end) {
    if (isLineEnd(byteAt(rowStart))) {
      rowStart++;
      continue;
    }
    exactTick = rowCount * ticksPerUnit;
    const cells = isTimed ? readTime(rowStart) : rowStart;
    if (cells === NOT_PLAIN) break;
    let rowEnd = readTightCells(cells);
    if (rowEnd === NOT_PLAIN) rowEnd = readSpacedCells(cells);
    const tick = floor(exactTick + 0.5);
    if (rowEnd === NOT_PLAIN || !isLineEnd(byteAt(rowEnd)) || tick <= now || tick > f64.MAX_SAFE_INTEGER / 2) break;
    if (levels !== lastLevels) {
      writeRow(length++, tick, levels);
      lastLevels = levels;
      changeTick = tick;
    }
    now = tick;
    rowCount++;
    rowStart = rowEnd + 1;
  }
  handBack(Handover.length, length);
  handBack(Handover.tick, now);
  handBack(Handover.rowCount, rowCount);
  handBack(Handover.changeTick, changeTick);
  return rowStart;
}
