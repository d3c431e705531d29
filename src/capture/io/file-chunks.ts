import { open } from "node:fs/promises";
import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import { explainSystemError } from "../problems.ts";

/** Each read is a round trip to another thread, so reads are larger. */
const READ_BYTES = 4 * CHUNK_BYTES;

export interface FileRange {
  /** As the user named it. */
  name: string;
  path: string;
  start: number;
  end: number;
}

/** Reads a range in chunks, each valid until the next is asked for. The disk works one chunk ahead of the consumer. */
export async function* fileChunks({ name, path, start, end }: FileRange): AsyncGenerator<Buffer> {
  const explain = (error: unknown): never => {
    throw explainSystemError(name, error);
  };
  const file = await open(path).catch(explain);
  const readAt = (position: number, buffer: Buffer) => {
    const reading = file.read(buffer, 0, Math.min(buffer.length, end - position), position);
    // A failure is reported when the chunk is awaited, which may be never.
    reading.catch(() => {});
    return reading;
  };
  try {
    const size = Math.min(READ_BYTES, end - start);
    let spare: Buffer = Buffer.allocUnsafeSlow(size);
    let reading = readAt(start, Buffer.allocUnsafeSlow(size));
    for (let position = start; position < end; ) {
      const { buffer, bytesRead } = await reading.catch(explain);
      if (bytesRead === 0) return;
      position += bytesRead;
      if (position < end) reading = readAt(position, spare);
      spare = buffer;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
