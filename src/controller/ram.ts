import type { Command } from "./command-parser.ts";
import type { Controller, Registers } from "./datasheet.ts";
import type { Effect } from "./effect.ts";
import { type Family, type Layout, stepsOf } from "./family.ts";
import type { Picture } from "./picture.ts";
import { Pointer } from "./pointer.ts";

/** An entry for each pixel: a grey level, or a colour. */
export type Content = Uint8Array | Int32Array;
export type Cells = Uint8Array | Int32Array;

/** Cells that are wider than a byte are put together here. */
const unpacked = new Int32Array(512);

/** Display RAM and its address pointer. A family adds how a cell becomes pixels, and how those look. */
export abstract class Ram {
  pointer = new Pointer();
  layout: Layout;
  /** The address of the last cell that was stored. */
  lastColumn = 0;
  lastRow = 0;
  /** The value of all cells since `beginRun`: undefined before the first, and NaN once they differ. */
  fill: number | undefined;
  /** The start of a cell whose other bytes have not come. */
  private bits = 0;
  private bitCount = 0;

  constructor(
    protected readonly controller: Controller,
    private readonly family: Pick<Family, "layout">,
  ) {
    this.layout = family.layout(controller, { ...controller.straps });
  }

  abstract get content(): Content;
  abstract isWritten(entry: number): boolean;
  /** What lit glass shows of `content`. `wired` are the registers that suit the glass. */
  abstract shade(
    content: Content,
    sources: Int32Array,
    registers: Registers,
    wired: Registers,
  ): Pick<Picture, "pixels" | "rgb">;
  /** Stores `count` cells from the pointer on, all in its line and inside RAM. */
  protected abstract store(cells: Cells, from: number, count: number): void;
  /** The members that a clone must not share. */
  protected abstract copies(): object;

  clone(): this {
    const copy = Object.create(Object.getPrototypeOf(this));
    return Object.assign(copy, this, { pointer: this.pointer.clone() }, this.copies());
  }

  /** Reset leaves the content as it is. */
  reset(registers: Registers): void {
    this.pointer.column.at = this.pointer.row.at = 0;
    this.configure(registers);
  }

  /** Follows the registers that shape the address space. */
  configure(registers: Registers): void {
    this.layout = this.family.layout(this.controller, registers);
    this.pointer.mode = this.controller.addressing[registers.addressing ?? 0];
    this.frame(registers);
  }

  /** Only whole cells are stored, and a command ends the one that was begun. */
  dropPartialCell(): void {
    this.bitCount = 0;
  }

  act({ action, value }: Effect, _command: Command, _registers: Registers): void {
    const { column, row } = this.pointer;
    if (action === "column") column.at = value;
    else if (action === "column-low") column.at = (column.at & 0xf0) | value;
    else if (action === "column-high") column.at = (column.at & 0x0f) | (value << 4);
    else if (action === "row") row.at = value;
    if (action === "column-window" || action === "write") column.at = column.first;
    if (action === "row-window" || action === "write") row.at = row.first;
  }

  beginRun(): void {
    this.fill = undefined;
    this.lastColumn = this.pointer.column.at;
    this.lastRow = this.pointer.row.at;
  }

  /** Stores bytes until `end`, or until the pointer wraps, and returns how far it got. */
  write(values: Uint8Array, from: number, end: number): number {
    const { pointer } = this;
    const { bitsPerCell } = this.layout;
    let at = from;
    pointer.wrapped = false;
    while (at < end && !pointer.wrapped) {
      const room = Math.min(pointer.fast.room, unpacked.length);
      if (bitsPerCell === 8) {
        const count = Math.min(room, end - at);
        this.take(values, at, count);
        at += count;
        continue;
      }
      let { bits, bitCount } = this;
      let count = 0;
      while (at < end && count < room) {
        bits = (bits << 8) | values[at++];
        bitCount += 8;
        if (bitCount < bitsPerCell) continue;
        bitCount -= bitsPerCell;
        unpacked[count++] = (bits >> bitCount) & ((1 << bitsPerCell) - 1);
      }
      this.bits = bits;
      this.bitCount = bitCount;
      if (count > 0) this.take(unpacked, 0, count);
    }
    return at;
  }

  /** The entries that an address covers. */
  entriesAt(column: number, row: number): number[] {
    const { columns, rows, cellWidth, cellHeight } = this.layout;
    if (column >= columns || row >= rows) return [];
    const { origin, across, down } = stepsOf(this.controller, this.layout);
    const first = origin + column * cellWidth * across + row * cellHeight * down;
    return Array.from({ length: cellWidth * cellHeight }, (_, at) => first + at * (cellWidth > 1 ? across : down));
  }

  /** Sets the window that the pointer runs in. */
  protected frame({ columnStart = 0, columnEnd, rowStart = 0, rowEnd }: Registers): void {
    const { columns, rows } = this.layout;
    this.pointer.column.frame(columnStart, columnEnd ?? columns - 1, columns - 1);
    this.pointer.row.frame(rowStart, rowEnd ?? rows - 1, rows - 1);
  }

  /** What is addressed beyond the RAM is lost. */
  private take(cells: Cells, from: number, count: number): void {
    const { pointer, layout } = this;
    const { column, row, movesAcross } = pointer;
    const inside = column.at < layout.columns && row.at < layout.rows;
    const room = movesAcross ? layout.columns - column.at : layout.rows - row.at;
    if (inside) this.store(cells, from, Math.min(count, room));
    let fill = this.fill ?? cells[from];
    for (let at = from; at < from + count && !Number.isNaN(fill); at++) if (cells[at] !== fill) fill = Number.NaN;
    this.fill = fill;
    this.lastColumn = column.at + (movesAcross ? count - 1 : 0);
    this.lastRow = row.at + (movesAcross ? 0 : count - 1);
    pointer.advance(count);
  }
}
