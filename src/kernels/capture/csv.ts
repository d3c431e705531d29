/** Rows as analyzers write them: a rising decimal time or none, and then only 0s and 1s. */
import { Handover } from "../shared/scanner-layout";
import { byteAt, eightBytesAt, handBack, takeOver, writeRow } from "./block";
import { cellsEnd, delimiter, NOT_PLAIN, setDelimiter, spacedCells, tightCells } from "./csv-cells";
import { areEightDigits, digitCount, numberAt, powerOfTen } from "./digits";

export * from "./common";
export { addLevelColumn } from "./csv-cells";

const LF = 10;
const CR = 13;
const MINUS = 45;
const POINT = 46;
const MOST_EXACT_DIGITS = 15;

let ticksPerUnit: f64 = 0;
let isTimed = false;
let hasDecimals = false;
let firstWhole: f64 = 0;
let firstFraction: f64 = 0;

/** What the last time came to. */
let exactTick: f64 = 0;
/** Of that time, if it ends in eight decimals that count whole ticks; else 0. */
let ticksPerLastDigit: f64 = 0;

/** Of the row that others are compared with. As locals, V8 would work these out again for every row. */
let prefixBits: u64 = 0;
let breakBits: u64 = 0;
let baseTick: f64 = 0;

let length = 0;
let lastLevels = 0;
let now: f64 = 0;
let rowCount: f64 = 0;
let changeTick: f64 = 0;

export function configure(cellDelimiter: i32, ticksInUnit: f64): void {
  setDelimiter(cellDelimiter);
  ticksPerUnit = ticksInUnit;
}

export function addTimeColumn(whole: f64, fraction: f64, mayHaveDecimals: boolean): void {
  isTimed = true;
  firstWhole = whole;
  firstFraction = fraction;
  hasDecimals = mayHaveDecimals;
}

/** Returns the start of the next cell. */
function readTime(start: i32): i32 {
  const sign: f64 = byteAt(start) === MINUS ? -1 : 1;
  let at = sign < 0 ? start + 1 : start;
  const digits = digitCount(at);
  if (digits === 0 || digits > MOST_EXACT_DIGITS) return NOT_PLAIN;
  const whole = numberAt(at, digits);
  at += digits;
  let fraction: f64 = 0;
  ticksPerLastDigit = 0;
  if (hasDecimals && byteAt(at) === POINT) {
    const decimals = digitCount(++at);
    if (decimals === 0 || decimals > MOST_EXACT_DIGITS) return NOT_PLAIN;
    fraction = numberAt(at, decimals) / powerOfTen(decimals);
    at += decimals;
    const step = ticksPerUnit / powerOfTen(decimals);
    if (decimals >= 8 && step === floor(step)) ticksPerLastDigit = sign * step;
  }
  exactTick = (sign * whole - firstWhole) * ticksPerUnit + (sign * fraction - firstFraction) * ticksPerUnit;
  return byteAt(at) === delimiter ? at + 1 : NOT_PLAIN;
}

function isLineEnd(byte: i32): boolean {
  return byte === LF || byte === CR;
}

function accept(tick: f64, levels: i32): void {
  if (levels !== lastLevels) {
    writeRow(length++, tick, levels);
    lastLevels = levels;
    changeTick = tick;
  }
  now = tick;
  rowCount++;
}

/**
 * Takes the rows that differ from the one at `model` only in their levels and the last eight digits of their time,
 * which start `digits` bytes in. Nothing has to be counted in those. Returns the start of the first other row.
 */
function scanRowsLike(model: i32, digits: i32, end: i32): i32 {
  const breakBytes = byteAt(cellsEnd) === CR && byteAt(cellsEnd + 1) === LF ? 2 : 1;
  const breakAt = cellsEnd - model;
  const rowBytes = breakAt + breakBytes;
  breakBits = ~u64(0) >> (64 - 8 * breakBytes);
  prefixBits = ~u64(0) >> (64 - 8 * digits);
  const lineBreak = eightBytesAt(model + breakAt);
  const prefix = eightBytesAt(model);
  baseTick = now - numberAt(model + digits, 8) * ticksPerLastDigit;
  let at = model + rowBytes;
  for (; at + rowBytes <= end; at += rowBytes) {
    if (((eightBytesAt(at) ^ prefix) & prefixBits) | ((eightBytesAt(at + breakAt) ^ lineBreak) & breakBits)) break;
    if (!areEightDigits(at + digits) || byteAt(at + digits + 8) !== delimiter) break;
    const levels = tightCells(at + digits + 9);
    const tick = baseTick + numberAt(at + digits, 8) * ticksPerLastDigit;
    if (levels === NOT_PLAIN || tick <= now) break;
    accept(tick, levels);
  }
  return min(at, end);
}

/** Returns the start of the next row to read. */
function scanRow(start: i32, end: i32): i32 {
  exactTick = rowCount * ticksPerUnit;
  const cells = isTimed ? readTime(start) : start;
  if (cells === NOT_PLAIN) return NOT_PLAIN;
  const tight = tightCells(cells);
  const levels = tight === NOT_PLAIN ? spacedCells(cells) : tight;
  const tick = floor(exactTick + 0.5);
  if (levels === NOT_PLAIN || !isLineEnd(byteAt(cellsEnd))) return NOT_PLAIN;
  if (tick <= now || tick > f64.MAX_SAFE_INTEGER / 2) return NOT_PLAIN;
  accept(tick, levels);
  const digits = cells - 9 - start;
  return tight !== NOT_PLAIN && ticksPerLastDigit !== 0 && digits <= 8
    ? scanRowsLike(start, digits, end)
    : cellsEnd + 1;
}

/** Returns the start of the first row that is not plain. */
export function scan(start: i32, end: i32): i32 {
  length = i32(takeOver(Handover.length));
  lastLevels = i32(takeOver(Handover.lastLevels));
  now = takeOver(Handover.tick);
  rowCount = takeOver(Handover.rowCount);
  changeTick = takeOver(Handover.changeTick);
  let at = start;
  while (at < end) {
    const next = isLineEnd(byteAt(at)) ? at + 1 : scanRow(at, end);
    if (next === NOT_PLAIN) break;
    at = next;
  }
  handBack(Handover.length, length);
  handBack(Handover.tick, now);
  handBack(Handover.rowCount, rowCount);
  handBack(Handover.changeTick, changeTick);
  return at;
}
