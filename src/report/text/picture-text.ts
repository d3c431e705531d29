import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { paletteOf, type Rgb } from "../image/palette.ts";
import type { Terminal } from "./terminal.ts";

export const UNWRITTEN_CHARACTER = "░";

const BRAILLE_DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
/** An ordered dither, so that greys survive where a dot is on or off. */
const DITHER = [
  [1, 9, 3, 11],
  [13, 5, 15, 7],
  [4, 12, 2, 10],
  [15, 8, 14, 6],
];

interface Glyph {
  character: string;
  /** Values of pixels, whose colours the glyph takes. */
  foreground: number;
  background: number;
}

function levelAt({ width, height, pixels }: Picture, x: number, y: number): number {
  return x < width && y < height ? pixels[y * width + x] : 0;
}

function isDotOn(picture: Picture, x: number, y: number): boolean {
  const level = levelAt(picture, x, y);
  return level !== UNWRITTEN && level >= DITHER[y % 4][x % 4];
}

function brailleGlyph(picture: Picture, x: number, y: number): Glyph {
  let dots = 0;
  let unwritten = 0;
  BRAILLE_DOTS.forEach((row, dy) => {
    row.forEach((dot, dx) => {
      if (isDotOn(picture, x + dx, y + dy)) dots |= dot;
      if (levelAt(picture, x + dx, y + dy) === UNWRITTEN) unwritten++;
    });
  });
  if (dots !== 0) return { character: String.fromCharCode(0x2800 + dots), foreground: LIT, background: 0 };
  // Half a character is one column of pixels.
  if (unwritten >= 4) return { character: UNWRITTEN_CHARACTER, foreground: UNWRITTEN, background: 0 };
  return { character: " ", foreground: LIT, background: 0 };
}

function halfBlockGlyph(picture: Picture, x: number, y: number, colour: boolean): Glyph {
  const [top, bottom] = [levelAt(picture, x, y), levelAt(picture, x, y + 1)];
  if (top === UNWRITTEN && bottom === UNWRITTEN)
    return { character: UNWRITTEN_CHARACTER, foreground: UNWRITTEN, background: 0 };
  if (colour) return { character: "▀", foreground: top, background: bottom };
  return {
    character: " ▀▄█"[Number(isDotOn(picture, x, y)) + 2 * Number(isDotOn(picture, x, y + 1))],
    foreground: LIT,
    background: 0,
  };
}

/** Takes the colour of its brightest pixel, so that an even grey is drawn grey and not dithered. */
function shadedBrailleGlyph(picture: Picture, x: number, y: number): Glyph {
  let peak = 0;
  for (let at = 0; at < 8; at++) peak = Math.max(peak, levelAt(picture, x + (at & 1), y + (at >> 1)) % UNWRITTEN);
  if (peak === 0) return brailleGlyph(picture, x, y);
  let dots = 0;
  for (let at = 0; at < 8; at++) {
    if (2 * (levelAt(picture, x + (at & 1), y + (at >> 1)) % UNWRITTEN) > peak) dots |= BRAILLE_DOTS[at >> 1][at & 1];
  }
  return { character: String.fromCharCode(0x2800 + dots), foreground: peak, background: 0 };
}

/** The shape is in the character wherever it can be, which takes far fewer changes of colour. */
function shadedHalfBlockGlyph(picture: Picture, x: number, y: number): Glyph {
  const [top, bottom] = [levelAt(picture, x, y), levelAt(picture, x, y + 1)];
  if (top === UNWRITTEN || (top > 0 && bottom > 0 && top !== bottom)) return halfBlockGlyph(picture, x, y, true);
  return { character: " ▀▄█"[Math.sign(top) + 2 * Math.sign(bottom)], foreground: top || bottom || LIT, background: 0 };
}

/** The nearest of the 256 colours, which terminals have more reliably than true colour. */
function ansiColour([red, green, blue]: Rgb): number {
  const spread = Math.max(red, green, blue) - Math.min(red, green, blue);
  if (spread < 28) return 232 + Math.min(23, Math.max(0, Math.round(((red + green + blue) / 3 - 8) / 10)));
  const step = (value: number) => (value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40));
  return 16 + 36 * step(red) + 6 * step(green) + step(blue);
}

