import { printable } from "../../support/words.ts";
import { shrunkExtent, shrunkMarks } from "../image/shrink.ts";
import type { Captioned } from "../shown-pictures.ts";
import { type PictureFit, pictureFit, pictureLines, scaleText, shapeOf } from "./picture-lines.ts";
import { type Terminal, wrapped } from "./terminal.ts";

/** The indent and the two borders. */
const FRAME_WIDTH = 4;
/** What a 128 x 160 glass takes in braille. */
const USUAL_ROWS = 40;
const NARROWEST_FRAME = 18;

export interface Framable extends Captioned {
  /** Every lit pixel matters, so none may vanish when the picture is shrunk. */
  isSparse?: boolean;
}

interface Frame {
  width: number;
  lines: string[];
}

/** A caption that is too long for the border goes on below the picture. */
function framed(terminal: Terminal, { caption, picture, isSparse }: Framable, fit: PictureFit): Frame {
  const shrinksMarks = isSparse && fit.factor > 1;
  const size = shrunkExtent(picture, fit.factor);
  const drawn = shrinksMarks
    ? pictureLines(
        terminal,
        { ...picture, ...size, pixels: shrunkMarks(picture.pixels, picture, fit.factor) },
        { ...fit, factor: 1 },
      )
    : pictureLines(terminal, picture, fit);
  const width = Math.max(NARROWEST_FRAME, fit.columns);
  const [left, right] = [Math.floor, Math.ceil].map((rounded) => " ".repeat(rounded((width - fit.columns) / 2)));
  const text = printable(caption);
  const [head, ...rest] = text.length <= width - 3 ? [text] : text.split(", ");
  const fits = head.length <= width - 3;
  const tail = fits ? rest.join(", ") : text;
  const scale = scaleText(fit);
  const below = tail ? wrapped({ ...terminal, columns: width + FRAME_WIDTH }, tail, "  ") : [];
  return {
    width: width + FRAME_WIDTH,
    lines: [
      `  ┌${(fits ? `─ ${head} ` : "").padEnd(width, "─")}┐`,
      ...drawn.map((line) => `  │${left}${line}${right}│`),
      `  └${(scale && ` ${scale} ─`).padStart(width, "─")}┘`,
      ...below.map((line) => line.padEnd(width + FRAME_WIDTH)),
    ],
  };
}

function sideBySide(frames: readonly Frame[]): string[] {
  const height = Math.max(...frames.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, row) =>
    frames
      .map(({ width, lines }) => lines[row] ?? " ".repeat(width))
      .join("")
      .trimEnd(),
  );
}

/** Pictures in frames, each at most `rows` high. They are shrunk until `across` of them fit side by side. */
export function framedPictures(
  terminal: Terminal,
  pictures: readonly Framable[],
  { rows = USUAL_ROWS, across = 1 }: { rows?: number; across?: number } = {},
): string[] {
  const { columns } = terminal;
  const fitsWithin = (count: number) =>
    pictures.map(({ picture }) =>
      pictureFit(shapeOf(picture, terminal), { columns: Math.floor(columns / count) - FRAME_WIDTH, rows }),
    );
  // Braille shows every pixel too, so it is no loss where it lets all stand in one row.
  const [inOneRow, asked] = [fitsWithin(pictures.length), fitsWithin(Math.min(across, pictures.length))];
  const fits = inOneRow.every(({ factor }, at) => factor <= asked[at].factor) ? inOneRow : asked;
  const groups: Frame[][] = [];
  for (const [at, picture] of pictures.entries()) {
    const [frame, last] = [framed(terminal, picture, fits[at]), groups.at(-1)];
    if (last && last.reduce((sum, { width }) => sum + width, frame.width) <= columns) last.push(frame);
    else groups.push([frame]);
  }
  return groups.flatMap(sideBySide);
}
