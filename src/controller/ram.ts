import type { Registers } from "./commands.ts";
import type { AddressingMode, Controller } from "./module.ts";
import { LIT, UNWRITTEN } from "./picture.ts";

/** In place of a waiting byte: the address may never have been written, or its pixels are up to date. */
const UNKNOWN = -2;
const SPREAD = -1;

/**
 * Display RAM and its address pointer. RAM is kept as one pixel per entry, at `line * segments + segment`,
 * so that the three organizations differ only in where a byte's pixels fall.
 * Most bytes are overwritten before anyone looks, so one that replaces another waits, and is spread over its pixels later.
 */
export class Ram {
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
  private readonly spreadPixels: Uint8Array;
  /** By address. */
  private readonly waiting: Int16Array;
  private isSettled = true;
  /** Stands for the registers that decide where a byte's pixels fall. */
  private mapping = 0;
  private origin = 0;
  private columnStep = 0;
  private rowStep = 0;
  private pixelStep = 0;
  private greyBytes = false;

  constructor(private readonly controller: Controller) {
    this.spreadPixels = new Uint8Array(controller.segments * Math.ceil(controller.commons / 8) * 8).fill(UNWRITTEN);
    this.waiting = new Int16Array(this.spreadPixels.length / (controller.organization === "grey" ? 2 : 8)).fill(
      UNKNOWN,
    );
  }

  get pixels(): Uint8Array {
    this.settle();
    return this.spreadPixels;
  }

  /** Tells as well as `pixels` which entries are `UNWRITTEN`, and costs nothing. The others may be out of date. */
  get stalePixels(): Uint8Array {
    return this.spreadPixels;
  }

  clone(): Ram {
    const copies = { spreadPixels: this.pixels.slice(), waiting: this.waiting.slice() };
    return Object.assign(new Ram(this.controller), this, copies);
  }

  /** Follows the registers that shape the address space. Remap acts here, as data is written. */
  configure(registers: Registers): void {
    const { organization, segments, commons, addressing } = this.controller;
    const mapping = (registers.remap ? 1 : 0) + (registers.mono ? 2 : 0) + (registers.monoAlongCom ? 4 : 0);
    if (mapping !== this.mapping) this.settle();
    this.mapping = mapping;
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
    this.storeAt(this.row * this.columns + this.column, value);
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
    const address = row * columns + column;
    if (across) {
      this.storeAcross(address, values.subarray(from, from + count));
      this.column += count;
    } else {
      for (let index = 0; index < count; index++) this.storeAt(address + index * columns, values[from + index]);
      this.row += count;
    }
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

  private storeAcross(address: number, values: Uint8Array): void {
    const places = this.waiting.subarray(address, address + values.length);
    if (!places.includes(UNKNOWN)) places.set(values);
    else for (let index = 0; index < values.length; index++) this.storeAt(address + index, values[index]);
  }

  private storeAt(address: number, value: number): void {
    const isUnknown = this.waiting[address] === UNKNOWN;
    if (isUnknown) this.spread(address, value);
    this.waiting[address] = isUnknown ? SPREAD : value;
    this.isSettled = false;
  }

  /** Forgets what was written too, since whoever asked may go on to move the pixels. */
  private settle(): void {
    if (this.isSettled) return;
    const { waiting } = this;
    for (let address = 0; address < waiting.length; address++) {
      if (waiting[address] >= 0) this.spread(address, waiting[address]);
    }
    waiting.fill(UNKNOWN);
    this.isSettled = true;
  }

  private spread(address: number, value: number): void {
    const { spreadPixels: pixels, pixelStep, columns } = this;
    const first = this.pixelAt(address % columns, Math.floor(address / columns));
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
