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

/** Turns `stride` values for each pixel. */
function turned(values: Uint8Array, { width, height }: Picture, degrees: Rotation, stride: number): Uint8Array {
  // Where the top left pixel goes, and how far a step across and a step down take it.
  const [origin, across, down] = {
    0: [0, 1, width],
    90: [height - 1, height, -1],
    180: [width * height - 1, -1, -width],
    270: [(width - 1) * height, -height, 1],
  }[degrees];
  const result = new Uint8Array(values.length);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const to = (origin + x * across + y * down) * stride;
      for (let part = 0; part < stride; part++) result[to + part] = values[from++];
    }
  }
  return result;
}

/** Clockwise. */
export function rotated(picture: Picture, degrees: Rotation): Picture {
  if (degrees === 0) return picture;
  const { width, height, pixels, rgb } = picture;
  return {
    ...picture,
    ...(degrees !== 180 && { width: height, height: width }),
    pixels: turned(pixels, picture, degrees, 1),
    ...(rgb && { rgb: turned(rgb, picture, degrees, 3) }),
  };
}

function sameValues(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

export function samePicture(a: Picture, b: Picture): boolean {
  return (
    a.width === b.width &&
    sameValues(a.pixels, b.pixels) &&
    sameValues(a.rgb, b.rgb) &&
    sameValues(a.brightness, b.brightness)
  );
}
