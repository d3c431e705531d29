import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";

/** Beyond the right and bottom edges it is dark. */
export function levelAt(
  { width, height, pixels }: Pick<Picture, "width" | "height" | "pixels">,
  x: number,
  y: number,
): number {
  return x < width && y < height ? pixels[y * width + x] : 0;
}

/** Where a pixel lands when its picture is shrunk. */
export function blockOf({ width }: Picture, at: number, factor: number): number {
  return Math.floor(at / width / factor) * Math.ceil(width / factor) + Math.floor((at % width) / factor);
}

/** 1 pixel for `factor` x `factor`. Without greys the rarer level wins a tie, so that thin lines stay. */
export function shrunkPicture(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const [width, height] = [Math.ceil(picture.width / factor), Math.ceil(picture.height / factor)];
  const [sums, counts] = [new Uint16Array(width * height), new Uint16Array(width * height)];
  let [light, hasGreys] = [0, false];
  for (let at = 0; at < picture.pixels.length; at++) {
    const level = picture.pixels[at];
    if (level === UNWRITTEN) continue;
    const to = blockOf(picture, at, factor);
    sums[to] += level;
    counts[to]++;
    light += level;
    hasGreys ||= level > 0 && level < LIT;
  }
  const share = light < (picture.pixels.length * LIT) / 2 ? 1 / factor : 1.001 - 1 / factor;
  const pixels = new Uint8Array(width * height).map((_, at) => {
    if (counts[at] === 0) return UNWRITTEN;
    const mean = sums[at] / counts[at];
    return hasGreys ? Math.round(mean) : mean >= share * LIT ? LIT : 0;
  });
  return { ...picture, width, height, pixels };
}
