import { decode } from "fast-png";
import { withFewerColours } from "../../src/report/image/fewer-colours.ts";
import { colourOf } from "../../src/report/image/palette.ts";
import { encodePng } from "../../src/report/image/png.ts";
import { rasterOf } from "../../src/report/image/raster.ts";

const PALETTE_SIZE = 256;

/** A screenshot in one palette. */
export function smallPng(screenshot: Uint8Array): Uint8Array {
  const { width, height, channels, data } = decode(screenshot);
  const colours = Int32Array.from({ length: width * height }, (_, pixel) => {
    const at = pixel * channels;
    return colourOf(data[at], data[at + 1], data[at + 2]);
  });
  return encodePng(withFewerColours(rasterOf(width, height, colours), PALETTE_SIZE));
}
