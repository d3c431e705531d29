import { InputError } from "../../support/input-error.ts";
import { grouped } from "../../support/words.ts";
import { maskOf } from "../edges/edge-rows.ts";
import { ByteReader } from "../io/byte-reader.ts";
import { iniSection, numberedKeys } from "../io/ini.ts";
import type { Zip } from "../io/zip.ts";
import type { Member } from "../io/zip-directory.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { damaged, quote } from "../problems.ts";
import { type Lines, plainChannel, type ReaderContext, type Recording } from "../recording.ts";
import { countedSamples, parseRate } from "../sample-rate.ts";
import { planeEdges } from "./plane-scanner.ts";

function samplesIn(members: Member[]): number {
  return 8 * members.reduce((sum, { size }) => sum + size, 0);
}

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
  const stored = Math.min(...blocks.map(samplesIn));
  if (stored === 0) throw damaged(zip.name, undefined, "A channel holds no samples.");
  // DSView saves whole words, and drops the odd samples at the end. For a range it still states the whole capture's count.
  const isRange = blocks.every(
    (members) => members.length === Number(header.get("total blocks")) && samplesIn(members) === stored,
  );
  if (stored <= sampleCount - 64) {
    if (isRange) context.remarks.note(`The session is a range of ${grouped(stored)} samples; time 0 is its start.`);
    else context.remarks.truncated = `The session holds only ${stored} of its ${sampleCount} samples; those were read.`;
  }

  const edges = (lines: Lines) => {
    const planes = blocks.flatMap((members, channel) => {
      const mask = maskOf(lines, channel);
      return mask ? { mask, reader: new ByteReader(zip.read(members), zip.name) } : [];
    });
    return planeEdges(planes, Math.min(sampleCount, stored));
  };
  const channels = probes.map(({ name }) => plainChannel(name, "digital"));
  return [
    { format: "dsview-dsl", formatName: "DSView session", channels, tickSeconds: periodS, originS: 0, sampling, edges },
  ];
}
