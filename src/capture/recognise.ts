import { InputError } from "../support/input-error.ts";
import type { Source } from "./io/source.ts";
import { damaged } from "./problems.ts";
import type { DecodedRecording, ReaderContext, Recording } from "./recording.ts";
import { signatureOf } from "./signature.ts";

export type Content = Recording[] | DecodedRecording;

/** Hands a file to the reader for its content. Each is loaded only when needed, since start-up time counts. */
export async function readSource(source: Source, context: ReaderContext): Promise<Content> {
  switch (signatureOf(source.head)) {
    case "empty":
      throw damaged(source.name, undefined, source.headIsWhole ? "It is empty." : "It starts with nothing but blanks.");
    case "vcd":
      return [await (await import("./vcd/vcd.ts")).readVcd(source, context)];
    case "zip":
      return readArchive(source, context);
    case "saleae-binary":
      return [await (await import("./saleae/binary-export.ts")).readBinaryExport(source, context)];
    case "bus-log":
      return (await import("./log/bus-log.ts")).readBusLog(source, context);
    case "text":
      return readTable(source, context);
    case "logicdata":
      throw new InputError({
        file: source.name,
        cause: "This is a Saleae Logic 1.x session, whose format is closed.",
        wayOut: "Open it in Logic 1.x, choose Options > Export data, and export it as CSV or VCD.",
      });
    case "binary": {
      const recordings = (await import("./saleae/logic1-analog.ts")).readLogic1Analog(source, context.remarks);
      if (!recordings) throw unrecognised(source, "It is a binary file of no known capture format.");
      return recordings;
    }
  }
}

async function readArchive(source: Source, context: ReaderContext): Promise<Recording[]> {
  const zip = await (await import("./io/zip.ts")).Zip.open(source.file);
  if (zip.members.has("metadata")) return (await import("./sigrok/session.ts")).readSigrokSession(zip, context);
  if (zip.members.has("meta.json")) return (await import("./saleae/session.ts")).readSaleaeSession(zip, context);
  if (zip.members.has("header")) return (await import("./dsview/session.ts")).readDsviewSession(zip, context);
  throw unrecognised(source, "It is a zip archive, but no Saleae, sigrok or DSView session; unpack it first.");
}

async function readTable(source: Source, context: ReaderContext): Promise<Content> {
  const { readHead } = await import("./csv/head.ts");
  const { findExport } = await import("./decoded/find-export.ts");
  const head = await readHead(source);
  const found = findExport(source.name, head);
  if (found) return (await import("./decoded/decoded-export.ts")).readDecodedExport(source, found, context);

  const recordings = await (await import("./csv/waveform-csv.ts")).readWaveformCsv(source, head, context);
  if (recordings) return recordings;
  if (head.rows.length === 0 && !source.headIsWhole)
    throw unrecognised(source, "Its first 64 kB hold no whole line of a table.");
  if (head.rows.length <= 2 && /^\W*time/i.test(head.rows[0]?.text ?? "")) {
    throw damaged(source.name, undefined, "It has a title line but no rows of data.");
  }
  throw unrecognised(
    source,
    "It is not recognised as a capture: it is no VCD, no bus log and no table of times and levels.",
  );
}

function unrecognised(source: Source, cause: string): InputError {
  const wayOut = "Give a session file (.sal, .sr, .dsl), or export the capture as CSV or VCD.";
  return new InputError({ file: source.name, cause, wayOut });
}
