/** One channel of Logic 2's binary export. Layouts: Saleae, "Binary and CSV Export Formats - 2025 Update". */

import { u64At, viewOf } from "../../support/bytes.ts";
import { fileNameOf } from "../../support/words.ts";
import { floatSamples } from "../analog/sample-rows.ts";
import { EdgeRows, maskOf } from "../edges/edge-rows.ts";
import { ByteReader, withReader } from "../io/byte-reader.ts";
import type { Source } from "../io/source.ts";
import { NANOSECOND, PICOSECOND, plainChannel, type ReaderContext, type Recording } from "../recording.ts";
import { analogTickSeconds, isPlausibleRate } from "../sample-rate.ts";
import { ANALOG_EXPORT, DIGITAL_EXPORT, DIGITAL_MEMBER, needsExport, readPreamble } from "./preamble.ts";
import { readExtent } from "./run-lengths.ts";
import { runEdges } from "./run-scanner.ts";

const LONGEST_IN_PICOSECONDS = Number.MAX_SAFE_INTEGER * PICOSECOND;

type Layout = Pick<Recording, "tickSeconds" | "originS" | "sampling" | "edges" | "analog">;

interface ExportFile {
  open(): ByteReader;
  version: number;
  noteGaps(): void;
}

export async function readBinaryExport(source: Source, { remarks }: ReaderContext): Promise<Recording> {
  const open = () => new ByteReader(source.chunks(), source.name);
  const { version, type } = await withReader(open(), readPreamble);
  const noteGaps = () => remarks.note("The export has gaps without data; each line is taken to be steady across them.");
  const file = { open, version, noteGaps };
  const isKnownExport = version === 0 || version === 1;
  let layout: Layout;
  if (type === DIGITAL_MEMBER) layout = await memberLayout(open, source.name);
  else if (isKnownExport && type === DIGITAL_EXPORT) layout = await digitalLayout(file);
  else if (isKnownExport && type === ANALOG_EXPORT) layout = await analogLayout(file);
  else throw needsExport(source.name, `It has version ${version} and type ${type}, which is not a known layout.`);

  // Only the file's name says which channel it holds.
  const fileName = fileNameOf(source.name).replace(/(\.bin)?(\.gz)?$/i, "");
  const number = fileName.match(/(?:digital|analog)[_-](\d+)/i)?.[1];
  const channel = plainChannel(number ? `Channel ${number}` : fileName, layout.analog ? "analog" : "digital");
  return {
    ...layout,
    format: "saleae-binary",
    formatName: "Saleae Logic 2 binary export",
    channels: [channel],
    isPart: true,
  };
}

/** A member that was taken out of a session. */
async function memberLayout(open: () => ByteReader, name: string): Promise<Layout> {
  const { rateHz, firstSample } = await withReader(open(), (reader) => readExtent(reader, name));
  return {
    tickSeconds: 1 / rateHz,
    originS: firstSample / rateHz,
    sampling: { kind: "stated", rateHz },
    edges: (lines) => runEdges([{ reader: open(), mask: maskOf(lines, 0) }], name, firstSample),
  };
}

/** Version 0 holds one stretch of data, and version 1 any number. */
async function countStretches(reader: ByteReader, { version, noteGaps }: ExportFile): Promise<number> {
  await readPreamble(reader);
  const count = version === 0 ? 1 : await reader.u64();
  if (count === 0) throw reader.damage("It holds no data.");
  if (count > 1) noteGaps();
  return count;
}

async function readDigitalStretch(reader: ByteReader, version: number) {
  const fields = await reader.fields(version === 0 ? 28 : 36);
  const timesAt = version === 0 ? 4 : 12;
  const stretch = {
    level: fields.getUint32(0, true),
    rateHz: version === 0 ? undefined : fields.getFloat64(4, true),
    beginS: fields.getFloat64(timesAt, true),
    endS: fields.getFloat64(timesAt + 8, true),
    edgeCount: u64At(fields, timesAt + 16),
  };
  const isSound =
    stretch.level <= 1 && stretch.beginS <= stretch.endS && Number.isFinite(stretch.endS - stretch.beginS);
  if (!isSound || !isPlausibleRate(stretch.rateHz ?? 1)) throw reader.damage("Its level, times or rate make no sense.");
  return stretch;
}

