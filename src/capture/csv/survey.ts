import { MAX_LINES, type Sampling } from "../capture.ts";
import { scanText } from "../io/scan-text.ts";
import type { Source } from "../io/source.ts";
import type { Remarks } from "../recording.ts";
import type { Clock } from "./clock.ts";
import { type Column, hasBuses } from "./columns.ts";
import type { Producer } from "./producers.ts";
import { type RowFormat, RowScanner } from "./row-scanner.ts";
import type { Table } from "./table.ts";

export const EXPORT_UNTOUCHED = "Export the capture again, and do not save it from a spreadsheet.";

const MOST_ROWS_IN_A_SPREADSHEET = 2 ** 20;

export interface Survey {
  /** Rows that must have been apart now share a time. */
  hasCollapsed: boolean;
  /** Columns that start with nothing but 0 and 1, and later prove to be voltages. */
  analogColumns: Set<number>;
  /** Those that prove to be buses, each with its width. */
  busColumns: Map<number, number>;
}

/** Looks for what the first rows cannot show. A file that is as an analyzer wrote it gets only a glance. */
export async function survey(source: Source, table: Table, format: RowFormat, columns: Column[], remarks: Remarks) {
  const found: Survey = { hasCollapsed: false, analogColumns: new Set(), busColumns: new Map() };
  const { clock } = format;
  const digital = columns.filter(({ kind }) => kind !== "analog");

  const taps = digital.map((column, position) => {
    const bits = column.kind === "packed" ? column.bits : 1;
    return { column, masks: Array.from({ length: bits }, (_, bit) => 1 << ((position + bit) % MAX_LINES)) };
  });
  const scanner = new RowScanner(format, taps, remarks);
  const isUntouched = (clock.decimals ?? 0) >= 9 || clock.unitS === undefined;
  const mayHaveBuses = hasBuses(table) && columns.some(({ kind }) => kind === "digital");
  scanner.onCollapse = () => {
    found.hasCollapsed = true;
  };
  // Every row of voltages is a sample, whether or not it changes a level.
  scanner.everyRowCounts = digital.length < columns.length && table.timeColumns.length === 1;
  scanner.onVoltage = (column, value) => {
    if (mayHaveBuses && value === value >>> 0 && !found.analogColumns.has(column)) {
      found.busColumns.set(
        column,
        Math.max(found.busColumns.get(column) ?? 0, 8 * Math.ceil((32 - Math.clz32(value)) / 8)),
      );
      return true;
    }
    const isVoltage = found.analogColumns.has(column) || !Number.isInteger(value);
    if (isVoltage) found.analogColumns.add(column);
    return isVoltage;
  };
  for await (const _ of scanText(source, table.body[0].offset, scanner, remarks)) {
    scanner.rows.clear();
    if (!mayHaveBuses && (isUntouched || scanner.rowCount > MOST_ROWS_IN_A_SPREADSHEET)) break;
  }
  return found;
}

/** What is left of a clock's sampling once a spreadsheet may have had its way with the times. */
export function trustedSampling(
  table: Table,
  clock: Clock,
  producer: Producer,
  found: Survey,
  remarks: Remarks,
): Sampling {
  const untimed = (cause: string): Sampling => ({ kind: "untimed", reason: `${cause} ${EXPORT_UNTOUCHED}` });
  if (found.hasCollapsed) return untimed("The times have been rounded, so that different rows share one.");
  const { column } = clock;
  if (!producer.decimals || column === undefined || (clock.decimals ?? 0) >= producer.decimals) return clock.sampling;

  const exponents = table.body.map(({ cells }) => cells[column] ?? "").filter((cell) => /\de/i.test(cell));
  if (exponents.length > 2 && exponents.every((cell) => /^-?\d[.,]\d\dE/i.test(cell))) {
    return untimed("A spreadsheet has rounded the times to three digits.");
  }
  remarks.note("The times are not written as the analyzer writes them; a spreadsheet may have rounded them.");
  return clock.sampling;
}
