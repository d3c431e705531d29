import type { EdgeBatch, Line, WaveformCapture } from "../../capture/capture.ts";

/** Enough for a set-up and a few frames on any bus. */
export const OPENING_ROWS = 1 << 16;

/** The first rows of a capture, in memory. `progress` is 1 when they are all that a read would give. */
export interface OpeningRows extends EdgeBatch {
  /** The read that gave them, which can go on once with the rows that follow. Missing where a line has floated. */
  rest?: AsyncIterable<EdgeBatch>;
}

async function* goingOn(batch: EdgeBatch, from: number, batches: AsyncIterator<EdgeBatch>): AsyncGenerator<EdgeBatch> {
  const { length, ticks, levels, progress } = batch;
  yield { length: length - from, ticks: ticks.subarray(from), levels: levels.subarray(from), progress };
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

/** Returns a way to have all rows without reading the opening again: always if it was the whole capture, else once. */
export function resumerOf(opening: OpeningRows | undefined): () => AsyncIterable<EdgeBatch> | undefined {
  let unread = opening?.rest;
  async function* allRows(first: EdgeBatch, rest: typeof unread) {
    yield first;
    if (rest) yield* rest;
  }
  return () => {
    const rest = unread;
    unread = undefined;
    return opening && (rest || opening.progress === 1) ? allRows(opening, rest) : undefined;
  };
}

/** Some of the lines of `rows`, each moved from one bit to another, with the rows where none of them changes left out. */
export function selectLines(
  rows: EdgeBatch,
  moves: readonly (readonly [from: number, to: number])[],
  most: number,
): EdgeBatch {
  const selected = { length: 0, ticks: new Float64Array(most), levels: new Int32Array(most), progress: 0 };
  const mask = moves.reduce((bits, [from]) => bits | (1 << from), 0);
  for (let row = 0; row < rows.length && selected.length < most; row++) {
    const now = rows.levels[row];
    if (row > 0 && ((now ^ rows.levels[row - 1]) & mask) === 0) continue;
    let levels = 0;
    for (let at = 0; at < moves.length; at++) levels |= ((now >> moves[at][0]) & 1) << moves[at][1];
    selected.ticks[selected.length] = rows.ticks[row];
    selected.levels[selected.length++] = levels;
  }
  return selected;
}
