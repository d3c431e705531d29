import type { Transform } from "node:stream";
import { createGunzip, createInflateRaw } from "node:zlib";
import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { InputError } from "../../support/input-error.ts";
import { damaged } from "../problems.ts";
import { type FileRange, fileChunks } from "./file-chunks.ts";
import { hasInternals, inflateInPlace } from "./inflate-in-place.ts";
import { type Chunk, CutShort, type Room } from "./source.ts";

/** Text inflates slowly enough for a second thread to pay, once there is this much of it packed. */
const LONG_GZIP_BYTES = 1024 * 1024;

/** Inflates on zlib's thread, one chunk ahead of the consumer. */
async function* inflateAhead(stream: Transform, packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // Ending only after the last write is done keeps zlib from discarding that write's output when the stream is cut.
  const feed = async () => {
    for await (const bytes of packed) {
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
    for await (const bytes of stream) yield bytes;
  } catch (error) {
    if (isCutOff(error)) for (let bytes = stream.read(); bytes; bytes = stream.read()) yield bytes;
    throw error;
  } finally {
    stream.destroy();
    await feeding;
  }
}

function isCutOff(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
}

/** Throws `CutShort` after the last byte of a cut stream. */
export async function* inflate(
  range: FileRange,
  container: "gzip" | "raw",
  { place, room }: { place?: string; room?: Room } = {},
): AsyncGenerator<Chunk> {
  const packedBytes = range.end - range.start;
  const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: CHUNK_BYTES + 1 };
  const stream = container === "gzip" ? createGunzip(options) : createInflateRaw(options);
  const isLongGzip = container === "gzip" && packedBytes > LONG_GZIP_BYTES;
  const packed = fileChunks(range);
  try {
    const chunks =
      !isLongGzip && hasInternals(stream) ? inflateInPlace(stream, packed, room) : inflateAhead(stream, packed);
    for await (const bytes of chunks) yield { bytes, progress: stream.bytesWritten / packedBytes };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const where = place ?? `near byte ${stream.bytesWritten}`;
    if (isCutOff(error)) throw new CutShort(range.name, where);
    throw damaged(range.name, where, `The compressed data is damaged (${(error as Error).message}).`);
  } finally {
    stream.destroy();
  }
}
