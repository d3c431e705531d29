import type { ByteRun } from "../bus/word-sink.ts";
import type { Chip } from "./chip.ts";
import type { DataRun, Listeners } from "./observer.ts";

/** Stores data, and cuts it into runs for the observers. */
export class DataRuns {
  last: DataRun | undefined;
  /** A command has said where data goes since the last run. */
  isAddressed = false;
  private open: DataRun | undefined;
  /** Where the last run left the pointer. */
  private resumeColumn = -1;
  private resumeRow = -1;

  get isOpen(): boolean {
    return this.open !== undefined;
  }

  clone(): DataRuns {
    return Object.assign(new DataRuns(), this, { open: this.open && { ...this.open } });
  }

  /** Ends the open run if the byte that begins at `startTick` does not belong to it. */
  endBefore(startTick: number, pauseTicks: number, chip: Chip, listeners: Listeners): void {
    const { open } = this;
    if (!open) return;
    const { wrapped, changesLine } = chip.ram.pointer;
    if (wrapped && !changesLine) open.wraps++;
    if ((wrapped && changesLine) || startTick - open.tick > pauseTicks) this.end(chip, listeners);
  }

  start(startTick: number, { ram }: Chip, listeners: Listeners): void {
    const { mode, column, row } = ram.pointer;
    const run = {
      startTick,
      tick: startTick,
      count: 0,
      mode,
      column: column.at,
      row: row.at,
      lastColumn: column.at,
      lastRow: row.at,
      wraps: 0,
      continues: this.resumeColumn === column.at && this.resumeRow === row.at,
      addressed: this.isAddressed,
      fill: undefined,
    };
    this.open = run;
    this.isAddressed = false;
    ram.beginRun();
    for (let at = 0; at < listeners.runStarts.length; at++) listeners.runStarts[at](run);
  }

  /** Adds bytes to the open run until the pointer wraps, and returns how far it got. */
  add({ values, ticks }: ByteRun, from: number, end: number, chip: Chip): number {
    const to = chip.write(values, from, end);
    if (this.open) {
      this.open.count += to - from;
      this.open.tick = ticks[to - 1];
    }
    return to;
  }

  end({ ram }: Chip, listeners: Listeners): void {
    const run = this.open;
    if (!run) return;
    run.lastColumn = ram.lastColumn;
    run.lastRow = ram.lastRow;
    run.fill = Number.isNaN(ram.fill) ? undefined : ram.fill;
    this.open = undefined;
    this.last = run;
    this.resumeColumn = ram.pointer.column.at;
    this.resumeRow = ram.pointer.row.at;
    for (let at = 0; at < listeners.runEnds.length; at++) listeners.runEnds[at](run);
  }
}
