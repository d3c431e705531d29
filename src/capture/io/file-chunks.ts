import { closeSync, openSync, readSync } from "node:fs";
import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { explainSystemError } from "../problems.ts";
import { ownRoom, type Room } from "./source.ts";
import { letOthersRun } from "./turns.ts";

export interface FileRange {
  /** As the user named it. */
  name: string;
  path: string;
  start: number;
  end: number;
}

/**
 * Reads a range in chunks, each valid until the next is asked for.
 * The system reads ahead by itself, and a round trip to another thread takes longer than the read does.
 */
export async function* fileChunks({ name, path, start, end }: FileRange, room?: Room): AsyncGenerator<Buffer> {
  const explained = <T>(call: () => T): T => {
    try {
      return call();
    } catch (error) {
      throw explainSystemError(name, error);
    }
  };
  const file = explained(() => openSync(path, "r"));
  try {
    const nextBuffer = room ?? ownRoom(Math.min(CHUNK_BYTES, end - start));
    for (let position = start; position < end; ) {
      const buffer = nextBuffer();
      const length = explained(() => readSync(file, buffer, 0, Math.min(buffer.length, end - position), position));
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
      await letOthersRun();
    }
  } finally {
    closeSync(file);
  }
}
