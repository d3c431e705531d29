import type { Controller } from "./module.ts";
import { LIT, UNWRITTEN } from "./picture.ts";

/** Where the pixels of the byte at each column and row fall. */
export interface Layout {
  columns: number;
  rows: number;
  origin: number;
  columnStep: number;
  rowStep: number;
  pixelStep: number;
  /** Two of 16 greys, or eight that are on or off. */
  pixelsPerByte: 2 | 8;
}

export function firstPixelAt({ origin, columnStep, rowStep }: Layout, column: number, row: number): number {
  return origin + column * columnStep + row * rowStep;
}

/** In place of a waiting byte: the address may never have been written, or its pixels are up to date. */
const UNKNOWN = -2;
const SPREAD = -1;

/**
 * RAM's content as one pixel per entry, at `line * segments + segment`. An address is `row * columns + column`.
 * Most bytes are overwritten before anyone looks, so one that replaces another waits, and is spread over its pixels later.
 */
export class PixelStore {
  /** Bytes that went to a place which had never been written. */
  freshBytes = 0;
  /** Tells as well as `pixels` which entries are `UNWRITTEN`, and costs nothing. The others may be out of date. */
  readonly stalePixels: Uint8Array;
  private readonly waiting: Int16Array;
  private isSettled = true;

  constructor(
    private readonly controller: Controller,
    private layout: Layout,
  ) {
    const length = controller.segments * Math.ceil(controller.commons / 8) * 8;
    this.stalePixels = new Uint8Array(length).fill(UNWRITTEN);
    this.waiting = new Int16Array(length / (controller.organization === "grey" ? 2 : 8)).fill(UNKNOWN);
  }

  get pixels(): Uint8Array {
    this.settle();
    return this.stalePixels;
  }

  clone(): PixelStore {
    const copy = new PixelStore(this.controller, this.layout);
    copy.stalePixels.set(this.pixels);
    copy.freshBytes = this.freshBytes;
    return copy;
  }

  layOut(layout: Layout): void {
    this.settle();
    this.layout = layout;
  }

  store(address: number, value: number): void {
    const isUnknown = this.waiting[address] === UNKNOWN;
    if (isUnknown) this.spread(address, value);
    this.waiting[address] = isUnknown ? SPREAD : value;
    this.isSettled = false;
  }

  /** At addresses that lie `step` apart. */
  storeAll(address: number, step: number, values: Uint8Array): void {
    const places = this.waiting.subarray(address, address + values.length);
    if (step === 1 && !places.includes(UNKNOWN)) places.set(values);
    else for (let index = 0; index < values.length; index++) this.store(address + index * step, values[index]);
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
    const { stalePixels: pixels, layout } = this;
    const { columns, pixelStep } = layout;
    const first = firstPixelAt(layout, address % columns, Math.floor(address / columns));
    if (pixels[first] === UNWRITTEN) this.freshBytes++;
    if (layout.pixelsPerByte === 2) {
      pixels[first] = value & 15;
      pixels[first + 1] = value >> 4;
      return;
    }
    for (let bit = 0, at = first; bit < 8; bit++, at += pixelStep) pixels[at] = ((value >> bit) & 1) * LIT;
  }
}
