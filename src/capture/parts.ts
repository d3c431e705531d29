import { platform } from "#platform";
import { InputError } from "../support/input-error.ts";
import { inNaturalOrder } from "../support/words.ts";
import { readHead } from "./csv/head.ts";
import { type CaptureInput, nameOf, openInput } from "./input.ts";
import { openSource } from "./io/open-source.ts";
import { LIMITS } from "./limits.ts";
import { readSource } from "./recognise.ts";
import { type Recording, Remarks } from "./recording.ts";
import { signatureOf } from "./signature.ts";
import { sniff } from "./sniff.ts";

/** The names that Logic 2 gives the files of one export. */
const BINARY_PART = /^(.*?)(?:digital|analog)[_-]\d+\.bin(?:\.gz)?$/i;
const CSV_PART = /^(.*?)(digital|analog)\.csv(?:\.gz)?$/i;

export async function partsInFolder(folder: string): Promise<string[]> {
  const found = { capture: [] as string[], "bus-log": [] as string[] };
  for (const path of platform.list(folder).sort(inChannelOrder)) {
    const kind = await sniff(path);
    if (kind) found[kind].push(path);
  }
  // A log beside a recording is most likely what was decoded from it.
  const captures = found.capture.length > 0 ? found.capture : found["bus-log"];
  if (captures.length === 1 || (await areParts(captures))) return captures;
  const cause =
    captures.length === 0
      ? "The folder holds no capture."
      : `The folder holds ${captures.length} files that are not the parts of one capture.`;
  throw new InputError({ file: folder, cause, wayOut: "Name the capture's file or files." });
}

export async function areParts(inputs: readonly CaptureInput[]): Promise<boolean> {
  const paths = inputs.map(nameOf);
  if (paths.length < 2 || paths.length > LIMITS.parts) return false;
  if (isOneExport(paths, BINARY_PART) || isOneExport(paths, CSV_PART)) return true;
  try {
    const recordings: Recording[] = [];
    for (const input of inputs) {
      const recording = await singlePart(input);
      if (!recording) return false;
      recordings.push(recording);
    }
    return fitTogether(recordings);
  } catch {
    // A file that cannot be read is reported when it is opened on its own.
    return false;
  }
}

/** Digital before analog, and channel 2 before channel 10. */
function inChannelOrder(a: string, b: string): number {
  const key = (path: string) => path.replace(/analog(?=[^/\\]*$)/i, "~");
  return inNaturalOrder(key(a), key(b));
}

function isOneExport(paths: string[], pattern: RegExp): boolean {
  const prefixes = new Set(paths.map((path) => path.match(pattern)?.[1]));
  const names = new Set(paths.map((path) => path.replace(/\.gz$/i, "")));
  return !prefixes.has(undefined) && prefixes.size === 1 && names.size === paths.length;
}

async function singlePart(input: CaptureInput): Promise<Recording | undefined> {
  if (typeof input === "string" && platform.kindOf(input) !== "file") return undefined;
  const source = await openSource(await openInput(input));
  const signature = signatureOf(source.head);
  if (signature !== "saleae-binary" && signature !== "text") return undefined;
  // A table of levels is a capture in itself, and opening one can take a pass over all of it.
  if (
    signature === "text" &&
    (await readHead(source)).rows.slice(-20).every(({ cells }) => /^[01]$/.test(cells[cells.length - 1]))
  ) {
    return undefined;
  }
  const content = await readSource(source, { remarks: new Remarks() });
  return Array.isArray(content) && content.length === 1 && content[0].isPart ? content[0] : undefined;
}

/** Different channels, from the same kind of instrument, that start at the same moment. */
function fitTogether(recordings: Recording[]): boolean {
  const [first] = recordings;
  const channels = recordings.flatMap(({ channels }) => channels.map(({ kind, name }) => `${kind} ${name}`));
  const sharesAxis = ({ format, originS, sampling }: Recording) =>
    format === first.format &&
    Math.abs(originS - first.originS) < 1e-9 &&
    (format === "saleae-binary" || JSON.stringify(sampling) === JSON.stringify(first.sampling));
  return new Set(channels).size === channels.length && recordings.every(sharesAxis);
}
