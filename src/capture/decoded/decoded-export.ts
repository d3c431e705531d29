import type { DecodedEvent } from "../capture.ts";
import { cellValue } from "../csv/cell-reader.ts";
import type { Source } from "../io/source.ts";
import { damaged } from "../problems.ts";
import { type DecodedRecording, plainChannel, type ReaderContext, type Remarks } from "../recording.ts";
import { allAnalyzers } from "./all-analyzers.ts";
import { i2cExport, spiExport } from "./analyzer-export.ts";
import { dataTable } from "./data-table.ts";
import type { FoundExport } from "./find-export.ts";
import { BadRecord, RecordClock, readRecords } from "./records.ts";
import type { ExportReading } from "./translator.ts";

const SAMPLE_RECORDS = 2000;

/** Reads an analyzer's export of bytes. The first records settle the radix and whatever else the file leaves unsaid. */
export async function readDecodedExport(
  source: Source,
  found: FoundExport,
  { remarks }: ReaderContext,
): Promise<DecodedRecording> {
  if (found.body.length === 0) throw damaged(source.name, undefined, "It has a title line but no rows of data.");
  const sample = await firstRecords(source, found, remarks);
  const reading = readingOf(source.name, found, sample, remarks);
  const first = sample.map((cells) => cellValue(cells[reading.timeColumn])).find(Boolean);
  if (!first) throw damaged(source.name, undefined, "None of its first rows has a time.");

  const read = async function* (): AsyncGenerator<DecodedEvent[]> {
    const clock = new RecordClock(first);
    const translator = reading.translator();
    for await (const records of readRecords(source, found, remarks)) {
      const events: DecodedEvent[] = [];
      for (const { cells, line, isUnfinished } of records) {
        try {
          if (isUnfinished && /0x.$/i.test(cells[cells.length - 1])) throw new BadRecord("Half of a byte is missing.");
          if (reading.includes?.(cells) ?? true)
            translator.translate(cells, clock.tickOf(cells[reading.timeColumn]), events);
        } catch (error) {
          if (!(error instanceof BadRecord)) throw error;
          if (!isUnfinished) throw damaged(source.name, `line ${line}`, error.message);
          remarks.truncated = `The file stops in the middle of line ${line}; what came before was read.`;
        }
      }
      if (events.length > 0) yield events;
    }
    const last: DecodedEvent[] = [];
    translator.finish?.(last);
    if (last.length > 0) yield last;
  };

  return {
    kind: "decoded",
    bus: reading.bus,
    format: reading.format,
    formatName: reading.formatName,
    channels: reading.channelNames.map((name) => plainChannel(name, "decoded")),
    tickSeconds: RecordClock.tickSeconds,
    originS: first.isTimeOfDay ? 0 : first.whole + first.fraction,
    read,
  };
}

async function firstRecords(source: Source, found: FoundExport, remarks: Remarks): Promise<string[][]> {
  let sample: string[][] = [];
  for await (const records of readRecords(source, found, remarks)) {
    sample = sample.concat(records.map(({ cells }) => cells));
    if (sample.length >= SAMPLE_RECORDS) break;
  }
  return sample.slice(0, SAMPLE_RECORDS);
}

function readingOf(file: string, { layout, titles }: FoundExport, sample: string[][], remarks: Remarks): ExportReading {
  switch (layout) {
    case "spi":
      return spiExport(titles, sample);
    case "i2c":
      return i2cExport(titles, sample, remarks);
    case "data-table":
      return dataTable(file, titles, sample, remarks);
    case "all-analyzers":
      return allAnalyzers(file, sample, remarks);
  }
}
