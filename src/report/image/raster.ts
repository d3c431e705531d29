import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { paletteOf, type Rgb } from "./palette.ts";

/** An image with a palette. */
export interface Raster {
  width: number;
  height: number;
  indexes: Uint8Array;
  palette: Rgb[];
}

const BORDER = 2;
const GAP = UNWRITTEN + 1;

/** One pixel per pixel: dark and never-written are 0, and grey level n is 17n. */
export function plainRaster({ width, height, pixels }: Picture): Raster {
  const palette = Array.from({ length: LIT + 1 }, (_, level): Rgb => [17 * level, 17 * level, 17 * level]);
  return { width, height, palette, indexes: pixels.map((level) => (level === UNWRITTEN ? 0 : level)) };
}

/** As the glass looks: in its colour, with gaps between the pixels, and a dot on each one that was never written. */
export function enlargedRaster(picture: Picture, scale = picture.height > 64 ? 5 : 6): Raster {
  const width = (picture.width + 2 * BORDER) * scale;
  const height = (picture.height + 2 * BORDER) * scale;
  const indexes = new Uint8Array(width * height).fill(GAP);
  picture.pixels.forEach((level, at) => {
    const left = ((at % picture.width) + BORDER) * scale;
    const top = (Math.floor(at / picture.width) + BORDER) * scale;
    const inset = level === UNWRITTEN && scale > 3 ? 1 : 0;
    for (let y = top + inset; y < top + scale - 1 - inset; y++) {
      indexes.fill(level, y * width + left + inset, y * width + left + scale - 1 - inset);
    }
  });
  return { width, height, indexes, palette: [...paletteOf(picture), [0, 0, 0]] };
}