function painted(glyphs: Glyph[], colours: number[]): string {
  let last = "";
  const line = glyphs.map(({ character, foreground, background }) => {
    const code = `\x1b[38;5;${colours[foreground]};48;5;${colours[background]}m`;
    const changed = code !== last;
    last = code;
    return changed ? code + character : character;
  });
  return `${line.join("")}\x1b[0m`;
}

/** A picture as text: half blocks are 1 x 2 pixels to a character, braille 2 x 4. */
export function pictureLines(picture: Picture, style: "half-blocks" | "braille", colour: boolean): string[] {
  const [across, down] = style === "braille" ? [2, 4] : [1, 2];
  const colours = paletteOf(picture).map(ansiColour);
  return Array.from({ length: Math.ceil(picture.height / down) }, (_, row) => {
    const glyphs = Array.from({ length: Math.ceil(picture.width / across) }, (_, column) =>
      style === "braille"
        ? brailleGlyph(picture, column * 2, row * 4)
        : halfBlockGlyph(picture, column, row * 2, colour),
    );
    return colour ? painted(glyphs, colours) : glyphs.map(({ character }) => character).join("");
  });
}

/** Lit and dark pixels of a marked place, after the colours of the levels. */
const MARKED = { foreground: UNWRITTEN + 1, background: UNWRITTEN + 2, colours: [214, 17] };

/**
 * A picture for a screen that is drawn again and again. Characters that hold a pixel which is set in `marked`
 * stand out: in amber on blue, or without colour in reverse video.
 */
export function livePictureLines(
  picture: Picture,
  style: "half-blocks" | "braille",
  colour: boolean,
  marked?: Uint8Array,
): string[] {
  const [across, down] = style === "braille" ? [2, 4] : [1, 2];
  const colours = [...paletteOf(picture).map(ansiColour), ...MARKED.colours];
  const marks = marked && { ...picture, pixels: marked };
  const isMarked = (x: number, y: number) => {
    for (let at = 0; marks && at < across * down; at++) {
      if (levelAt(marks, x + (at % across), y + Math.floor(at / across))) return true;
    }
    return false;
  };
  const [shaded, plain] =
    style === "braille" ? [shadedBrailleGlyph, brailleGlyph] : [shadedHalfBlockGlyph, halfBlockGlyph];
  const glyphAt = (x: number, y: number): Glyph => {
    if (!isMarked(x, y)) return colour ? shaded(picture, x, y) : plain(picture, x, y, false);
    const { character } = plain(picture, x, y, false);
    return {
      foreground: MARKED.foreground,
      background: MARKED.background,
      character: colour ? character : `\x1b[7m${character}\x1b[0m`,
    };
  };
  return Array.from({ length: Math.ceil(picture.height / down) }, (_, row) => {
    const glyphs = Array.from({ length: Math.ceil(picture.width / across) }, (_, column) =>
      glyphAt(column * across, row * down),
    );
    return colour ? painted(glyphs, colours) : glyphs.map(({ character }) => character).join("");
  });
}

export interface Captioned {
  caption: string;
  picture: Picture;
}

/** Pictures in frames: side by side where they fit, and in half blocks where there is room for those. */
export function framedPictures({ columns, colour }: Terminal, pictures: readonly Captioned[]): string[] {
  const widthAt = (across: number) =>
    pictures.reduce((sum, { picture }) => sum + Math.ceil(picture.width / across) + 4, 0);
  const across = widthAt(1) <= columns && pictures.every(({ picture }) => picture.height <= 64) ? 1 : 2;
  const frames = pictures.map(({ caption, picture }) => {
    const width = Math.ceil(picture.width / across);
    const lines = pictureLines(picture, across === 1 ? "half-blocks" : "braille", colour);
    const title = `─ ${caption.slice(0, width - 3)} `.padEnd(width, "─");
    return {
      width: width + 4,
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
