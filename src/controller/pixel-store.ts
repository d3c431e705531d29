import { LIT, UNWRITTEN } from "./picture.ts";

/** Where the pixels of the byte at each column and row fall, the lowest bits first. */
export interface ByteLayout {
  columns: number;
  origin: number;
  columnStep: number;
  rowStep: number;
  pixelStep: number;
  /** Two of 16 greys, or eight that are on or off. */
  pixelsPerByte: 2 | 8;
}

/** In place of a waiting byte: the address may never have been written, or its pixels are up to date. */
const UNKNOWN = -2;
const SPREAD = -1;

/**
 * Grey levels, written a byte at a time. An address is `row * columns + column`.
 * Most bytes are overwritten before anyone looks, so one that replaces another waits, and is spread over its pixels later.
 */
export class PixelStore {
  /** Tells as well as `pixels` which entries are `UNWRITTEN`, and costs nothing. The others may be out of date. */
  readonly stalePixels: Uint8Array;
  private layout: ByteLayout = { columns: 1, origin: 0, columnStep: 0, rowStep: 0, pixelStep: 0, pixelsPerByte: 2 };
  private waiting = new Int16Array(0);
  private isSettled = true;

  constructor(length: number) {
    this.stalePixels = new Uint8Array(length).fill(UNWRITTEN);
  }

  get pixels(): Uint8Array {
    this.settle();
    return this.stalePixels;
  }

  clone(): PixelStore {
    const copy = new PixelStore(this.stalePixels.length);
    copy.stalePixels.set(this.pixels);
    copy.layOut(this.layout);
    return copy;
  }

  layOut(layout: ByteLayout): void {
    const keys = Object.keys(layout) as (keyof ByteLayout)[];
    if (keys.every((key) => layout[key] === this.layout[key])) return;
    this.settle();
    this.layout = layout;
    this.waiting = new Int16Array(this.stalePixels.length / layout.pixelsPerByte).fill(UNKNOWN);
  }

  store(address: number, value: number): void {
    const isUnknown = this.waiting[address] === UNKNOWN;
    if (isUnknown) this.spread(address, value);
    this.waiting[address] = isUnknown ? SPREAD : value;
    this.isSettled = false;
  }

  /** At addresses that lie `step` apart. */
  storeAll(address: number, step: number, values: ArrayLike<number>): void {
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
    const { columns, origin, columnStep, rowStep, pixelStep } = layout;
    const first = origin + (address % columns) * columnStep + Math.floor(address / columns) * rowStep;
    if (layout.pixelsPerByte === 2) {
      pixels[first] = value & 15;
      pixels[first + pixelStep] = value >> 4;
      return;
    }
    for (let bit = 0, at = first; bit < 8; bit++, at += pixelStep) pixels[at] = ((value >> bit) & 1) * LIT;
  }
}
