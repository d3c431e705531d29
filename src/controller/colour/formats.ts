import type { Controller, PixelFormat, Registers } from "../datasheet.ts";
import { LIT, UNWRITTEN } from "../picture.ts";

export interface Format {
  bits: number;
  /** A pixel as it was sent, to 0xRRGGBB. The colour that is sent first counts as red. */
  widen(value: number): number;
}

/** Each colour is widened by repeating its top bits. */
const from5 = (value: number) => ((value & 31) << 3) | ((value & 31) >> 2);
export const from6 = (value: number) => ((value & 63) << 2) | ((value & 63) >> 4);
const from3 = (value: number) => from6((value & 7) * 9);

export function rgb(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

const FORMATS: Record<PixelFormat, Format> = {
  rgb332: { bits: 8, widen: (value) => rgb(from3(value >> 5), from3(value >> 2), (value & 3) * 85) },
  rgb444: { bits: 12, widen: (value) => rgb(value >> 8, (value >> 4) & 15, value & 15) * 17 },
  rgb565: { bits: 16, widen: (value) => rgb(from5(value >> 11), from6(value >> 5), from5(value)) },
  "rgb666-high": { bits: 24, widen: (value) => rgb(from6(value >> 18), from6(value >> 10), from6(value >> 2)) },
  "rgb666-low": { bits: 24, widen: (value) => rgb(from6(value >> 16), from6(value >> 8), from6(value)) },
};

const LOW_BYTE_FIRST: Format = {
  bits: 16,
  widen: (value) => FORMATS.rgb565.widen(((value & 0xff) << 8) | (value >> 8)),
};

/** A depth that the datasheet does not list counts as 16 bits. */
export function formatOf({ ram }: Controller, { depth, lowByteFirst }: Registers): Format {
  const name = ram.depths?.[depth] ?? "rgb565";
  return name === "rgb565" && lowByteFirst ? LOW_BYTE_FIRST : FORMATS[name];
}

export const from565 = FORMATS.rgb565.widen;

export function to565(colour: number): number {
  return ((colour >> 8) & 0xf800) | ((colour >> 5) & 0x07e0) | ((colour >> 3) & 0x001f);
}

/** A picture's pixels from its colours. A negative one was never written. */
export function pixelsOfColours(colours: Int32Array): { pixels: Uint8Array; rgb: Uint8Array } {
  const pixels = new Uint8Array(colours.length);
  const channels = new Uint8Array(3 * colours.length);
  for (let at = 0; at < colours.length; at++) {
    const colour = Math.max(0, colours[at]);
    channels[3 * at] = colour >> 16;
    channels[3 * at + 1] = colour >> 8;
    channels[3 * at + 2] = colour;
    const lightness = (3 * channels[3 * at] + 6 * channels[3 * at + 1] + channels[3 * at + 2]) / 2550;
    pixels[at] = colours[at] < 0 ? UNWRITTEN : Math.ceil(lightness * LIT);
  }
  return { pixels, rgb: channels };
}
