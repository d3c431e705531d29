import { createGunzip, createInflateRaw, gunzipSync, inflateRawSync } from "node:zlib";
import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { InputError } from "../../support/input-error.ts";
import { damaged } from "../problems.ts";
import { type FileRange, fileChunks } from "./file-chunks.ts";
import { type Chunk, CutShort } from "./source.ts";

interface Packing {
  container: "gzip" | "raw";
  chunkBytes: number;
  place?: string;
}

/** Up to this, setting up a stream takes longer than inflating does. */
export const MOST_BYTES_AT_ONCE = 2 * 1024 * 1024;

/** All the content of a small range, or nothing where it is large or damaged. */
export async function inflateAtOnce(range: FileRange, container: Packing["container"]): Promise<Buffer | undefined> {
  if (range.end - range.start > CHUNK_BYTES) return undefined;
  for await (const bytes of fileChunks(range)) {
    try {
      return (container === "gzip" ? gunzipSync : inflateRawSync)(bytes, { maxOutputLength: MOST_BYTES_AT_ONCE });
    } catch {
      // Streaming it will save what can be saved, or explain the fault.
      break;
    }
  }
  return undefined;
}

/** Inflates on zlib's thread, one chunk ahead of the consumer. Throws `CutShort` after the last byte of a cut stream. */
export async function* inflate(range: FileRange, { container, chunkBytes, place }: Packing): AsyncGenerator<Chunk> {
  const options = { chunkSize: chunkBytes, readableHighWaterMark: chunkBytes + 1 };
  const stream = container === "gzip" ? createGunzip(options) : createInflateRaw(options);
  const chunkOf = (bytes: Buffer) => ({ bytes, progress: stream.bytesWritten / (range.end - range.start) });

  // Ending only after the last write is done keeps zlib from discarding that write's output when the stream is cut.
  const feed = async () => {
    for await (const bytes of fileChunks(range)) {
      if (stream.destroyed) return;
      await new Promise<void>((resolve) => {
        const done = () => {
          stream.off("close", done);
          resolve();
        };
        stream.on("close", done).write(bytes, done);
      });
    }
    stream.end();
  };
  const feeding = feed().catch((error: Error) => stream.destroy(error));

  try {
    for await (const bytes of stream) yield chunkOf(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const where = place ?? `near byte ${stream.bytesWritten}`;
    if (code !== "Z_BUF_ERROR") throw damaged(range.name, where, `The compressed data is damaged (${message}).`);
    for (let bytes = stream.read(); bytes; bytes = stream.read()) yield chunkOf(bytes);
    throw new CutShort(range.name, where);
  } finally {
    stream.destroy();
    await feeding;
  }
}
