import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import type { Chunk } from "./source.ts";

/**
 * Cuts a stream anew, into chunks of whole records that start on a word boundary and so can be viewed as typed arrays.
 * Bytes that are left over at the end make no record and are dropped.
 */
export async function* wholeRecords(chunks: AsyncIterable<Chunk>, recordBytes: number): AsyncGenerator<Chunk> {
  const step = CHUNK_BYTES - (CHUNK_BYTES % (recordBytes * 4));
  let carried = new Uint8Array();
  for await (const chunk of chunks) {
    let bytes = chunk.bytes;
    if (carried.length > 0 || bytes.byteOffset % 4 !== 0) {
      bytes = new Uint8Array(carried.length + chunk.bytes.length);
      bytes.set(carried);
      bytes.set(chunk.bytes, carried.length);
    }
    const end = bytes.length - (bytes.length % recordBytes);
    carried = new Uint8Array(bytes.subarray(end));
    for (let from = 0; from < end; from += step) {
      yield { bytes: bytes.subarray(from, Math.min(end, from + step)), progress: chunk.progress };
    }
  }
}
