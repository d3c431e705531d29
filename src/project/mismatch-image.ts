import { mixed, SURROUND } from "../report/image/palette.ts";
import { type Raster, rasterOf } from "../report/image/raster.ts";
import type { Plain } from "./read-picture.ts";

const MARGIN = 4;
const TITLE_HEIGHT = 8;
const [WHITE, SAME, LOST, GAINED] = [0xffffff, 0x3c3c3c, 0xff7828, 0x46beff];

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

/** Where both have the same colour, it is only hinted at. */
function differenceOf(was: number, is: number, isColour: boolean): number {
  if (was === is) return isColour ? mixed(0, is, 0.25) : is > 0 ? SAME : 0;
  return isColour || was > is ? LOST : GAINED;
}

/** Expected, actual and their difference, side by side. */
export function mismatchImage(expected: Plain, actual: Plain, isColour: boolean): Raster {
  const [across, down] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  const pitch = Math.max(across, 64) + MARGIN;
  const scale = across > 160 ? 2 : 3;
  const [width, height] = [(3 * pitch + MARGIN) * scale, (down + TITLE_HEIGHT + 2 * MARGIN) * scale];
  const colours = new Int32Array(width * height).fill(SURROUND);
  const dot = (x: number, y: number, colour: number) => {
    for (let row = y * scale; row < (y + 1) * scale; row++) {
      colours.fill(colour, row * width + x * scale, row * width + (x + 1) * scale);
    }
  };
  const title = (left: number, text: string, colour: number) => {
    for (let at = 0; at < text.length * 15; at++) {
      const [letter, x, y] = [Math.floor(at / 15), at % 3, Math.floor(at / 3) % 5];
      if (Number(LETTERS[text[letter]][y]) & (4 >> x)) dot(left + 4 * letter + x, MARGIN + y, colour);
    }
  };
  const difference = Int32Array.from({ length: across * down }, (_, at) => {
    const [x, y] = [at % across, Math.floor(at / across)];
    const [was, is] = [expected, actual].map((side) => (x < side.width && side.colours[y * side.width + x]) || 0);
    return differenceOf(was, is, isColour);
  });
  const panels = {
    EXPECTED: expected,
    ACTUAL: actual,
    DIFFERENCE: { width: across, height: down, colours: difference },
  };
  Object.entries(panels).forEach(([name, picture], place) => {
    const left = MARGIN + place * pitch;
    title(left, name, WHITE);
    picture.colours.forEach((colour, at) => {
      dot(left + (at % picture.width), MARGIN + TITLE_HEIGHT + Math.floor(at / picture.width), colour);
    });
  });
  if (across >= 96 && !isColour) {
    title(3 * pitch - 44, "LOST", LOST);
    title(3 * pitch - 23, "GAINED", GAINED);
  }
  return rasterOf(width, height, colours);
}
