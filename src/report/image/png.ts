import { encode } from "fast-png";
import { channelsOf } from "./palette.ts";
import type { Raster } from "./raster.ts";

const LONGEST_PALETTE = 256;

/** A picture of pure greys is stored as greys, which every tool reads as the numbers they are. */
export function encodePng({ width, height, indexes, palette, isRgb }: Raster): Uint8Array {
  const colours = palette.map(channelsOf);
  const samples = (channels: number) => {
    const data = new Uint8Array(channels * indexes.length);
    for (let at = 0; at < data.length; at++) data[at] = colours[indexes[Math.floor(at / channels)]][at % channels];
    return encode({ width, height, channels, depth: 8, data });
  };
  if (isRgb || palette.length > LONGEST_PALETTE) return samples(3);
  if (colours.every(([red, green, blue]) => red === green && green === blue)) return samples(1);
  return encode({ width, height, channels: 1, depth: 8, data: new Uint8Array(indexes), palette: colours });
}
