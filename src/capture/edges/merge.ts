import type { EdgeBatch } from "../capture.ts";
import { EdgeRows } from "./edge-rows.ts";

const BATCH_ROWS = 16_384;

/** Maps a recording's ticks onto the capture's. `scale` is at least 1. */
export interface Placement {
  scale: number;
  offset: number;
}

export const IN_PLACE: Placement = { scale: 1, offset: 0 };

export interface PlacedEdges extends Placement {
  batches: AsyncIterable<EdgeBatch>;
}

class Cursor {
  /** Of the next row: infinite once the stream has ended. */
  tick = 0;
  levels = 0;
  floating = 0;
  unknown = 0;
  progress = 0;
  needsBatch = true;
  private batch: EdgeBatch | undefined;
  private row = 0;
  readonly iterator: AsyncIterator<EdgeBatch>;

  constructor(private readonly input: PlacedEdges) {
    this.iterator = input.batches[Symbol.asyncIterator]();
  }

  async load(): Promise<void> {
    const isFirst = this.batch === undefined;
    const next = await this.iterator.next();
    this.needsBatch = false;
    if (next.done) {
      this.tick = Number.POSITIVE_INFINITY;
      return;
    }
    this.batch = next.value;
    this.progress = next.value.progress;
    this.row = 0;
    this.tick = this.place(next.value.ticks[0]);
    if (isFirst) this.takeLevels(next.value);
  }

  advance(): void {
    const batch = this.batch as EdgeBatch;
    this.takeLevels(batch);
    if (++this.row < batch.length) this.tick = this.place(batch.ticks[this.row]);
    else this.needsBatch = true;
  }

  private takeLevels(batch: EdgeBatch): void {
    this.levels = batch.levels[this.row];
    this.floating = batch.floating ? batch.floating[this.row] : 0;
    this.unknown = batch.unknown ? batch.unknown[this.row] : 0;
  }

  private place(tick: number): number {
    const { scale, offset } = this.input;
    return (scale === 1 ? tick : Math.round(tick * scale)) + offset;
  }
}

/** Interleaves streams that drive different bits. One that starts late holds its starting levels from tick 0. */
export async function* mergeEdges(inputs: PlacedEdges[]): AsyncGenerator<EdgeBatch> {
  const cursors = inputs.map((input) => new Cursor(input));
  const rows = new EdgeRows();
  const clock = { tick: -1 };
  try {
    for (;;) {
      for (const cursor of cursors) if (cursor.needsBatch) await cursor.load();
      if (!interleave(cursors, rows, clock)) break;
      if (rows.length < BATCH_ROWS) continue;
      yield* rows.flush(cursors.reduce((sum, cursor) => sum + cursor.progress, 0) / cursors.length);
    }
    yield* rows.finish(clock.tick);
  } finally {
    await Promise.all(cursors.map((cursor) => cursor.iterator.return?.()));
  }
}

/** Adds rows until a cursor needs its next batch. Returns false once every stream has ended. */
function interleave(cursors: Cursor[], rows: EdgeRows, clock: { tick: number }): boolean {
  for (let starved = false; !starved; ) {
    let tick = clock.tick < 0 ? 0 : Number.POSITIVE_INFINITY;
    for (let index = 0; index < cursors.length; index++) if (cursors[index].tick < tick) tick = cursors[index].tick;
    if (!Number.isFinite(tick)) return false;
    let levels = 0;
    let floating = 0;
    let unknown = 0;
    for (let index = 0; index < cursors.length; index++) {
      const cursor = cursors[index];
      if (cursor.tick === tick) cursor.advance();
      starved ||= cursor.needsBatch;
      levels |= cursor.levels;
      floating |= cursor.floating;
      unknown |= cursor.unknown;
    }
    rows.add(tick, levels, floating, unknown);
    clock.tick = tick;
  }
  return true;
}
