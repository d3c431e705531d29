import { CsvError, parse } from "#csv-parse";
import { latin1 } from "../../support/bytes.ts";
import { type CellValue, cellValue } from "../csv/cell-reader.ts";
import { CR, CUT_GZIP, LF, lineAt } from "../io/scan-text.ts";
import { CutShort, type Source } from "../io/source.ts";
import { LIMITS } from "../limits.ts";
import { damaged, quote } from "../problems.ts";
import { PICOSECOND, type Remarks } from "../recording.ts";
import type { FoundExport } from "./find-export.ts";

const BATCH_BYTES = 64 * 1024;

export interface TableRecord {
  cells: string[];
  line: number;
  /** The file ends without a line break after it, so it may have been cut. */
  isUnfinished: boolean;
}

/** Thrown for a record that makes no sense; whoever reads the records adds the place. */
export class BadRecord extends Error {}

/** The records below the titles, in batches. A cell may hold delimiters, quotes and line breaks. */
export async function* readRecords(
  source: Source,
  found: FoundExport,
  remarks: Remarks,
): AsyncGenerator<TableRecord[]> {
  const start = found.body[0].offset;
  const linesAbove = (await lineAt(source, start)) - 1;
  // An analyzer's own export quotes nothing, and in ASCII a bare quote is a value.
  const isQuoted = found.layout === "data-table" || found.body.some(({ text }) => /"[^",;\t]+(,\d+)?"/.test(text));
  let records: TableRecord[] = [];
  const parser = parse({
    delimiter: found.delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    quote: isQuoted,
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: LIMITS.lineBytes,
    on_record: (cells: string[], { lines }) => {
      if (cells.some(Boolean)) records.push({ cells, line: linesAbove + lines, isUnfinished: false });
      return null;
    },
  });
  // Failures reach the callbacks below.
  parser.on("error", () => {});

  // As text, since the parser's build for browsers takes no other bytes than its own.
  const feed = async (bytes: Uint8Array) => {
    const error = await new Promise((resolve) => parser.write(latin1(bytes), "latin1", resolve));
    if (!error) return;
    if (!(error instanceof CsvError)) throw error;
    const cause = "The quotes in this row do not match, or it is longer than 1 MB.";
    throw damaged(source.name, `line ${linesAbove + Number(error.lines)}`, cause);
  };

  let skip = start;
  let lastByte = LF;
  try {
    for await (const { bytes } of source.chunks()) {
      for (let from = skip; from < bytes.length; from += BATCH_BYTES) {
        await feed(bytes.subarray(from, from + BATCH_BYTES));
        yield records;
        records = [];
      }
      skip = Math.max(0, skip - bytes.length);
      lastByte = bytes.at(-1) ?? lastByte;
    }
  } catch (error) {
    if (!(error instanceof CutShort)) throw error;
    remarks.truncated = CUT_GZIP;
    return;
  }
  const error = await new Promise((resolve) => parser.end(resolve));
  const last = records.at(-1);
  if (error) remarks.truncated = "The file stops inside a quoted cell; what came before was read.";
  else if (last) last.isUnfinished = lastByte !== LF && lastByte !== CR;
  yield records;
}

/** Gives records their ticks. */
export class RecordClock {
  static readonly tickSeconds = PICOSECOND;
  private latest = 0;

  constructor(private readonly first: CellValue) {}

  tickOf(cell: string | undefined): number {
    const time = cellValue(cell);
    if (time?.isTimeOfDay !== this.first.isTimeOfDay) throw new BadRecord(`${quote(cell ?? "")} is not a time.`);
    const tick = Math.round((time.whole - this.first.whole) * 1e12 + (time.fraction - this.first.fraction) * 1e12);
    if (tick < this.latest) throw new BadRecord("This row is earlier than the one before it: time runs backwards.");
    if (tick > Number.MAX_SAFE_INTEGER)
      throw new BadRecord("The export lasts more than 9007 s, which is past the limit.");
    this.latest = tick;
    return tick;
  }
}

/** Bad records are passed over here, and reported with their place when the file is read. */
export function soundOnes<T>(sample: string[][], read: (cells: string[]) => T): T[] {
  return sample.flatMap((cells) => {
    try {
      return [read(cells)];
    } catch (error) {
      if (error instanceof BadRecord) return [];
      throw error;
    }
  });
}
