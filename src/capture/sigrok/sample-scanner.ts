import { CHUNK_BYTES } from "../../kernels/shared/scanner-layout.ts";
import type { Room } from "../../support/platform.ts";
import type { EdgeBatch } from "../capture.ts";
import { ScannerKernel } from "../edges/scanner-kernel.ts";
import type { Chunk } from "../io/source.ts";
import { wholeRecords } from "../io/whole-records.ts";

interface SampleCalls {
  configure(unitBytes: number): void;
  request(bit: number, mask: number): void;
  scan(end: number, firstSample: number): void;
}

/** Finds the edges in a stream that stores every sample. `bits` gives each requested line's bit within a sample. */
export async function* sampleEdges(
  read: (room: Room) => AsyncIterable<Chunk>,
  unitBytes: number,
  bits: readonly (number | undefined)[],
): AsyncGenerator<EdgeBatch> {
  const kernel = new ScannerKernel<SampleCalls>("samples");
  const { calls, block, rows } = kernel;
  calls.configure(unitBytes);
  for (const [position, bit] of bits.entries()) if (bit !== undefined) calls.request(bit, 1 << position);
  const chunks = read(() => block.subarray(0, CHUNK_BYTES));
  let samples = 0;
  for await (const { bytes, progress } of wholeRecords(chunks, unitBytes)) {
    block.set(bytes);
    kernel.handRowsOver();
    calls.scan(bytes.length, samples);
    kernel.takeRowsBack();
    samples += bytes.length / unitBytes;
    yield* rows.flush(progress);
  }
  yield* rows.finish(samples);
}
