import { fromLatin1, latin1, utf8 } from "../../support/bytes.ts";
import { decodeText } from "../io/encoding.ts";
import { CR, LF, SPACE, TAB } from "../io/scan-text.ts";

const [QUOTE, PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = fromLatin1('"+,-.0e');
const LOWER_CASE = 0x20;
const MAX_DIGITS = 22;
const POWERS_OF_TEN = Float64Array.from({ length: MAX_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

const WITH_UNIT = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(?:([munpµμ]?)[sv])?$/i;
const TIME_OF_DAY = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?\s*(Z|[+-]\d\d:?\d\d)?$/i;
const UP_TO_SECONDS = "2000-01-01T00:00:00".length;

export const SI_PREFIXES: Record<string, number> = { "": 1, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6, n: 1e-9, p: 1e-12 };
export const NO_NUMBER = -1;

/**
 * Reads numbers from the bytes of a table's row, which must end in a line break. A number is kept in two parts,
 * because one double cannot hold both the seconds since 1970 and their nanoseconds.
 */
export class CellReader {
  whole = 0;
  fraction = 0;
  /** By byte: 1 for the delimiter and for line breaks. */
  readonly endsCell = new Uint8Array(256);
  private readonly isPadding = new Uint8Array(256);
  private readonly allowsDecimalComma: boolean;
  /** The latest time of day: the bytes before and after its fraction, and the second that they name. */
  private second = { before: new Uint8Array(), after: new Uint8Array(), epochS: 0 };

  constructor(readonly delimiter: number) {
    for (const byte of [delimiter, LF, CR]) this.endsCell[byte] = 1;
    for (const byte of [SPACE, TAB, QUOTE]) this.isPadding[byte] = byte === delimiter ? 0 : 1;
    this.allowsDecimalComma = delimiter !== COMMA;
  }

  /** Returns where the cell ends, or `NO_NUMBER`. A cell that names its own unit is converted to `columnUnit`. */
  number(bytes: Uint8Array, start: number, columnUnit = 1): number {
    let at = start;
    let isQuoted = false;
    while (this.isPadding[bytes[at]]) isQuoted = bytes[at++] === QUOTE || isQuoted;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;

    let whole = 0;
    let digits = -at;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) whole = whole * 10 + digit;
    digits += at;
    let fraction = 0;
    if (bytes[at] === POINT || (bytes[at] === COMMA && (isQuoted || this.allowsDecimalComma))) {
      const first = ++at;
      for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) fraction = fraction * 10 + digit;
      digits += at - first;
      fraction /= POWERS_OF_TEN[Math.min(at - first, MAX_DIGITS)];
    }
    if (digits === 0 || digits > MAX_DIGITS) return this.unusualNumber(bytes, start, columnUnit);

    if ((bytes[at] | LOWER_CASE) === LETTER_E) {
      const isNegative = bytes[++at] === MINUS;
      if (isNegative || bytes[at] === PLUS) at++;
      const first = at;
      let exponent = 0;
      for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) exponent = exponent * 10 + digit;
      if (at === first || exponent > MAX_DIGITS) return this.unusualNumber(bytes, start, columnUnit);
      const power = POWERS_OF_TEN[exponent];
      fraction = isNegative ? (whole + fraction) / power : (whole + fraction) * power;
      whole = 0;
    }
    while (this.isPadding[bytes[at]]) isQuoted = (bytes[at++] === QUOTE) !== isQuoted;
    if (isQuoted || !this.endsCell[bytes[at]]) return this.unusualNumber(bytes, start, columnUnit);
    this.whole = sign * whole;
    this.fraction = sign * fraction;
    return at;
  }

  /** Reads an ISO 8601 time. Most rows share their second with the row before, and only their fraction is read. */
  timeOfDay(bytes: Uint8Array, start: number): number {
    const { before, after, epochS } = this.second;
    if (before.length > 0 && matches(bytes, start, before)) {
      const first = start + before.length;
      let at = first;
      let fraction = 0;
      for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) fraction = fraction * 10 + digit;
      if (
        at > first &&
        at - first <= MAX_DIGITS &&
        matches(bytes, at, after) &&
        this.endsCell[bytes[at + after.length]]
      ) {
        this.whole = epochS;
        this.fraction = fraction / POWERS_OF_TEN[at - first];
        return at + after.length;
      }
    }
    return this.newTimeOfDay(bytes, start);
  }

  /** Returns where the cell ends, whatever it holds. */
  skip(bytes: Uint8Array, start: number): number {
    let isQuoted = false;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) isQuoted = !isQuoted;
      else if (this.endsCell[byte] && !(isQuoted && byte === this.delimiter)) return at;
    }
  }

  text(bytes: Uint8Array, start: number): string {
    const text = decodeText(bytes.subarray(start, this.skip(bytes, start))).trim();
    return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).trim() : text;
  }

  private unusualNumber(bytes: Uint8Array, start: number, columnUnit: number): number {
    const [, digits, prefix] = this.text(bytes, start).replace("−", "-").slice(0, 100).match(WITH_UNIT) ?? [];
    const scale = prefix === undefined ? 1 : SI_PREFIXES[prefix.toLowerCase()] / columnUnit;
    this.whole = 0;
    this.fraction = Number(digits?.replace(",", ".")) * scale;
    return Number.isFinite(this.fraction) ? this.skip(bytes, start) : NO_NUMBER;
  }

  private newTimeOfDay(bytes: Uint8Array, start: number): number {
    const [, date, time, digits = "", zone = "Z"] = this.text(bytes, start).match(TIME_OF_DAY) ?? [];
    const epochS = Date.parse(`${date}T${time}${zone}`) / 1000;
    if (Number.isNaN(epochS)) return NO_NUMBER;
    const end = this.skip(bytes, start);
    if (digits) {
      const first = start + latin1(bytes, start, end).indexOf(date) + UP_TO_SECONDS + 1;
      const before = new Uint8Array(bytes.subarray(start, first));
      this.second = { before, after: new Uint8Array(bytes.subarray(first + digits.length, end)), epochS };
    }
    this.whole = epochS;
    this.fraction = Number(`0.${digits}0`);
    return end;
  }
}

function matches(bytes: Uint8Array, start: number, expected: Uint8Array): boolean {
  for (let at = 0; at < expected.length; at++) if (bytes[start + at] !== expected[at]) return false;
  return true;
}

export interface CellValue {
  whole: number;
  fraction: number;
  isTimeOfDay: boolean;
}

const textReader = new CellReader(TAB);

/** The number or time of day in a cell that has already been split off. */
export function cellValue(cell: string | undefined, columnUnit = 1): CellValue | undefined {
  if (!cell || cell.includes("\t")) return undefined;
  const bytes = /^[ -~]*$/.test(cell) ? fromLatin1(`${cell}\n`) : utf8(`${cell}\n`);
  const isTimeOfDay = /^\d{4}-/.test(cell);
  const end = isTimeOfDay ? textReader.timeOfDay(bytes, 0) : textReader.number(bytes, 0, columnUnit);
  return end === NO_NUMBER ? undefined : { whole: textReader.whole, fraction: textReader.fraction, isTimeOfDay };
}

/** NaN where the cell holds no number. */
export function numberIn(cell: string | undefined): number {
  const value = cellValue(cell);
  return value ? value.whole + value.fraction : Number.NaN;
}
