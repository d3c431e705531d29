import { encode } from "fast-png";
import type { Raster } from "./raster.ts";

/** A picture of pure greys is stored as greys, which every tool reads as the numbers they are. */
export function encodePng({ width, height, indexes, palette }: Raster): Uint8Array {
  if (palette.every(([red, green, blue]) => red === green && green === blue)) {
    return encode({ width, height, channels: 1, depth: 8, data: indexes.map((index) => palette[index][0]) });
  }
  return encode({ width, height, channels: 1, depth: 8, data: indexes, palette });
}
