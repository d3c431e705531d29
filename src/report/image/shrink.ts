import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";

export type Extent = Pick<Picture, "width" | "height">;

/** Beyond the right and bottom edges it is dark. */
export function levelAt({ width, height, pixels }: Picture, x: number, y: number): number {
  return x < width && y < height ? pixels[y * width + x] : 0;
}

/** The size at 1 pixel for `factor` x `factor`. */
export function shrunkExtent({ width, height }: Extent, factor: number): Extent {
  const side = (length: number) => Math.floor((length - 1) / factor) + 1;
  return { width: side(width), height: side(height) };
}

/** Calls `add` for each pixel, with where it lands when its picture is shrunk. */
function forEachPixel(extent: Extent, factor: number, add: (at: number, block: number) => void): void {
  const { width } = shrunkExtent(extent, factor);
  const across = Int32Array.from({ length: extent.width }, (_, x) => x / factor);
  for (let y = 0, at = 0; y < extent.height; y++) {
    const row = Math.floor(y / factor) * width;
    for (let x = 0; x < extent.width; x++) add(at++, row + across[x]);
  }
}

/** A block is marked if any of its pixels is. */
export function shrunkMarks(marks: Uint8Array, extent: Extent, factor: number): Uint8Array {
  const { width, height } = shrunkExtent(extent, factor);
  const shrunk = new Uint8Array(width * height);
  forEachPixel(extent, factor, (at, block) => {
    if (marks[at]) shrunk[block] = marks[at];
  });
  return shrunk;
}

/** 1 pixel for `factor` x `factor`. Without greys the rarer level wins a tie, so that thin lines stay. */
export function shrunkPicture(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const { pixels: levels, rgb } = picture;
  const { width, height } = shrunkExtent(picture, factor);
  const [sums, counts] = [new Uint32Array(width * height), new Uint32Array(width * height)];
  const colourSums = new Uint32Array(rgb ? 3 * sums.length : 0);
  let [light, hasGreys] = [0, rgb !== undefined];
  forEachPixel(picture, factor, (at, block) => {
    const level = levels[at];
    if (level === UNWRITTEN) return;
    sums[block] += level;
    counts[block]++;
    light += level;
    hasGreys ||= level > 0 && level < LIT;
    if (rgb) for (let channel = 0; channel < 3; channel++) colourSums[3 * block + channel] += rgb[3 * at + channel];
  });
  const share = light < (levels.length * LIT) / 2 ? 1 / factor : 1.001 - 1 / factor;
  const pixels = new Uint8Array(width * height).map((_, at) => {
    if (counts[at] === 0) return UNWRITTEN;
    const mean = sums[at] / counts[at];
    return hasGreys ? Math.round(mean) : mean >= share * LIT ? LIT : 0;
  });
  const means = new Uint8Array(colourSums.length).map((_, at) =>
    Math.round(colourSums[at] / counts[Math.floor(at / 3)]),
  );
  return { ...picture, width, height, pixels, ...(rgb && { rgb: means }) };
}
