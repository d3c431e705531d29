import type { Picture } from "../../src/controller/picture.ts";

const LINEAR = Array.from({ length: 16 }, (_, level) => level / 15);

export function greyPicture(rows: number[][], more: Partial<Picture> = {}): Picture {
  const pixels = Uint8Array.from(rows.flat());
  return { width: rows[0].length, height: rows.length, pixels, brightness: LINEAR, colour: "#ffffff", ...more };
}

/** `colourAt` gives 0xRRGGBB, or nothing for a pixel that was never written. */
export function colourPicture(
  width: number,
  height: number,
  colourAt: (x: number, y: number) => number | undefined,
  more: Partial<Picture> = {},
): Picture {
  const [pixels, rgb] = [new Uint8Array(width * height), new Uint8Array(3 * width * height)];
  for (let at = 0; at < pixels.length; at++) {
    const colour = colourAt(at % width, Math.floor(at / width));
    const [red, green, blue] = [16, 8, 0].map((shift) => ((colour ?? 0) >> shift) & 255);
    rgb.set([red, green, blue], 3 * at);
    pixels[at] = colour === undefined ? 16 : Math.ceil(((3 * red + 6 * green + blue) * 15) / 2550);
  }
  return { width, height, pixels, rgb, brightness: LINEAR, colour: "#ffffff", ...more };
}

export const LCD = { colour: "#102030", background: "#c0d0b0" };
