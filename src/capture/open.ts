import { createReadStream, statSync } from "node:fs";
import { InputError } from "../support/input-error.ts";
import type { Capture } from "./capture.ts";
import { openSource } from "./io/open-source.ts";
import type { Source } from "./io/source.ts";
import { Spool } from "./io/spool.ts";
import { LIMITS, pastLimit } from "./limits.ts";
import { explainSystemError } from "./problems.ts";
import { type Content, readSource } from "./recognise.ts";
import { type ReaderContext, Remarks } from "./recording.ts";
import { signatureOf } from "./signature.ts";
import { Waveform } from "./waveform.ts";

export interface OpenOptions {
  /** Only for files that cannot be timed without it, such as those that count samples. */
  sampleRateHz?: number;
}

const STANDARD_INPUT = "-";

/** Opens a file, standard input (`-`) or a folder of parts; several paths become one capture on a common time axis. */
export async function openCapture(paths: string[], options: OpenOptions = {}): Promise<Capture> {
  const name = paths.join(" + ");
  const spool = new Spool();
  const context = { remarks: new Remarks(), sampleRateHz: options.sampleRateHz };
  try {
    const files = await filesOf(paths);
    if (files.length > LIMITS.parts) throw pastLimit(name, `The capture is made of ${files.length} files`);
    const contents: Content[] = [];
    for (const file of files) contents.push(await readSource(await sourceOf(file, spool), context));
    return captureOf(name, contents, context, async () => spool.remove());
  } catch (error) {
    spool.remove();
    throw explainSystemError(name, error);
  }
}

/** Whether these files are evidently pieces of one recording, and not separate captures. Never throws. */
export async function arePartsOfOneCapture(paths: string[]): Promise<boolean> {
  return paths.length > 1 && (await import("./parts.ts")).areParts(paths);
}

/** A cheap test for listing a folder. A damaged file with a capture's extension passes, so that it gets reported. */
export async function looksLikeCapture(path: string): Promise<boolean> {
  return (await import("./sniff.ts")).sniff(path);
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

/** The paths, with each folder replaced by the parts in it. */
export async function filesOf(paths: string[]): Promise<string[]> {
  return (await Promise.all(paths.map(filesAt))).flat();
}

export function isFolder(path: string): boolean {
  try {
    return path !== STANDARD_INPUT && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function filesAt(path: string): Promise<string[]> {
  return isFolder(path) ? (await import("./parts.ts")).partsInFolder(path) : [path];
}

async function sourceOf(file: string, spool: Spool): Promise<Source> {
  const name = file === STANDARD_INPUT ? "standard input" : file;
  try {
    const { path, size } = await storedCopy(file, spool);
    const source = await openSource(name, path, size);
    if (!source.gzipped || signatureOf(source.head) !== "zip") return source;
    // A zip is read from its end, which a gzip stream does not allow.
    const unpacked = await spool.keep(contentOf(source));
    return await openSource(name, unpacked.path, unpacked.size);
  } catch (error) {
    throw explainSystemError(name, error);
  }
}

/** A capture is read more than once, so whatever arrives through a pipe is first saved. */
async function storedCopy(file: string, spool: Spool): Promise<{ path: string; size: number }> {
  if (file === STANDARD_INPUT) {
    if (!process.stdin.isTTY) return spool.keep(process.stdin);
    throw new InputError({ cause: "Standard input is a terminal.", wayOut: "Pipe a capture in, or name a file." });
  }
  const stats = statSync(file);
  return stats.isFIFO() || stats.isSocket() ? spool.keep(pipeAt(file)) : { path: file, size: stats.size };
}

function pipeAt(file: string): AsyncIterable<Uint8Array> {
  return file === "/dev/stdin" ? process.stdin : { [Symbol.asyncIterator]: () => createReadStream(file).iterator() };
}

async function* contentOf(source: Source): AsyncGenerator<Buffer> {
  for await (const { bytes } of source.chunks()) yield bytes;
}
