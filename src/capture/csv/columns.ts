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
  /** Every channel in one number, with channel 0 in bit 0; or the lines of one bus, which then bear its name. */
  | { kind: "packed"; radix: number; bits: number; isBus?: boolean }
);

const RADIXES: Record<string, number> = { hex: 16, bin: 2, dec: 10 };
const PACKED_BITS = 16;
const MAX_PACKED_BITS = 32;

/** Whole numbers beyond any supply of a display are an ADC's counts. */
const HIGHEST_WHOLE_VOLTS = 24;

/** Tells from the first rows what each titled column holds. */
export function classifyColumns(file: string, table: Table, producer: Producer, remarks: Remarks): Column[] {
  const contents = table.names.map((name, index) => {
    const cells = name ? table.body.map((row) => row.cells[index]).filter(Boolean) : [];
    const unit = voltsIn(table.units[index] ?? "") ?? voltsIn(name);
    const radix = packedRadix(file, name, table);
    const isInVolts =
      producer.isScope === true || (unit !== undefined && (table.units.length > 0 || !/^v$/i.test(name)));
    // The survey finds how wide a bus of decimal numbers is.
    const mayBeBus = hasBuses(table) && !isInVolts && cells.length > 0 && cells.every((cell) => /^\d+$/.test(cell));
    return {
      name,
      cells,
      unit,
      radix,
      content: radix ? "packed" : mayBeBus ? "levels" : contentOf(cells, isInVolts, producer),
    };
  });
  // 0.0 is a rail that is off, unless the table writes its levels like that, as a data frame of floats does.
  const hasDecimalLevels = contents.some(({ cells, content }) => content === "levels" && cells.some(isDecimalOne));
  for (const column of contents) if (column.content === "zeros") column.content = hasDecimalLevels ? "levels" : "volts";
  const hasVolts = contents.some(({ name, content }) => name && content === "volts");

  return contents.flatMap(({ name, cells, unit, radix, content }, index): Column[] => {
    if (!name || (content !== "levels" && timeUnitOf(name, index) === "samples")) return [];
    const bus = hasBuses(table) ? prefixedBus(cells) : undefined;
    if (bus) return [{ index, name, kind: "packed", isBus: true, ...bus }];
    if (radix) {
      const isWide = cells.some((cell) => packedValue(cell, radix) >= 2 ** PACKED_BITS);
      remarks.note("All channels are packed in one column; they are numbered by their bits.");
      return [{ index, name, kind: "packed", radix, bits: isWide ? MAX_PACKED_BITS : PACKED_BITS }];
    }
    if (content === "levels") return [{ index, name, kind: "digital" }];
    // Beside other voltages, an empty column is a channel whose samples start later.
    if (content === "volts" || (content === "nothing" && hasVolts)) {
      if (content === "nothing") remarks.note(`Column ${quote(name)} has no values in its first rows.`);
      return [{ index, name, kind: "analog", voltsPerUnit: unit ?? 1 }];
    }
    remarks.note(`Column ${quote(name)} was left out: it holds ${content}, not levels or volts.`);
    return [];
  });
}

/** WaveForms' Logic instrument exports a bus as one column of numbers. */
export function hasBuses({ preamble }: Table): boolean {
  return /^#Digilent.*Logic/im.test(preamble);
}

/** Such as h3F or b0101. */
function prefixedBus(cells: string[]): { radix: number; bits: number } | undefined {
  const all = (pattern: RegExp) => cells.length > 0 && cells.every((cell) => pattern.test(cell));
  const digits = Math.max(...cells.map(({ length }) => length - 1));
  if (all(/^b[01]{1,32}$/)) return { radix: 2, bits: digits };
  return all(/^h[\dA-Fa-f]{1,8}$/) ? { radix: 16, bits: Math.max(8, 4 * digits) } : undefined;
}

function isDecimalOne(cell: string): boolean {
  return /^1[.,]0+$/.test(cell);
}

function contentOf(cells: string[], isInVolts: boolean, producer: Producer) {
  if (cells.length === 0) return "nothing";
  const others = cells.filter((cell) => cell !== "0" && cell !== "1");
  const numbers = others.map(numberIn).filter((value) => !Number.isNaN(value));
  const texts = others.length - numbers.length - others.filter(isLevelWord).length;
  // WaveForms exports decoders' rows too, and shows them as X until they have a value.
  const isDecoder = producer.format === "digilent-csv" && (texts > 0 || cells.every((cell) => cell === "X"));
  if (isDecoder || 2 * texts > cells.length) return "text";
  if (isInVolts) return "volts";

  const notLevels = numbers.filter((value) => value !== 0 && value !== 1);
  if (notLevels.length === 0) return numbers.length > 0 && !numbers.includes(1) ? "zeros" : "levels";
  if (others.some((cell) => /[.,e]/i.test(cell))) return "volts";
  // One stray number among levels is damage, which is reported with its line when the rows are read.
  if (notLevels.length === 1) return "levels";
  return notLevels.some((value) => Math.abs(value) > HIGHEST_WHOLE_VOLTS) ? "counts" : "volts";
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
  if (radix === 16) return Number(`0x${digits.replace(/^(0x|h)/i, "")}`);
  if (radix === 2) return Number(`0b${digits.replace(/^0?b/i, "")}`);
  return /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
}
