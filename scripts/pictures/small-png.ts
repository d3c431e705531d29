import { decode } from "fast-png";
import type { Rgb } from "../../src/report/image/palette.ts";
import { encodePng } from "../../src/report/image/png.ts";

const PALETTE_SIZE = 256;
/** A rare colour this close to a commoner one gets no place of its own. */
const ALIKE = 60;

function distance(a: Rgb, b: Rgb): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

/** A screenshot in its commonest colours. Flat colours stay as they are; only the rims of letters move a little. */
export function smallPng(screenshot: Uint8Array): Uint8Array {
  const { width, height, channels, data } = decode(screenshot);
  const keys = Uint32Array.from({ length: width * height }, (_, pixel) => {
    const at = pixel * channels;
    return (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  });
  const counts = new Map<number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const rgbOf = (key: number): Rgb => [key >> 16, (key >> 8) & 255, key & 255];

  const palette: Rgb[] = [];
  const indexOf = new Map<number, number>();
  for (const [key, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const distances = palette.map((colour) => distance(colour, rgbOf(key)));
    const least = Math.min(...distances);
    const isOwn = palette.length < PALETTE_SIZE && (least > ALIKE || count > keys.length / 200);
    indexOf.set(key, isOwn ? palette.push(rgbOf(key)) - 1 : distances.indexOf(least));
  }
  return encodePng({ width, height, palette, indexes: Uint8Array.from(keys, (key) => indexOf.get(key) ?? 0) });
}
