import { LIT, type Picture, UNWRITTEN } from "../controller/picture.ts";
import { encodePng } from "../report/image/png.ts";
import { glassRaster } from "../report/image/raster.ts";
import { base64 } from "../support/bytes.ts";
import type { Thumbnail } from "./messages.ts";

/** From 0 to 1, and the same every time. */
export function noise(x: number, y: number): number {
  return Math.abs(Math.sin(12.9898 * x + 78.233 * y) * 43758.5453) % 1;
}

/** After power-up, RAM that was never written shows as random dots. A person knows those, and not the report's stripes. */
export function withSnow(picture: Picture): Picture {
  const [pixels, rgb] = [picture.pixels.slice(), picture.rgb?.slice()];
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] !== UNWRITTEN) continue;
    pixels[at] = rgb || noise(at, 0) < 0.5 ? LIT : 0;
    // In few enough colours for a palette.
    if (rgb) for (let part = 0; part < 3; part++) rgb[3 * at + part] = 85 * Math.floor(4 * noise(at, part));
  }
  return { ...picture, pixels, rgb };
}

export function thumbnailOf(picture: Picture): Thumbnail {
  const { width, height, round = false } = picture;
  return { source: `data:image/png;base64,${base64(encodePng(glassRaster(picture)))}`, width, height, isRound: round };
}
