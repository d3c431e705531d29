/** Work on every pixel of the glass, which a kernel does. */
import { LONGEST_SIDE, MOST_PIXELS, UNWRITTEN } from "../kernels/shared/glass-layout.ts";
import { type Exported, startKernel } from "../support/kernel.ts";
import type { Registers } from "./datasheet.ts";
import type { Picture } from "./picture.ts";

interface PixelCalls extends Record<"ACROSS" | "DOWN" | "SOURCES" | "RAM" | "PIXELS", Exported> {
  combineAxes(width: number, height: number): void;
  light(length: number, allOn: boolean, inverse: boolean): void;
  countLevel(length: number, level: number): number;
}

function startPixelKernel() {
  const calls = startKernel<PixelCalls>("pixels");
  const { buffer } = calls.memory;
  return {
    calls,
    across: new Int32Array(buffer, calls.ACROSS.value, LONGEST_SIDE),
    down: new Int32Array(buffer, calls.DOWN.value, LONGEST_SIDE),
    sources: new Int32Array(buffer, calls.SOURCES.value, MOST_PIXELS),
    ram: new Uint8Array(buffer, calls.RAM.value, MOST_PIXELS),
    pixels: new Uint8Array(buffer, calls.PIXELS.value, MOST_PIXELS),
  };
}

/** It keeps nothing from call to call, so one serves every panel. */
let shared: ReturnType<typeof startPixelKernel> | undefined;

function pixelKernel() {
  shared ??= startPixelKernel();
  return shared;
}

/** Row by row, the sum of a column's part and a row's, or `UNDRIVEN` where either is. */
export function combineAxes(across: readonly number[], down: readonly number[]): Int32Array {
  const kernel = pixelKernel();
  kernel.across.set(across);
  kernel.down.set(down);
  kernel.calls.combineAxes(across.length, down.length);
  return kernel.sources.slice(0, across.length * down.length);
}

/** What a lit panel shows. */
export function glassPixels(
  sources: Int32Array,
  ram: ArrayLike<number>,
  { allOn, allOff, inverse }: Registers,
): Uint8Array {
  if (allOff) return new Uint8Array(sources.length);
  const kernel = pixelKernel();
  kernel.sources.set(sources);
  kernel.ram.set(ram);
  kernel.calls.light(sources.length, Boolean(allOn), Boolean(inverse));
  return kernel.pixels.slice(0, sources.length);
}

export function countPixels({ pixels }: Picture): { lit: number; unwritten: number } {
  const kernel = pixelKernel();
  kernel.pixels.set(pixels);
  const [dark, unwritten] = [0, UNWRITTEN].map((level) => kernel.calls.countLevel(pixels.length, level));
  return { lit: pixels.length - dark - unwritten, unwritten };
}
