import type { EdgeBatch } from "../capture.ts";
import type { Lines } from "../recording.ts";

const FIRST_CAPACITY = 4096;

/** Collects the rows of an `EdgeBatch`, and keeps its promises: only changes, in strictly rising time. */
export class EdgeRows {
  length = 0;
  private ticks: Float64Array;
  private levels: Int32Array;
  private floating: Int32Array;
  private anyFloating = 0;
  private lastTick = Number.NEGATIVE_INFINITY;
  /** No request has enough lines to give -1, so the first row always counts as a change. */
  lastLevels = -1;
  private lastFloating = 0;

  /** The arrays are a kernel's where it writes rows too, and then have room for all that a block can give. */
  constructor(
    ticks: Float64Array = new Float64Array(FIRST_CAPACITY),
    levels: Int32Array = new Int32Array(FIRST_CAPACITY),
  ) {
    this.ticks = ticks;
    this.levels = levels;
    this.floating = new Int32Array(ticks.length);
  }

  /** A change that is no later than the one before it moves to the next tick, so that their order survives. */
  add(tick: number, levels: number, floating = 0): void {
    if (levels !== this.lastLevels || floating !== this.lastFloating) this.append(tick, levels, floating);
  }

  /** Whether a kernel that has reached `tick` may write the next rows itself. */
  isPlainAt(tick: number): boolean {
    return this.lastFloating === 0 && this.lastLevels !== -1 && this.lastTick <= tick;
  }

  /** Takes in the rows that a kernel has written, up to `length`. */
  commit(length: number): void {
    if (length === this.length) return;
    this.length = length;
    this.lastTick = this.ticks[length - 1];
    this.lastLevels = this.levels[length - 1];
  }

  /** Hands over the rows gathered so far, if there are any. */
  *flush(progress: number): Generator<EdgeBatch> {
    if (this.length === 0) return;
    const { length, ticks, levels } = this;
    const floating = this.anyFloating === 0 ? undefined : this.floating;
    yield { length, ticks, levels, floating, progress };
    this.clear();
  }

  clear(): void {
    if (this.anyFloating !== 0) this.floating.fill(0, 0, this.length);
    this.anyFloating = 0;
    this.length = 0;
  }

  /** Marks the capture's end and hands over the rest. */
  finish(endTick: number): Generator<EdgeBatch> {
    if (this.lastLevels === -1) this.append(0, 0, 0);
    if (endTick > this.lastTick) this.append(endTick, this.lastLevels, this.lastFloating);
    return this.flush(1);
  }

  private append(tick: number, levels: number, floating: number): void {
    if (this.length === this.ticks.length) this.grow();
    const row = this.length++;
    this.lastTick = tick > this.lastTick ? tick : this.lastTick + 1;
    this.lastLevels = levels;
    this.lastFloating = floating;
    this.anyFloating |= floating;
    this.ticks[row] = this.lastTick;
    this.levels[row] = levels;
    if (floating !== 0) this.floating[row] = floating;
  }

  private grow(): void {
    const { ticks, levels, floating } = this;
    this.ticks = new Float64Array(ticks.length * 4);
    this.levels = new Int32Array(ticks.length * 4);
    this.floating = new Int32Array(ticks.length * 4);
    this.ticks.set(ticks);
    this.levels.set(levels);
    this.floating.set(floating);
  }
}

/** The bits of a row that a channel drives. One channel may be requested more than once. */
export function maskOf(lines: Lines, channel: number): number {
  return lines.reduce((mask, line, position) => (line?.channel === channel ? mask | (1 << position) : mask), 0);
}
