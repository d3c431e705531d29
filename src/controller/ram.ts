import type { Registers } from "./commands.ts";
import type { AddressingMode, Controller } from "./module.ts";
import { firstPixelAt, type Layout, PixelStore } from "./pixel-store.ts";

/** The three organizations differ only in where a byte's pixels fall. Remap acts here, as data is written. */
function layoutOf({ organization, segments, commons }: Controller, { remap, mono, monoAlongCom }: Registers): Layout {
  const direction = remap ? -1 : 1;
  const origin = organization !== "grey" && remap ? segments - 1 : 0;
  const pixelsPerByte = organization === "grey" && !mono ? 2 : 8;
  const shape = (columns: number, rows: number, columnStep: number, rowStep: number, pixelStep: number): Layout => ({
    columns,
    rows,
    origin,
    columnStep,
    rowStep,
    pixelStep,
    pixelsPerByte,
  });
  if (organization === "pages") return shape(segments, Math.ceil(commons / 8), direction, 8 * segments, segments);
  if (organization === "transposed") return shape(commons, segments / 8, segments, 8 * direction, direction);
  if (!mono) return shape(segments / 2, commons, 2, segments, 1);
  if (monoAlongCom) return shape(commons / 8, segments, 8 * segments, 1, segments);
  return shape(segments / 8, commons, 8, segments, 1);
}

/** Differs where the layout does. */
function layoutKey({ remap, mono, monoAlongCom }: Registers): number {
  return (remap ? 1 : 0) + (mono ? 2 : 0) + (monoAlongCom ? 4 : 0);
}

/** Display RAM's address pointer, and the way from an address to the pixels. */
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
  /** Set when the last step took the pointer back to the start of its page, or of its whole window. */
  wrapped = false;
  /** The CH1120's start address commands also move the corner that the pointer returns to. */
  startColumn: number | undefined;
  startRow: number | undefined;
  readonly content: PixelStore;
  private layout: Layout;
  private layoutKey = layoutKey({});

  constructor(private readonly controller: Controller) {
    this.layout = layoutOf(controller, {});
    this.content = new PixelStore(controller, this.layout);
  }

  get pixels(): Uint8Array {
    return this.content.pixels;
  }

  clone(): Ram {
    return Object.assign(new Ram(this.controller), this, { content: this.content.clone() });
  }

  /** Follows the registers that shape the address space. */
  configure(registers: Registers): void {
    if (layoutKey(registers) !== this.layoutKey) {
      this.layoutKey = layoutKey(registers);
      this.layout = layoutOf(this.controller, registers);
      this.content.layOut(this.layout);
    }
    this.mode = this.controller.addressing[registers.addressing ?? 0];
    this.columns = this.layout.columns;
    this.rows = this.layout.rows;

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
    this.content.store(this.row * this.columns + this.column, value);
  }

  /** Stores bytes and advances, up to `end` or the last place of the pointer's line. Returns how many it took. */
  storeWithinLine(values: Uint8Array, from: number, end: number): number {
    const { column, row, columns, rows, lastColumn, lastRow } = this;
    if (column >= columns || row >= rows) return 0;
    const across = this.mode === "page" || this.mode === "horizontal";
    const room = across
      ? (column <= lastColumn ? lastColumn : columns - 1) - column
      : (row <= lastRow ? lastRow : rows - 1) - row;
    const count = Math.min(room, end - from);
    if (count <= 0) return 0;
    this.content.storeAll(row * columns + column, across ? 1 : columns, values.subarray(from, from + count));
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
    const { pixelsPerByte, pixelStep } = this.layout;
    const first = firstPixelAt(this.layout, column, row);
    return Array.from({ length: pixelsPerByte }, (_, index) => first + index * pixelStep);
  }

  /** The column address that an entry of `pixels` is written through, on the mono chips. */
  columnOf(pixel: number): number {
    const { organization, segments } = this.controller;
    return organization === "transposed"
      ? Math.floor(pixel / segments)
      : Math.abs((pixel % segments) - this.layout.origin);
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
