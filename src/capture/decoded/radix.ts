import { quote } from "../problems.ts";
import { BadRecord } from "./records.ts";

/** Values are written as the analyzer showed them on screen. */
export type Radix = "prefixed" | "decimal" | "ascii";

const PREFIXED = /^(?:.{0,8}\()?(0x[\da-f]+|0b[01 ]+)\)?$/i;
const ESCAPES = new Map(Object.entries({ "\\0": 0, "\\t": 9, "\\n": 10, "\\r": 13, "' '": 32, COMMA: 44 }));

/** In ASCII a digit is a character, so only the other values can tell it from a decimal number. */
export function radixOf(cells: string[]): Radix {
  const share = (pattern: RegExp) => cells.filter((cell) => pattern.test(cell)).length / cells.length;
  if (cells.length === 0 || share(PREFIXED) > 0.5) return "prefixed";
  return share(/^\d+$/) > 0.9 ? "decimal" : "ascii";
}

export function parseValue(cell: string, radix: Radix): number {
  const value = radix === "ascii" ? asciiValue(cell) : numericValue(cell, radix);
  if (!Number.isSafeInteger(value)) throw new BadRecord(`${quote(cell)} is not a value like the others in its column.`);
  return value;
}

export function parseByte(cell: string, radix: Radix): number {
  const value = parseValue(cell, radix);
  if (value > 0xff) throw new BadRecord(`${quote(cell)} does not fit in a byte.`);
  return value;
}

function numericValue(cell: string, radix: Radix): number {
  if (radix === "decimal") return /^\d+$/.test(cell) ? Number(cell) : Number.NaN;
  return Number(cell.match(PREFIXED)?.[1].replaceAll(" ", ""));
}

function asciiValue(cell: string): number {
  if (cell.length === 1) return cell.charCodeAt(0);
  const number = cell.match(/^'(\d+)'$/)?.[1] ?? cell.match(/^\\(x[\da-f]{2})$/i)?.[1];
  if (number) return Number(`0${number}`);
  const escaped = ESCAPES.get(cell);
  if (escaped !== undefined) return escaped;
  // The data table writes a wider word as one character for each byte.
  const characters = cell.match(/\\[0tnr]|./gs) ?? [];
  return characters.length === 2 ? characters.reduce((word, each) => word * 256 + asciiValue(each), 0) : Number.NaN;
}
