import { InputError } from "../../support/input-error.ts";
import type { ByteFile, Room } from "../../support/platform.ts";
import { SAVE_AGAIN } from "../problems.ts";

export interface Chunk {
  /** Valid until the next chunk is asked for. */
  bytes: Uint8Array;
  progress: number;
}

/** A file's content, unpacked if it was gzipped, and in UTF-8 without a byte-order mark if it was UTF-16. */
export interface Source {
  /** As the user named it. */
  name: string;
  /** As it is stored. */
  file: ByteFile;
  gzipped: boolean;
  /** The start of the content, for recognising the format. */
  head: Uint8Array;
  headIsWhole: boolean;
  chunks(room?: Room): AsyncIterable<Chunk>;
}

/** Compressed data ended early. Readers of text catch it, since what came before is still of use. */
export class CutShort extends InputError {
  constructor(file: string, place: string) {
    super({ file, place, cause: "The compressed data is cut off.", wayOut: SAVE_AGAIN });
  }
}
