import { PLANE_BYTES, RunsStop } from "../../kernels/shared/scanner-layout.ts";
import type { EdgeBatch } from "../capture.ts";
import { type Plane, ScannerKernel } from "../edges/scanner-kernel.ts";
import { readChunk, readRunHeader } from "./run-lengths.ts";

/** More than one run's length takes. */
const RUN_BYTES = 16;

interface RunCalls {
  addPlane(mask: number): void;
  startChunk(plane: number, sample: number, level: boolean): void;
  refill(plane: number, bytes: number): void;
  bytesUsed(plane: number): number;
  sampleReached(plane: number): number;
  scan(endSample: number): number;
}

/** The edges of a session's channels, counted from `firstSample`. It closes the readers. */
export async function* runEdges(planes: Plane[], file: string, firstSample: number): AsyncGenerator<EdgeBatch> {
  const kernel = new ScannerKernel<RunCalls>("runs");
  const { calls, block, rows } = kernel;
  let [trimEnd, lastSample] = [Number.POSITIVE_INFINITY, 0];

  /** Fills a plane anew each time that it is resumed. */
  async function* refills({ reader }: Plane, plane: number): AsyncGenerator<void> {
    const header = await readRunHeader(reader, file);
    trimEnd = Math.min(trimEnd, (header.trimEnd ?? trimEnd) - firstSample);
    let reached: number | undefined;
    for (let index = 0; index < header.chunkCount; index++) {
      const { start, end, level, runs } = await readChunk(reader, header.version);
      if (start !== (reached ?? start)) throw reader.damage("A chunk does not start where the last ended.");
      calls.startChunk(plane, start - firstSample, level !== 0);
      let used = 0;
      for (; used < runs.length; used += calls.bytesUsed(plane)) {
        const piece = runs.subarray(used, used + PLANE_BYTES);
        block.set(piece, plane * PLANE_BYTES);
        calls.refill(plane, Math.min(piece.length, PLANE_BYTES - RUN_BYTES));
        yield;
      }
      reached = calls.sampleReached(plane) + firstSample;
      if (reached !== end || used !== runs.length) throw reader.damage("A chunk's runs do not add up to its length.");
    }
    if (await reader.hasMore()) throw reader.damage("Data follows the last chunk.");
    lastSample = Math.max(lastSample, (reached ?? 0) - firstSample);
    calls.startChunk(plane, Number.POSITIVE_INFINITY, false);
  }

  try {
    const feeds = planes.map(refills);
    for (const feed of feeds) await feed.next();
    for (const { mask } of planes) calls.addPlane(mask);
    for (let stop: number = RunsStop.full; stop !== RunsStop.ended; ) {
      kernel.handRowsOver();
      stop = calls.scan(trimEnd);
      kernel.takeRowsBack();
      if (stop >= 0) await feeds[stop].next();
      else yield* rows.flush(planes.reduce((sum, { reader }) => sum + reader.progress, 0) / planes.length);
    }
    yield* rows.finish(Math.min(lastSample, trimEnd));
  } finally {
    await Promise.all(planes.map(({ reader }) => reader.close()));
  }
}
