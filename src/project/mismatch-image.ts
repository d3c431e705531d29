import { LIT } from "../controller/picture.ts";
import { levelAt } from "../report/image/levels.ts";
import type { Rgb } from "../report/image/palette.ts";
import type { Raster } from "../report/image/raster.ts";
import type { Levels } from "./read-picture.ts";

const SCALE = 3;
const MARGIN = 4;
const TITLE_HEIGHT = 8;
const [SURROUND, SAME, LOST, GAINED] = [1, 2, 3, 4].map((offset) => LIT + offset);
const PALETTE: Rgb[] = [
  ...Array.from({ length: LIT + 1 }, (_, level): Rgb => [17 * level, 17 * level, 17 * level]),
  [44, 48, 58],
  [60, 60, 60],
  [255, 120, 40],
  [70, 190, 255],
];

/** Three dots wide: an octal digit for each row. */
const LETTERS: Record<string, string> = {
  A: "25755",
  C: "34443",
  D: "65556",
  E: "74647",
  F: "74644",
  G: "34553",
  I: "72227",
  L: "44447",
  N: "65555",
  O: "25552",
  P: "65644",
  R: "65655",
  S: "34216",
  T: "72222",
  U: "55557",
  X: "55255",
};

/** Expected, actual and their difference, side by side. */
export function mismatchImage(expected: Levels, actual: Levels): Raster {
  const [across, down] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const pitch = Math.max(across, 64) + MARGIN;
  const [width, height] = [(3 * pitch + MARGIN) * SCALE, (down + TITLE_HEIGHT + 2 * MARGIN) * SCALE];
  const indexes = new Uint8Array(width * height).fill(SURROUND);
  const dot = (x: number, y: number, index: number) => {
    for (let row = y * SCALE; row < (y + 1) * SCALE; row++) {
      indexes.fill(index, row * width + x * SCALE, row * width + (x + 1) * SCALE);
    }
  };
  const title = (left: number, text: string, index: number) => {
    for (let at = 0; at < text.length * 15; at++) {
      const [letter, x, y] = [Math.floor(at / 15), at % 3, Math.floor(at / 3) % 5];
      if (Number(LETTERS[text[letter]][y]) & (4 >> x)) dot(left + 4 * letter + x, MARGIN + y, index);
    }
  };
  const difference = Uint8Array.from({ length: across * down }, (_, at) => {
    const [was, is] = [expected, actual].map((picture) => levelAt(picture, at % across, Math.floor(at / across)));
    return was > is ? LOST : was < is ? GAINED : is > 0 ? SAME : 0;
  });
  const panels = {
    EXPECTED: expected,
    ACTUAL: actual,
    DIFFERENCE: { width: across, height: down, pixels: difference },
  };
  Object.entries(panels).forEach(([name, picture], place) => {
    const left = MARGIN + place * pitch;
    title(left, name, LIT);
    picture.pixels.forEach((index, at) => {
      dot(left + (at % picture.width), MARGIN + TITLE_HEIGHT + Math.floor(at / picture.width), index);
    });
  });
  if (across >= 96) {
    title(3 * pitch - 44, "LOST", LOST);
    title(3 * pitch - 23, "GAINED", GAINED);
  }
  return { width, height, indexes, palette: PALETTE };
}
