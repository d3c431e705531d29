import type { EdgeBatch } from "../../capture/capture.ts";
import type { Column, Columns } from "./column.ts";

/** Rows to a summary, by which a zoomed-out view and a search for an edge pass over them. */
const GROUP = 256;

/** Role bits of the lines that changed at least once, and at least twice. */
export interface Activity {
  once: number;
  twice: number;
}

/** Every row of the waveform. */
export class Edges {
  readonly ticks: Column;
  readonly levels: Column;
  private readonly once: Column;
  private readonly twice: Column;
  private readonly open: Activity = { once: 0, twice: 0 };
  private last = 0;

  constructor(columns: Columns) {
    this.ticks = columns.create();
    this.levels = columns.create();
    this.once = columns.create();
    this.twice = columns.create();
  }

  get length(): number {
    return this.ticks.length;
  }

  add({ length, ticks, levels }: EdgeBatch): void {
    const { open } = this;
    if (this.length === 0 && length > 0) this.last = levels[0];
    for (let row = 0; row < length; row++) {
      const changed = levels[row] ^ this.last;
      this.last = levels[row];
      open.twice |= open.once & changed;
      open.once |= changed;
      this.ticks.push(ticks[row]);
      this.levels.push(levels[row]);
      if (this.ticks.length % GROUP !== 0) continue;
      this.once.push(open.once);
      this.twice.push(open.twice);
      open.once = open.twice = 0;
    }
  }

  levelsAt(tick: number): number {
    return this.levels.at(Math.max(0, this.ticks.countUpTo(tick) - 1));
  }

  /** What changed in the rows from `from` up to, and without, `to`. */
  activity(from: number, to: number): Activity {
    let [once, twice] = [0, 0];
    for (let row = from; row < to; ) {
      const isWhole = row % GROUP === 0 && row + GROUP <= to;
      const changed = isWhole ? this.once.at(row / GROUP) : this.changedAt(row);
      twice |= (once & changed) | (isWhole ? this.twice.at(row / GROUP) : 0);
      once |= changed;
      row += isWhole ? GROUP : 1;
    }
    return { once, twice };
  }

  /** The nearest edge on a line of `mask` after `tick`, or before it. */
  next(tick: number, direction: 1 | -1, mask = -1): number | undefined {
    let row = direction > 0 ? this.ticks.countUpTo(tick) : this.ticks.countBelow(tick) - 1;
    while (row >= 0 && row < this.length) {
      const group = Math.floor(row / GROUP);
      if (group < this.once.length && (this.once.at(group) & mask) === 0) {
        row = direction > 0 ? (group + 1) * GROUP : group * GROUP - 1;
      } else if (this.changedAt(row) & mask) return this.ticks.at(row);
      else row += direction;
    }
    return undefined;
  }

  private changedAt(row: number): number {
    return row === 0 ? 0 : this.levels.at(row) ^ this.levels.at(row - 1);
  }
}
