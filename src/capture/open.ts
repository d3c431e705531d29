import { platform } from "#platform";
import { InputError } from "../support/input-error.ts";
import type { ByteFile } from "../support/platform.ts";
import type { Capture } from "./capture.ts";
import { type CaptureInput, nameOf, openInput } from "./input.ts";
import { openSource } from "./io/open-source.ts";
import type { Source } from "./io/source.ts";
import { LIMITS, pastLimit } from "./limits.ts";
import { type Content, readSource } from "./recognise.ts";
import { type ReaderContext, Remarks } from "./recording.ts";
import { signatureOf } from "./signature.ts";
import { Waveform } from "./waveform.ts";

export interface OpenOptions {
  /** Only for files that cannot be timed without it, such as those that count samples. */
  sampleRateHz?: number;
}

/** Opens a file or a folder of parts; several inputs become one capture on a common time axis. */
export async function openCapture(inputs: readonly CaptureInput[], options: OpenOptions = {}): Promise<Capture> {
  const name = inputs.map(nameOf).join(" + ");
  const context = { remarks: new Remarks(), sampleRateHz: options.sampleRateHz };
  const opened: ByteFile[] = [];
  const close = async () => {
    for (const file of opened.splice(0)) file.close?.();
  };
  const sourceOf = (file: ByteFile) => {
    opened.push(file);
    return openSource(file);
  };
  try {
    const files = await filesOf(inputs);
    if (files.length > LIMITS.parts) throw pastLimit(name, `The capture is made of ${files.length} files`);
    const contents: Content[] = [];
    for (const input of files) {
      let source = await sourceOf(await openInput(input));
      // A zip is read from its end, which a gzip stream does not allow.
      if (source.gzipped && signatureOf(source.head) === "zip")
        source = await sourceOf(await platform.keep(source.name, contentOf(source)));
      contents.push(await readSource(source, context));
    }
    return captureOf(name, contents, context, close);
  } catch (error) {
    await close();
    throw error;
  }
}

/** Whether these files are evidently pieces of one recording, and not separate captures. Never throws. */
export async function arePartsOfOneCapture(inputs: readonly CaptureInput[]): Promise<boolean> {
  return inputs.length > 1 && (await import("./parts.ts")).areParts(inputs);
}

/** What tells one Logic 2 export from another in the same folder. */
const EXPORT_PART = /(?:digital|analog)(?:[_-]\d+)?(\.csv|\.bin)(?:\.gz)?$/i;

/** Sorts files into captures, each of one file or of its parts. */
export async function groupedIntoCaptures<Input extends CaptureInput>(files: Input[]): Promise<Input[][]> {
  if (await arePartsOfOneCapture(files)) return [files];
  const exports = new Map<string, Input[]>();
  for (const file of files) {
    const key = nameOf(file).replace(EXPORT_PART, "\0$1");
    exports.set(key, [...(exports.get(key) ?? []), file]);
  }
  const groups: Input[][] = [];
  for (const parts of exports.values()) {
    groups.push(...((await arePartsOfOneCapture(parts)) ? [parts] : parts.map((part) => [part])));
  }
  return groups;
}

/** A cheap test for listing a folder. A damaged file with a capture's extension passes, so that it gets reported. */
export async function looksLikeCapture(input: CaptureInput): Promise<boolean> {
  return (await (await import("./sniff.ts")).sniff(input)) !== undefined;
}

export function captureOf(
  name: string,
  contents: Content[],
  { remarks }: ReaderContext,
  close: () => Promise<void>,
): Capture {
  const waveforms = contents.filter((content) => Array.isArray(content));
  const [first] = contents;
  if (contents.length === 1 && !Array.isArray(first)) {
    return {
      ...first,
      name,
      notes: remarks.notes,
      get truncated() {
        return remarks.truncated;
      },
      close,
    };
  }
  const refuse = (cause: string) => new InputError({ file: name, cause, wayOut: "Give each file on its own." });
  if (contents.length === 0) throw refuse("No capture was named.");
  if (waveforms.length < contents.length)
    throw refuse("A bus log or an analyzer's export of bytes cannot be merged with other files.");
  const recordings = waveforms.flat();
  if (new Set(recordings.map(({ epochS }) => epochS === undefined)).size > 1) {
    throw refuse("Some of the files give the time of day and others do not, so they share no time axis.");
  }
  return new Waveform(name, recordings, remarks, close);
}

/** The inputs, with each folder replaced by the parts in it. */
export async function filesOf<Input extends CaptureInput>(inputs: readonly Input[]): Promise<(Input | string)[]> {
  const files: (Input | string)[] = [];
  for (const input of inputs) {
    if (typeof input === "string" && isFolder(input))
      files.push(...(await (await import("./parts.ts")).partsInFolder(input)));
    else files.push(input);
  }
  return files;
}

export function isFolder(path: string): boolean {
  return path !== "-" && platform.kindOf(path) === "folder";
}

async function* contentOf(source: Source): AsyncGenerator<Uint8Array> {
  for await (const { bytes } of source.chunks()) yield bytes;
}
