import type { Column, Columns } from "./column.ts";

/** Things that take time, in the order in which they end, each with a small number that says what it is. */
export class Spans {
  readonly ends: Column;
  readonly codes: Column;
  private readonly durations: Column;

  constructor(columns: Columns) {
    this.ends = columns.create();
    this.codes = columns.create();
    this.durations = columns.create();
  }

  get length(): number {
    return this.ends.length;
  }

  add(code: number, startTick: number, tick: number): void {
    this.ends.push(tick);
    this.durations.push(tick - startTick);
    this.codes.push(code);
  }

  startOf(index: number): number {
    return this.ends.at(index) - this.durations.at(index);
  }

  /** The one that is under way at `tick`, or else the last before it; -1 before the first. */
  indexAt(tick: number): number {
    const ended = this.ends.countUpTo(tick);
    if (ended > 0 && this.ends.at(ended - 1) === tick) return ended - 1;
    return ended < this.length && this.startOf(ended) <= tick ? ended : ended - 1;
  }
}
