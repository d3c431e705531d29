import { InputError } from "../../support/input-error.ts";
import type { EdgeBatch } from "../capture.ts";
import { EdgeRows, maskOf } from "../edges/edge-rows.ts";
import { iniSection, numberedKeys } from "../io/ini.ts";
import type { Chunk } from "../io/source.ts";
import { wholeRecords } from "../io/whole-records.ts";
import type { Zip } from "../io/zip.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged, quote } from "../problems.ts";
import { plainChannel, type ReaderContext, type Recording } from "../recording.ts";
import { countedSamples, parseRate } from "../sample-rate.ts";

/** Reads a DSView `.dsl` session of logic channels, version 2 or 3. */
export async function readDsviewSession(zip: Zip, context: ReaderContext): Promise<Recording[]> {
  const text = await zip.text("header");
  const version = iniSection(text, "version").get("version") ?? "1";
  const header = iniSection(text, "header");
  const refuse = (cause: string) =>
    new InputError({ file: zip.name, cause, wayOut: "Open it in DSView, and export it as CSV or VCD: File > Export." });
  if (version !== "2" && version !== "3") throw refuse(`Session version ${quote(version)} is not known.`);
  if ((header.get("device mode") ?? "0") !== "0") throw refuse("The session is from the oscilloscope or analog mode.");

  const probes = numberedKeys(header, "probe");
  const sampleCount = Number(header.get("total samples"));
  if (probes.length === 0 || !Number.isSafeInteger(sampleCount) || sampleCount <= 0) {
    throw damaged(zip.name, "member header", "It lists no probes or no samples.");
  }
  if (probes.length > LIMITS.parts) throw pastLimit(zip.name, `It has ${probes.length} channels`);
  const { periodS, sampling } = countedSamples(parseRate(header.get("samplerate")) ?? context.sampleRateHz);
  const blocks = probes.map(({ number }) => zip.series(`L-${number}/`, 0));
  const stored = Math.min(...blocks.map((members) => 8 * members.reduce((sum, { size }) => sum + size, 0)));
  if (stored === 0) throw damaged(zip.name, undefined, "A channel holds no samples.");
  // DSView saves whole words, and drops the odd samples at the end.
  if (stored <= sampleCount - 64) {
    context.remarks.truncated = `The session holds only ${stored} of its ${sampleCount} samples; those were read.`;
  }

  return probes.map(({ name }, index) => ({
    format: "dsview-dsl",
    formatName: "DSView session",
    channels: [plainChannel(name, "digital")],
    tickSeconds: periodS,
    originS: 0,
    sampling,
    edges: (lines) => bitEdges(zip.read(blocks[index]), Math.min(sampleCount, stored), maskOf(lines, 0)),
  }));
}

/** Finds the edges in a stream of one bit for each sample, the earliest in bit 0. */
async function* bitEdges(chunks: AsyncIterable<Chunk>, sampleCount: number, mask: number): AsyncGenerator<EdgeBatch> {
  const rows = new EdgeRows();
  let first = 0;
  for await (const { bytes, progress } of wholeRecords(chunks, 1)) {
    addEdges(rows, wordsOf(bytes), first, Math.min(sampleCount, first + 8 * bytes.length), mask);
    first += 8 * bytes.length;
    yield* rows.flush(progress);
  }
  yield* rows.finish(sampleCount);
}

function wordsOf(bytes: Uint8Array): Int32Array {
  if (bytes.length % 4 === 0) return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  return words;
}

function addEdges(rows: EdgeRows, words: Int32Array, first: number, end: number, mask: number): void {
  // All ones or all zeros: what a word looks like while nothing happens. Starting wrong gives the starting level a row.
  let idle = words[0] & 1 ? 0 : -1;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === idle) continue;
    for (let changes = word ^ ((word << 1) | (idle & 1)); changes !== 0; changes &= changes - 1) {
      const bit = 31 - Math.clz32(changes & -changes);
      const sample = first + 32 * index + bit;
      if (sample >= end) return;
      rows.add(sample, (word >>> bit) & 1 ? mask : 0);
    }
    idle = word >> 31;
  }
}
