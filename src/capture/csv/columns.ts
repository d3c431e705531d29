import { InputError } from "../../support/input-error.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { numberIn } from "./cell-reader.ts";
import type { Producer } from "./producers.ts";
import { isLevelWord, type Table } from "./table.ts";
import { timeUnitOf, voltsIn } from "./titles.ts";

export type Column = { index: number; name: string } & (
  | { kind: "digital" }
  | { kind: "analog"; voltsPerUnit: number }
  /** Every channel in one number, with channel 0 in bit 0. */
  | { kind: "packed"; radix: number; bits: number }
);

const RADIXES: Record<string, number> = { hex: 16, bin: 2, dec: 10 };
const PACKED_BITS = 16;
const MAX_PACKED_BITS = 32;

/** Tells from the first rows what each titled column holds. */
export function classifyColumns(file: string, table: Table, producer: Producer, remarks: Remarks): Column[] {
  return table.names.flatMap((name, index): Column[] => {
    if (!name) return [];
    const cells = table.body.map((row) => row.cells[index]).filter(Boolean);
    const radix = packedRadix(file, name, table);
    if (radix) {
      const isWide = cells.some((cell) => packedValue(cell, radix) >= 2 ** PACKED_BITS);
      remarks.note("All channels are packed in one column; they are numbered by their bits.");
      return [{ index, name, kind: "packed", radix, bits: isWide ? MAX_PACKED_BITS : PACKED_BITS }];
    }

    const others = cells.filter((cell) => cell !== "0" && cell !== "1");
    const numbers = others.map(numberIn).filter((value) => !Number.isNaN(value));
    const words = others.filter(isLevelWord);
    const textCount = others.length - numbers.length - words.length;
    // WaveForms shows a decoder's row as X until it has a value.
    const isIdleDecoder = producer.format === "digilent-csv" && cells.every((cell) => cell === "X");
    if (2 * textCount > cells.length || isIdleDecoder || (producer.format === "digilent-csv" && textCount > 0)) {
      remarks.note(`Column ${quote(name)} holds text, not levels, and was left out.`);
      return [];
    }

    const unit = voltsIn(table.units[index] ?? "") ?? voltsIn(name);
    const levels = numbers.filter((value) => value !== 0 && value !== 1);
    // One stray number among levels is damage, and is reported with its line when the rows are read.
    const isStray = levels.length === 1 && cells.length > 3 && numbers.length === 1 && Number.isInteger(levels[0]);
    if (levels.length > 0 && timeUnitOf(name, index) === "samples") return [];
    const isAnalog =
      producer.isScope ||
      (levels.length > 0 && !isStray) ||
      (numbers.length > 0 && !numbers.includes(1)) ||
      (unit !== undefined && table.units.length > 0);
    if (!isAnalog) return [{ index, name, kind: "digital" }];
    if (
      unit === undefined &&
      !producer.isScope &&
      others.every((cell) => /^-?\d+$/.test(cell)) &&
      levels.some((value) => Math.abs(value) > 24)
    ) {
      remarks.note(
        `Column ${quote(name)} holds whole numbers, perhaps ADC counts, and was left out; export it in volts.`,
      );
      return [];
    }
    return [{ index, name, kind: "analog", voltsPerUnit: unit ?? 1 }];
  });
}

function packedRadix(file: string, name: string, table: Table): number | undefined {
  if (/^#Digilent.*Logic.*Raw Data/im.test(table.preamble) && table.names.length === 2) return 10;
  const form = name.match(/^data ?\[(hex|bin|dec|asc)/i)?.[1].toLowerCase();
  if (form !== "asc") return form === undefined ? undefined : RADIXES[form];
  throw new InputError({
    file,
    cause: "The channels are packed into ASCII characters, which cannot show every value.",
    wayOut: "Export again with one column for each channel.",
  });
}

/** NaN unless the cell is a whole number in that radix. */
export function packedValue(cell: string, radix: number): number {
  const digits = cell.replaceAll(" ", "");
  if (radix === 16) return Number(`0x${digits.replace(/^0x/i, "")}`);
  if (radix === 2) return Number(`0b${digits.replace(/^0b/i, "")}`);
  return /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
}