async function digitalLayout(file: ExportFile): Promise<Layout> {
  const first = await withReader(file.open(), async (reader) => {
    await countStretches(reader, file);
    return readDigitalStretch(reader, file.version);
  });
  const tickSeconds = first.endS - first.beginS < LONGEST_IN_PICOSECONDS ? PICOSECOND : NANOSECOND;
  const tickOf = (timeS: number) => Math.round((timeS - first.beginS) / tickSeconds);
  return {
    tickSeconds,
    originS: first.beginS,
    sampling: first.rateHz ? { kind: "stated", rateHz: first.rateHz } : { kind: "unstated" },
    async *edges(lines) {
      const mask = maskOf(lines, 0);
      const rows = new EdgeRows();
      const reader = file.open();
      let reached = 0;
      const add = (timeS: number, levels: number) => {
        const tick = tickOf(timeS);
        if (!(tick >= reached)) throw reader.damage(`Time runs backwards, to ${timeS} s.`);
        reached = tick;
        rows.add(tick, levels);
      };
      try {
        let endTick = 0;
        for (let left = await countStretches(reader, file); left > 0; left--) {
          const stretch = await readDigitalStretch(reader, file.version);
          let levels = stretch.level ? mask : 0;
          add(stretch.beginS, levels);
          for await (const { bytes, progress } of reader.stream(8 * stretch.edgeCount)) {
            const times = viewOf(bytes);
            for (let at = 0; at < bytes.length; at += 8) {
              levels ^= mask;
              add(times.getFloat64(at, true), levels);
            }
            yield* rows.flush(progress);
          }
          endTick = tickOf(stretch.endS);
        }
        if (await reader.hasMore()) throw reader.damage("Data follows the last edge.");
        yield* rows.finish(endTick);
      } finally {
        await reader.close();
      }
    },
  };
}

async function readAnalogStretch(reader: ByteReader, version: number) {
  const fields = await reader.fields(version === 0 ? 32 : 40);
  const beginS = fields.getFloat64(0, true);
  // The rate is the one before downsampling.
  const rateHz = version === 0 ? u64At(fields, 8) / u64At(fields, 16) : fields.getFloat64(16, true) / u64At(fields, 24);
  if (!Number.isFinite(beginS) || !isPlausibleRate(rateHz)) throw reader.damage("Its start or rate makes no sense.");
  return { beginS, rateHz, sampleCount: u64At(fields, fields.byteLength - 8) };
}

async function analogLayout(file: ExportFile): Promise<Layout> {
  const first = await withReader(file.open(), async (reader) => {
    await countStretches(reader, file);
    return readAnalogStretch(reader, file.version);
  });
  const tickSeconds = analogTickSeconds(1 / first.rateHz);
  const periodTicksAt = (rateHz: number) => Number((1 / rateHz / tickSeconds).toPrecision(14));
  async function* samples() {
    const reader = file.open();
    try {
      let reached = 0;
      for (let left = await countStretches(reader, file); left > 0; left--) {
        const { beginS, rateHz, sampleCount } = await readAnalogStretch(reader, file.version);
        const firstTick = (beginS - first.beginS) / tickSeconds;
        if (firstTick < reached) throw reader.damage(`Time runs backwards, to ${beginS} s.`);
        yield* floatSamples(reader.stream(4 * sampleCount), firstTick, periodTicksAt(rateHz));
        reached = firstTick + (sampleCount - 1) * periodTicksAt(rateHz);
      }
      if (await reader.hasMore()) throw reader.damage("Data follows the last sample.");
    } finally {
      await reader.close();
    }
  }
  return {
    tickSeconds,
    originS: first.beginS,
    sampling: { kind: "stated", rateHz: first.rateHz },
    analog: { samples, periodTicks: periodTicksAt(first.rateHz) },
  };
}
