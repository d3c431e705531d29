import { BLOCK_BYTES, CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { InputError } from "../../support/input-error.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import { SAVE_AGAIN } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { CutShort, type Source } from "./source.ts";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;

export const CUT_GZIP = "The compressed file is cut off; what came before the cut was read.";

export interface TextScanner {
  /** What a block must end with, so that the scanner's loops need no bounds checks. */
  readonly boundary: "line" | "word";
  /** Where the text is to be put, for a scanner with a kernel. */
  readonly block?: Uint8Array;
  /** Scans `bytes` up to `end`, where `bytes[0]` lies at `offset` in the text. What it leaves comes again. */
  scan(bytes: Uint8Array, end: number, offset: number, isLast?: boolean): number;
}

/** Thrown by a scanner, which knows its place in the block but, for speed, not its line. */
export class BadText extends Error {
  constructor(
    readonly at: number,
    cause: string,
    /** `mayBeCut`: at the very end of a file, this is what being cut off looks like. */
    readonly details: { mayBeCut?: boolean; wayOut?: string } = {},
  ) {
    super(cause);
  }
}

/** Feeds the text from byte `start` on to a scanner, and yields the progress after each block. */
export async function* scanText(
  source: Source,
  start: number,
  scanner: TextScanner,
  remarks: Remarks,
): AsyncGenerator<number> {
  const block = scanner.block ?? new Uint8Array(BLOCK_BYTES);
  let offset = start;
  let held = 0;
  let skip = start;
  let inLastRecord = false;
  try {
    for await (const { bytes, progress } of source.chunks(() => block.subarray(held, held + CHUNK_BYTES))) {
      for (let from = skip; from < bytes.length; from += CHUNK_BYTES) {
        const piece = bytes.subarray(from, from + CHUNK_BYTES);
        block.set(piece, held);
        held += piece.length;
        const used = scanner.scan(block, lastBoundary(block, held, scanner.boundary), offset);
        block.copyWithin(0, used, held);
        held -= used;
        offset += used;
        if (held > LIMITS.lineBytes) {
          throw pastLimit(source.name, "A line is longer than 1 MB", `line ${await lineAt(source, offset)}`);
        }
        yield progress;
      }
      skip = Math.max(0, skip - bytes.length);
    }
    inLastRecord = true;
    block[held++] = LF;
    if (scanner.scan(block, held, offset, true) < held)
      throw new BadText(0, "The record is cut off.", { mayBeCut: true });
    yield 1;
  } catch (error) {
    if (error instanceof CutShort) {
      remarks.truncated = CUT_GZIP;
      return;
    }
    if (!(error instanceof BadText)) throw error;
    const place = `line ${await lineAt(source, offset + error.at)}`;
    if (!(inLastRecord && error.details.mayBeCut)) {
      const wayOut = error.details.wayOut ?? SAVE_AGAIN;
      throw new InputError({ file: source.name, place, cause: error.message, wayOut });
    }
    remarks.truncated = `The file stops in the middle of ${place}; what came before was read.`;
  }
}

function lastBoundary(bytes: Uint8Array, length: number, boundary: TextScanner["boundary"]): number {
  let end = length;
  if (boundary === "word") while (end > 0 && bytes[end - 1] > SPACE) end--;
  else while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  return end;
}

/** Finds the line that holds a byte by reading the text again, which only a faulty file has to pay for. */
export async function lineAt(source: Source, offset: number): Promise<number> {
  let line = 1;
  let previous = 0;
  let left = offset;
  for await (const { bytes } of source.chunks()) {
    const end = Math.min(left, bytes.length);
    for (let at = 0; at < end; at++) {
      const byte = bytes[at];
      if (byte === CR || (byte === LF && previous !== CR)) line++;
      previous = byte;
    }
    left -= end;
    if (left === 0) break;
  }
  return line;
}
