import { maskOf } from "../edges/edge-rows.ts";
import { BadText, scanText } from "../io/scan-text.ts";
import type { Source } from "../io/source.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged } from "../problems.ts";
import { type Lines, plainChannel, type ReaderContext, type Recording, type Remarks } from "../recording.ts";
import { isPlausibleRate } from "../sample-rate.ts";
import { clockOf } from "./clock.ts";
import { type Column, classifyColumns } from "./columns.ts";
import type { Head } from "./head.ts";
import { producerOf, statedRate } from "./producers.ts";
import { type RowFormat, RowScanner, type Tap } from "./row-scanner.ts";
import { EXPORT_UNTOUCHED, survey, trustedSampling } from "./survey.ts";
import { findTable, type Table } from "./table.ts";

interface CsvFile {
  source: Source;
  delimiter: string;
  table: Table;
  context: ReaderContext;
}

/** Reads a table of levels or voltages, from any producer. Returns nothing if the file holds no such table. */
export async function readWaveformCsv(source: Source, head: Head, context: ReaderContext) {
  const table = findTable(head);
  if (!table || table.body.length === 0) return undefined;
  if (table.names.length > LIMITS.channels) throw pastLimit(source.name, `It has ${table.names.length} columns`);
  if (table.indexed && !(isPlausibleRate(1 / table.indexed.stepS) && Number.isFinite(table.indexed.startS)))
    throw damaged(source.name, "the row below the titles", "Its Start or Increment is not a time in seconds.");
  const producer = producerOf(table.preamble);
  const columns = classifyColumns(source.name, table, producer, context.remarks);
  if (producer.format === "csv" && !isPlausible(table, columns)) return undefined;
  if (columns.length === 0) throw damaged(source.name, undefined, "No column holds levels or voltages.");

  const file = { source, delimiter: head.delimiter, table, context };
  const { timeColumns } = table;
  if (timeColumns.length < 2) return [await recordingOf(file, timeColumns[0], columns)];
  const recordings: Recording[] = [];
  for (const [group, timeColumn] of timeColumns.entries()) {
    const own = columns.filter(({ index }) => index > timeColumn && index < (timeColumns[group + 1] ?? Infinity));
    if (own.length > 0) recordings.push(await recordingOf(file, timeColumn, own));
  }
  return recordings.length > 0 ? recordings : undefined;
}

/** Keeps a table of prices from passing as an oscilloscope's. */
function isPlausible({ timeColumns, timeUnit, body }: Table, columns: Column[]): boolean {
  if (columns.length === 0) return false;
  if (columns.every(({ kind }) => kind !== "analog")) return true;
  if (timeColumns.length === 0) return false;
  return timeUnit !== "unknown" || body.some(({ cells }) => /[.,]\d{3}|e-/i.test(cells[timeColumns[0]] ?? ""));
}

async function recordingOf(file: CsvFile, timeColumn: number | undefined, guessed: Column[]): Promise<Recording> {
  const { source, table } = file;
  const { remarks } = file.context;
  const producer = producerOf(table.preamble);
  const guessedFormat = rowFormat(file, timeColumn, guessed);
  const found = await survey(source, table, guessedFormat, guessed, remarks);
  const columns = guessed.map((column): Column => {
    if (found.analogColumns.has(column.index)) return { ...column, kind: "analog", voltsPerUnit: 1 };
    const bits = found.busColumns.get(column.index);
    return bits ? { ...column, kind: "packed", radix: 10, bits, isBus: true } : column;
  });
  // Samples that share a time cannot be interpolated, but the rows' order still holds.
  const isTimedByRow =
    found.hasCollapsed && table.timeColumns.length === 1 && columns.some(({ kind }) => kind === "analog");
  const isAsGuessed = !isTimedByRow && found.analogColumns.size === 0;
  const format = isAsGuessed ? guessedFormat : rowFormat(file, isTimedByRow ? undefined : timeColumn, columns);
  const { clock } = format;
  if (table.timeUnit === "unknown" && clock.unitS && !clock.first.isTimeOfDay && producer.format === "csv") {
    remarks.note("The time column names no unit and was taken to be in seconds.");
  }

  const wires = columns.flatMap((column) =>
    column.kind === "packed"
      ? Array.from({ length: column.bits }, (_, bit) => ({
          column,
          channel: plainChannel(column.isBus ? `${column.name}[${bit}]` : `Channel ${bit}`, "digital"),
        }))
      : [{ column: column as Column, channel: plainChannel(column.name, column.kind) }],
  );
  const tapsFor = (lines: Lines): Tap[] =>
    columns
      .filter(({ kind }) => kind !== "analog")
      .map((column) => ({
        column,
        masks: wires.flatMap((wire, at) => (wire.column === column ? maskOf(lines, at) : [])),
      }));
  const sampling = trustedSampling(table, clock, producer, found, remarks);
  const rows = (scanner: RowScanner) => scanRows(file, scanner, remarks);
  const isAnalog = columns.every(({ kind }) => kind === "analog");

  async function* edges(lines: Lines) {
    const scanner = new RowScanner(format, tapsFor(lines), remarks);
    if (sampling.kind !== "untimed") scanner.onCollapse = refuseCollapse;
    for await (const progress of rows(scanner)) yield* scanner.rows.flush(progress);
    yield* scanner.rows.finish(scanner.tick);
  }

  async function* samples(channels: number[]) {
    const taps = channels.map((channel) => ({ column: wires[channel].column, masks: [] }));
    const scanner = new RowScanner(format, taps, remarks);
    for await (const progress of rows(scanner)) yield scanner.samples.map((column) => column.take(progress));
  }

  return {
    format: producer.format,
    formatName: producer.formatName,
    channels: wires.map(({ channel }) => channel),
    tickSeconds: clock.tickSeconds,
    originS: clock.originS,
    epochS: clock.epochS,
    sampling,
    isPart: isAnalog,
    edges: isAnalog ? undefined : edges,
    analog: { samples, periodTicks: hasEveryCell(table, columns) ? clock.periodTicks : undefined },
  };
}

function rowFormat({ table, delimiter, context }: CsvFile, column: number | undefined, columns: Column[]): RowFormat {
  const hasAnalog = columns.some(({ kind }) => kind === "analog");
  const clock = clockOf(table, {
    column,
    hasAnalog,
    isSigrok: producerOf(table.preamble).format === "sigrok-csv",
    statedRateHz: statedRate(table.preamble),
    givenRateHz: context.sampleRateHz,
  });
  const mayLackCells = columns.every(({ kind }) => kind === "analog") || (hasAnalog && !hasEveryCell(table, columns));
  const isSparse = table.timeColumns.length > 1 || (mayLackCells && column !== undefined);
  return { delimiter, width: table.names.length, clock, isSparse };
}

function hasEveryCell({ body }: Table, columns: Column[]): boolean {
  return body.slice(1, -1).every(({ cells }) => columns.every(({ index }) => cells[index]));
}

async function* scanRows({ source, table }: CsvFile, scanner: RowScanner, remarks: Remarks): AsyncGenerator<number> {
  yield* scanText(source, table.body[0].offset, scanner, remarks);
  if (scanner.rowCount === 0) throw damaged(source.name, undefined, "It is cut off within its first row.");
}

function refuseCollapse(at: number): never {
  const cause = "This row has the same time as the one before it, so the times have been rounded.";
  throw new BadText(at, cause, { wayOut: EXPORT_UNTOUCHED });
}
