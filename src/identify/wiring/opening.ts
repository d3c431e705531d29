import type { EdgeBatch, Line, WaveformCapture } from "../../capture/capture.ts";

/** Enough for a set-up and a few frames on any bus. */
export const OPENING_ROWS = 1 << 16;

/** The first rows of a capture, in memory. `progress` is 1 when they are all that a read would give. */
export interface OpeningRows extends EdgeBatch {
  /** The read that gave them, which can go on once with the rows that follow. Missing where a line has floated. */
  rest?: AsyncIterable<EdgeBatch>;
}

async function* goingOn(batch: EdgeBatch, from: number, batches: AsyncIterator<EdgeBatch>): AsyncGenerator<EdgeBatch> {
  yield { ...sliceOf(batch, from), floating: batch.floating?.subarray(from) };
  yield* { [Symbol.asyncIterator]: () => batches };
}

export async function readOpening(
  capture: WaveformCapture,
  lines: readonly (Line | undefined)[],
): Promise<OpeningRows> {
  const rows = { length: 0, ticks: new Float64Array(OPENING_ROWS), levels: new Int32Array(OPENING_ROWS), progress: 0 };
  const batches = capture.read(lines)[Symbol.asyncIterator]();
  let floats = false;
  for (let next = await batches.next(); !next.done; next = await batches.next()) {
    const batch = next.value;
    const count = Math.min(batch.length, OPENING_ROWS - rows.length);
    rows.ticks.set(batch.ticks.subarray(0, count), rows.length);
    rows.levels.set(batch.levels.subarray(0, count), rows.length);
    rows.length += count;
    floats ||= batch.floating !== undefined;
    if (rows.length === OPENING_ROWS) return floats ? rows : { ...rows, rest: goingOn(batch, count, batches) };
  }
  return { ...rows, progress: floats ? 0 : 1 };
}

/** Starts a pass with the rows that have been read already, where that is possible. A partial pass uses nothing up. */
export type Resumer = (isPartial?: boolean) => AsyncIterable<EdgeBatch> | undefined;

/** Small, so that a partial pass can stop soon. */
const FIRST_SLICE_ROWS = 2048;

function sliceOf({ length, ticks, levels, progress }: EdgeBatch, from: number, to = length): EdgeBatch {
  return { length: Math.min(to, length) - from, ticks: ticks.subarray(from), levels: levels.subarray(from), progress };
}

/** The opening in growing slices, and then a fresh read without the rows that it holds. */
async function* unhurried(opening: OpeningRows, reread: () => AsyncIterable<EdgeBatch>): AsyncGenerator<EdgeBatch> {
  for (let from = 0, to = FIRST_SLICE_ROWS; from < opening.length; [from, to] = [to, 2 * to])
    yield sliceOf(opening, from, to);
  if (opening.progress === 1) return;
  let skipped = 0;
  for await (const batch of reread()) {
    const from = Math.max(0, opening.length - skipped);
    skipped += batch.length;
    if (from < batch.length) yield { ...sliceOf(batch, from), floating: batch.floating?.subarray(from) };
  }
}

/** A whole pass can do without reading the opening again: always if it was the whole capture, else once. */
export function resumerOf(opening: OpeningRows | undefined, reread: () => AsyncIterable<EdgeBatch>): Resumer {
  let unread = opening?.rest;
  async function* allRows(first: EdgeBatch, rest: typeof unread) {
    yield first;
    if (rest) yield* rest;
  }
  return (isPartial) => {
    if (isPartial) return opening && unhurried(opening, reread);
    const rest = unread;
    unread = undefined;
    return opening && (rest || opening.progress === 1) ? allRows(opening, rest) : undefined;
  };
}
