import { type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { paletteOf, type Rgb } from "../image/palette.ts";
import type { Raster } from "../image/raster.ts";

const BETWEEN_STRIPES: Rgb = [52, 24, 50];

/** One pixel per pixel, in the module's colour. What was never written is striped, so that it shows without colour. */
export function glassRaster(picture: Picture): Raster {
  const { width, height, pixels } = picture;
  const indexes = pixels.map((level, at) =>
    level === UNWRITTEN && ((at % width) + Math.floor(at / width)) % 4 !== 0 ? UNWRITTEN + 1 : level,
  );
  return { width, height, indexes, palette: [...paletteOf(picture), BETWEEN_STRIPES] };
}
