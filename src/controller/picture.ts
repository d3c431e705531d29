export { LIT, UNWRITTEN } from "../kernels/shared/glass-layout.ts";

export interface Picture {
  width: number;
  height: number;
  /** Row by row: a grey level from 0 to `LIT`, or `UNWRITTEN`. */
  pixels: Uint8Array;
  /** The light that each level gives, from 0 to 1, after contrast and the grey table. */
  brightness: number[];
  /** The module's colour, as #rrggbb. */
  colour: string;
  /** Colour glass only: red, green and blue of each pixel, 0 to 255. `pixels` then holds its lightness, 0 only for black. */
  rgb?: Uint8Array;
  /** An LCD's clear glass, as #rrggbb. A set pixel is then drawn in `colour` on it. Without it the ground is black. */
  background?: string;
  /** Only the inscribed circle is glass. The corners still hold what RAM does. */
  round?: boolean;
}

export const ROTATIONS = [0, 90, 180, 270] as const;
export type Rotation = (typeof ROTATIONS)[number];

/** Clockwise. */
export function rotated(picture: Picture, degrees: Rotation): Picture {
  let turned = picture;
  for (let done = 0; done < degrees; done += 90) {
    const { width, height, pixels } = turned;
    const quarter = pixels.map((_, at) => pixels[(height - 1 - (at % height)) * width + Math.floor(at / height)]);
    turned = { ...turned, width: height, height: width, pixels: quarter };
  }
  return turned;
}

export function samePicture(a: Picture, b: Picture): boolean {
  return (
    a.width === b.width &&
    a.height === b.height &&
    a.pixels.every((level, at) => level === b.pixels[at]) &&
    a.brightness.every((light, level) => light === b.brightness[level])
  );
}
