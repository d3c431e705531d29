import { createGunzip, createInflateRaw } from "node:zlib";
import { CHUNK_BYTES } from "../kernels/shared/scanner-layout.ts";

/** Inflates on zlib's thread, one chunk ahead of the consumer. */
export async function* inflate(packed: AsyncIterable<Uint8Array>, container: string): AsyncGenerator<Uint8Array> {
  const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: CHUNK_BYTES + 1 };
  const stream = container === "gzip" ? createGunzip(options) : createInflateRaw(options);
  // Ending only after the last write is done keeps zlib from discarding that write's output when the stream is cut.
  const feed = async () => {
    for await (const bytes of packed) {
      await new Promise<void>((resolve) => {
        const done = () => {
          stream.off("close", done);
          resolve();
        };
        stream.on("close", done).write(bytes, done);
      });
      if (stream.destroyed) return;
    }
    stream.end();
  };
  const feeding = feed().catch((error: Error) => stream.destroy(error));
  try {
    yield* stream;
  } catch (error) {
    if (stream.writableEnded) for (let bytes = stream.read(); bytes; bytes = stream.read()) yield bytes;
    throw error;
  } finally {
    stream.destroy();
    await feeding;
  }
}
