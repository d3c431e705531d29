import type { EdgeBatch } from "../capture.ts";
import type { Lines } from "../recording.ts";

const FIRST_CAPACITY = 4096;

/** Collects the rows of an `EdgeBatch`, and keeps its promises: only changes, in strictly rising time. */
export class EdgeRows {
  length = 0;
  private ticks: Float64Array;
  private levels: Int32Array;
  private floating: Int32Array;
  private unknown: Int32Array;
  private anyUndriven = 0;
  private lastTick = Number.NEGATIVE_INFINITY;
  /** No request has enough lines to give -1, so the first row always counts as a change. */
  lastLevels = -1;
  private lastFloating = 0;
  private lastUnknown = 0;

  /** The arrays are a kernel's where it writes rows too, and then have room for all that a block can give. */
  constructor(
    ticks: Float64Array = new Float64Array(FIRST_CAPACITY),
    levels: Int32Array = new Int32Array(FIRST_CAPACITY),
  ) {
    this.ticks = ticks;
    this.levels = levels;
    this.floating = new Int32Array(ticks.length);
    this.unknown = new Int32Array(ticks.length);
  }

  /** A change that is no later than the one before it moves to the next tick, so that their order survives. */
  add(tick: number, levels: number, floating = 0, unknown = 0): void {
    if (levels !== this.lastLevels || floating !== this.lastFloating || unknown !== this.lastUnknown)
      this.append(tick, levels, floating, unknown);
  }

  /** Whether a kernel that has reached `tick` may write the next rows itself. */
  isPlainAt(tick: number): boolean {
    return (this.lastFloating | this.lastUnknown) === 0 && this.lastLevels !== -1 && this.lastTick <= tick;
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
    const [floating, unknown] = this.anyUndriven === 0 ? [] : [this.floating, this.unknown];
    yield { length, ticks, levels, floating, unknown, progress };
    this.clear();
  }

  clear(): void {
    if (this.anyUndriven !== 0) for (const marks of [this.floating, this.unknown]) marks.fill(0, 0, this.length);
    this.anyUndriven = 0;
    this.length = 0;
  }

  /** Marks the capture's end and hands over the rest. */
  finish(endTick: number): Generator<EdgeBatch> {
    if (this.lastLevels === -1) this.append(0, 0, 0, 0);
    if (endTick > this.lastTick) this.append(endTick, this.lastLevels, this.lastFloating, this.lastUnknown);
    return this.flush(1);
  }

  private append(tick: number, levels: number, floating: number, unknown: number): void {
    if (this.length === this.ticks.length) this.grow();
    const row = this.length++;
    this.lastTick = tick > this.lastTick ? tick : this.lastTick + 1;
    this.lastLevels = levels;
    this.lastFloating = floating;
    this.lastUnknown = unknown;
    this.anyUndriven |= floating | unknown;
    this.ticks[row] = this.lastTick;
    this.levels[row] = levels;
    if (floating !== 0) this.floating[row] = floating;
    if (unknown !== 0) this.unknown[row] = unknown;
  }

  private grow(): void {
    const { ticks, levels, floating, unknown } = this;
    this.ticks = new Float64Array(ticks.length * 4);
    this.levels = new Int32Array(ticks.length * 4);
    this.floating = new Int32Array(ticks.length * 4);
    this.unknown = new Int32Array(ticks.length * 4);
    this.ticks.set(ticks);
    this.levels.set(levels);
    this.floating.set(floating);
    this.unknown.set(unknown);
  }
}

/** The bits of a row that a channel drives. One channel may be requested more than once. */
export function maskOf(lines: Lines, channel: number): number {
  return lines.reduce((mask, line, position) => (line?.channel === channel ? mask | (1 << position) : mask), 0);
}
