import type { Picture } from "../../controller/picture.ts";
import { shrunkPicture } from "../image/levels.ts";
import { brailleGlyph, type GlyphStyle, glyphLines, halfBlockGlyph } from "./glyphs.ts";
import type { Terminal } from "./terminal.ts";

/** The indent and the two borders. */
const FRAME_WIDTH = 4;

function pictureLines(picture: Picture, style: GlyphStyle, colour: boolean): string[] {
  const glyph = style === "braille" ? brailleGlyph : halfBlockGlyph;
  return glyphLines(picture, style, colour, (x, y) => glyph(picture, x, y, colour));
}

export interface Captioned {
  caption: string;
  picture: Picture;
}

/** A picture whose lines wrap cannot be read, so one that is too wide even in braille is shrunk. */
function narrowed({ caption, picture }: Captioned, columns: number): Captioned {
  const factor = Math.ceil(picture.width / 2 / (columns - FRAME_WIDTH));
  return { caption: factor > 1 ? `1:${factor} ${caption}` : caption, picture: shrunkPicture(picture, factor) };
}

/** Pictures in frames: side by side where they fit, and in half blocks where there is room for those. */
export function framedPictures({ columns, colour }: Terminal, originals: readonly Captioned[]): string[] {
  const pictures = originals.map((original) => narrowed(original, columns));
  const widthAt = (across: number) =>
    pictures.reduce((sum, { picture }) => sum + Math.ceil(picture.width / across) + FRAME_WIDTH, 0);
  const across = widthAt(1) <= columns && pictures.every(({ picture }) => picture.height <= 64) ? 1 : 2;
  const frames = pictures.map(({ caption, picture }) => {
    const width = Math.ceil(picture.width / across);
    const lines = pictureLines(picture, across === 1 ? "half-blocks" : "braille", colour);
    const title = `─ ${caption.slice(0, width - 3)} `.padEnd(width, "─");
    return {
      width: width + FRAME_WIDTH,
      lines: [`  ┌${title}┐`, ...lines.map((line) => `  │${line}│`), `  └${"─".repeat(width)}┘`],
    };
  });
  if (widthAt(across) > columns) return frames.flatMap(({ lines }) => lines);
  const height = Math.max(...frames.map(({ lines }) => lines.length));
  return Array.from({ length: height }, (_, row) =>
    frames
      .map(({ width, lines }) => lines[row] ?? " ".repeat(width))
      .join("")
      .trimEnd(),
  );
}
