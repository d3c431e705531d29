import { type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { colourAt, coloursOf, gapColour, isOffGlass, paletteOf, SURROUND } from "./palette.ts";

/** An image with a palette, which may be of any length. */
export interface Raster {
  width: number;
  height: number;
  indexes: Uint32Array;
  /** As 0xRRGGBB. */
  palette: number[];
  /** A file is to hold red, green and blue for each pixel, however few colours there are. */
  isRgb?: boolean;
}

const BORDER = 2;
export const GREY_STEP = 0x111111;

export function rasterOf(width: number, height: number, colours: Int32Array): Raster {
  const places = new Map<number, number>();
  const indexes = new Uint32Array(colours.length);
  for (let at = 0; at < colours.length; at++) {
    if (at > 0 && colours[at] === colours[at - 1]) indexes[at] = indexes[at - 1];
    else {
      indexes[at] = places.get(colours[at]) ?? places.size;
      places.set(colours[at], indexes[at]);
    }
  }
  return { width, height, indexes, palette: [...places.keys()] };
}

/** The values that the chip drives: dark and never-written are 0, and grey level n is 17n. */
export function plainColours({ pixels, rgb }: Picture): Int32Array {
  return new Int32Array(pixels.length).map((_, at) =>
    pixels[at] === UNWRITTEN ? 0 : rgb ? colourAt(rgb, at) : GREY_STEP * pixels[at],
  );
}

/** One pixel per pixel, with the corners of round glass. */
export function plainRaster(picture: Picture): Raster {
  return { ...rasterOf(picture.width, picture.height, plainColours(picture)), isRgb: picture.rgb !== undefined };
}

/** One pixel per pixel, as the glass looks. */
export function glassRaster(picture: Picture): Raster {
  return rasterOf(picture.width, picture.height, coloursOf(picture));
}

function cutRound(picture: Picture, { width, height, indexes, palette }: Raster, scale: number): void {
  const surround = palette.push(SURROUND) - 1;
  const placeOf = (at: number) => (at + 0.5) / scale - BORDER;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isOffGlass(picture, placeOf(x), placeOf(y))) indexes[y * width + x] = surround;
  }
}

function usualScale({ width, height, rgb }: Picture): number {
  if (rgb) return Math.max(width, height) > 160 ? 3 : 5;
  return height > 64 ? 5 : 6;
}

/** As the glass looks. Monochrome glass has gaps between its pixels, and a dot on each one that was never written. */
export function enlargedRaster(picture: Picture, scale = usualScale(picture)): Raster {
  const { pixels, rgb } = picture;
  const source = rgb ? glassRaster(picture) : { indexes: pixels, palette: paletteOf(picture) };
  const width = (picture.width + 2 * BORDER) * scale;
  const height = (picture.height + 2 * BORDER) * scale;
  const indexes = new Uint32Array(width * height).fill(source.palette.length);
  const gap = rgb ? 0 : 1;
  for (let at = 0; at < pixels.length; at++) {
    const left = ((at % picture.width) + BORDER) * scale;
    const top = (Math.floor(at / picture.width) + BORDER) * scale;
    const inset = pixels[at] === UNWRITTEN && scale > 3 ? gap : 0;
    for (let y = top + inset; y < top + scale - gap - inset; y++) {
      for (let x = left + inset; x < left + scale - gap - inset; x++) indexes[y * width + x] = source.indexes[at];
    }
  }
  const raster = { width, height, indexes, palette: [...source.palette, gapColour(picture)] };
  if (picture.round) cutRound(picture, raster, scale);
  return raster;
}
