import { InputError } from "../../support/input-error.ts";
import { SAVE_AGAIN } from "../problems.ts";

export interface Chunk {
  /** Valid until the next chunk is asked for. */
  bytes: Buffer;
  progress: number;
}

/** Lends `CHUNK_BYTES` for the next chunk, which saves a reader from copying it there. A chunk may still lie elsewhere. */
export type Room = () => Buffer;

export function ownRoom(bytes: number): Room {
  const buffer = Buffer.allocUnsafeSlow(bytes);
  return () => buffer;
}

/** A file's content, unpacked if it was gzipped, and in UTF-8 without a byte-order mark if it was UTF-16. */
export interface Source {
  /** As the user named it. */
  name: string;
  path: string;
  /** On disk. */
  size: number;
  gzipped: boolean;
  /** The start of the content, for recognising the format. */
  head: Buffer;
  headIsWhole: boolean;
  chunks(room?: Room): AsyncIterable<Chunk>;
}

/** Compressed data ended early. Readers of text catch it, since what came before is still of use. */
export class CutShort extends InputError {
  constructor(file: string, place: string) {
    super({ file, place, cause: "The compressed data is cut off.", wayOut: SAVE_AGAIN });
  }
}
