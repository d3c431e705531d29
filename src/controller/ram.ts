import type { Registers } from "./commands.ts";
import type { AddressingMode, Controller } from "./module.ts";
import { LIT, UNWRITTEN } from "./picture.ts";

/**
 * Display RAM and its address pointer. RAM is kept as one pixel per entry, at `line * segments + segment`,
 * so that the three organizations differ only in where a byte's pixels fall.
 */
export class Ram {
  readonly pixels: Uint8Array;
  column = 0;
  /** A page on the mono chips. */
  row = 0;
  mode: AddressingMode = "page";
  firstColumn = 0;
  lastColumn = 0;
  firstRow = 0;
  lastRow = 0;
  /** The size of the address space. */
  columns = 0;
  rows = 0;
  /** Bytes that went to a place which had never been written. */
  freshBytes = 0;
  /** Set when the last step took the pointer back to the start of its page, or of its whole window. */
  wrapped = false;
  /** The CH1120's start address commands also move the corner that the pointer returns to. */
  startColumn: number | undefined;
  startRow: number | undefined;
  private origin = 0;
  private columnStep = 0;
  private rowStep = 0;
  private pixelStep = 0;
  private greyBytes = false;

  constructor(private readonly controller: Controller) {
    this.pixels = new Uint8Array(controller.segments * Math.ceil(controller.commons / 8) * 8).fill(UNWRITTEN);
  }

  clone(): Ram {
    return Object.assign(new Ram(this.controller), this, { pixels: this.pixels.slice() });
  }

  /** Follows the registers that shape the address space. Remap acts here, as data is written. */
  configure(registers: Registers): void {
    const { organization, segments, commons, addressing } = this.controller;
    const direction = registers.remap ? -1 : 1;
    this.mode = addressing[registers.addressing ?? 0];
    this.greyBytes = organization === "grey" && !registers.mono;
    this.origin = organization !== "grey" && registers.remap ? segments - 1 : 0;
    if (organization === "pages") this.shape(segments, Math.ceil(commons / 8), direction, 8 * segments, segments);
    else if (organization === "transposed") this.shape(commons, segments / 8, segments, 8 * direction, direction);
    else if (this.greyBytes) this.shape(segments / 2, commons, 2, segments, 1);
    else if (registers.monoAlongCom) this.shape(commons / 8, segments, 8 * segments, 1, segments);
    else this.shape(segments / 8, commons, 8, segments, 1);

    let { columnStart = 0, columnEnd = this.columns - 1, rowStart = 0, rowEnd = this.rows - 1 } = registers;
    if (registers.mono) {
      // A mono window is counted in half bytes across and pairs of lines down.
      [columnStart, columnEnd, rowStart, rowEnd] = [columnStart >> 1, columnEnd >> 1, rowStart * 2, rowEnd * 2 + 1];
    }
    this.firstColumn = this.startColumn ?? columnStart;
    this.firstRow = this.startRow ?? rowStart;
    this.lastColumn = Math.min(columnEnd, this.columns - 1);
    this.lastRow = Math.min(rowEnd, this.rows - 1);
  }

  /** Stores a byte at the pointer. A byte addressed beyond the RAM is lost. */
  store(value: number): void {
    if (this.column >= this.columns || this.row >= this.rows) return;
    this.storeAt(this.pixelAt(this.column, this.row), value);
  }

  /** Stores bytes and advances, up to `end` or the last place of the pointer's line. Returns how many it took. */
  storeWithinLine(values: Uint8Array, from: number, end: number): number {
    const { column, row, columns, rows, lastColumn, lastRow } = this;
    if (column >= columns || row >= rows) return 0;
    const across = this.mode === "page" || this.mode === "horizontal";
    const room = across
      ? (column <= lastColumn ? lastColumn : columns - 1) - column
      : (row <= lastRow ? lastRow : rows - 1) - row;
    const count = Math.max(0, Math.min(room, end - from));
    this.storeEvery(across ? this.columnStep : this.rowStep, this.pixelAt(column, row), values, from, from + count);
    if (across) this.column += count;
    else this.row += count;
    return count;
  }

  advance(): void {
    const { mode } = this;
    if (mode === "page") this.wrapped = this.nextColumn();
    else if (mode === "horizontal") this.wrapped = this.nextColumn() && this.nextRow();
    else if (mode === "vertical") this.wrapped = this.nextRow() && this.nextColumn();
    else this.wrapped = this.nextRow();
  }

  /** The entries of `pixels` that the byte at an address covers. */
  pixelsAt(column: number, row: number): number[] {
    if (column >= this.columns || row >= this.rows) return [];
    const first = this.pixelAt(column, row);
    return Array.from({ length: this.greyBytes ? 2 : 8 }, (_, index) => first + index * this.pixelStep);
  }

  /** The column address that an entry of `pixels` is written through, on the mono chips. */
  columnOf(pixel: number): number {
    const { organization, segments } = this.controller;
    return organization === "transposed" ? Math.floor(pixel / segments) : Math.abs((pixel % segments) - this.origin);
  }

  private pixelAt(column: number, row: number): number {
    return this.origin + column * this.columnStep + row * this.rowStep;
  }

  private storeEvery(step: number, first: number, values: Uint8Array, from: number, end: number): void {
    for (let index = from, at = first; index < end; index++, at += step) this.storeAt(at, values[index]);
  }

  private storeAt(first: number, value: number): void {
    const { pixels, pixelStep } = this;
    if (pixels[first] === UNWRITTEN) this.freshBytes++;
    if (this.greyBytes) {
      pixels[first] = value & 15;
      pixels[first + 1] = value >> 4;
      return;
    }
    for (let bit = 0, at = first; bit < 8; bit++, at += pixelStep) pixels[at] = ((value >> bit) & 1) * LIT;
  }

  private shape(columns: number, rows: number, columnStep: number, rowStep: number, pixelStep: number): void {
    this.columns = columns;
    this.rows = rows;
    this.columnStep = columnStep;
    this.rowStep = rowStep;
    this.pixelStep = pixelStep;
  }

  private nextColumn(): boolean {
    const atEnd = this.column === this.lastColumn || this.column === this.columns - 1;
    this.column = atEnd ? this.firstColumn : (this.column + 1) & 0xff;
    return atEnd;
  }

  private nextRow(): boolean {
    const atEnd = this.row === this.lastRow || this.row >= this.rows - 1;
    this.row = atEnd ? this.firstRow : this.row + 1;
    return atEnd;
  }
}
