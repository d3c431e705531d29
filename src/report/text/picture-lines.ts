/** A picture as lines of a terminal, in as much room as there is. */
import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { coloursOf, isOffGlass, mixed, paletteOf, SURROUND, UNWRITTEN_MARK } from "../image/palette.ts";
import { type Extent, shrunkExtent, shrunkMarks, shrunkPicture } from "../image/shrink.ts";
import {
  ditheredCharacter,
  GLYPH_SIZES,
  type Glyph,
  type GlyphStyle,
  paintedGlyphs,
  shadedGlyph,
  UNWRITTEN_CHARACTER,
} from "./glyphs.ts";
import type { Terminal } from "./terminal.ts";

export interface Room {
  columns: number;
  rows: number;
}

export interface PictureShape extends Extent {
  isColour: boolean;
}

export interface PictureFit extends Room {
  style: GlyphStyle;
  /** Pixels of the glass to a dot, each way. Only colours can be blended, so only for them may it be a fraction. */
  factor: number;
}

const MARKED = { foreground: 0xffaf00, background: 0x00005f };
const OFF_GLASS: Glyph = { character: "·", foreground: SURROUND, background: SURROUND };

/** Only half blocks give each pixel a colour of its own, so without colour such a picture is a grey one. */
export function shapeOf({ width, height, rgb }: Picture, { colour }: Pick<Terminal, "colour">): PictureShape {
  return { width, height, isColour: colour && rgb !== undefined };
}

function fitOf(extent: Extent, style: GlyphStyle, factor: number): PictureFit {
  const { width, height } = shrunkExtent(extent, factor);
  const [across, down] = GLYPH_SIZES[style];
  return { style, factor, columns: Math.ceil(width / across), rows: Math.ceil(height / down) };
}

/** The largest way to draw a picture in the room that there is. */
export function pictureFit(shape: PictureShape, { columns, rows }: Room): PictureFit {
  const factor = Math.max(1, shape.width / Math.max(1, columns), shape.height / 2 / Math.max(1, rows));
  if (factor === 1 || shape.isColour) return fitOf(shape, "half-blocks", factor);
  return fitOf(shape, "braille", Math.ceil(factor / 2));
}

/** Such as "1:2", or nothing at full size. */
export function scaleText({ factor }: PictureFit): string {
  return factor > 1 ? `1:${Math.ceil(factor * 10 - 1e-9) / 10}` : "";
}

/** Colours differ little in lightness, and dithered they would all be noise. So the lightest are lit and the darkest not. */
function withContrast(picture: Picture): Picture {
  const written = picture.pixels.filter((level) => level !== UNWRITTEN).sort();
  const [least, most] = [0.01, 0.995].map((share) => written[Math.floor(written.length * share)]);
  if (!(least < most)) return picture;
  const stretched = (level: number) =>
    Math.round(LIT * Math.max(0, Math.min(1, ((level - least) / (most - least) - 0.25) * 2)));
  return { ...picture, pixels: picture.pixels.map((level) => (level === UNWRITTEN ? level : stretched(level))) };
}

function colourGlyphs(picture: Picture, marks?: Uint8Array): (x: number, y: number) => Glyph {
  const { width, height, pixels } = picture;
  const colours = coloursOf(picture);
  const colourAt = (x: number, y: number) => {
    const at = y * width + x;
    if (y >= height || isOffGlass(picture, x + 0.5, y + 0.5)) return picture.round ? SURROUND : 0;
    return marks?.[at] ? mixed(colours[at], MARKED.foreground, 0.7) : colours[at];
  };
  return (x, y) => {
    const isUnwritten = [y, Math.min(y + 1, height - 1)].every((row) => pixels[row * width + x] === UNWRITTEN);
    return isUnwritten && !isOffGlass(picture, x + 0.5, y + 1)
      ? { character: UNWRITTEN_CHARACTER, foreground: UNWRITTEN_MARK, background: 0 }
      : { character: "▀", foreground: colourAt(x, y), background: colourAt(x, y + 1) };
  };
}

function levelGlyphs(terminal: Terminal, picture: Picture, style: GlyphStyle, marks?: Uint8Array) {
  const [across, down] = GLYPH_SIZES[style];
  const palette = paletteOf(picture);
  const isMarked = (x: number, y: number) => {
    for (let at = 0; marks && at < across * down; at++) {
      const column = x + (at % across);
      if (column < picture.width && marks[(y + Math.floor(at / across)) * picture.width + column]) return true;
    }
    return false;
  };
  return (x: number, y: number): Glyph => {
    if (isOffGlass(picture, x + across / 2, y + down / 2)) return OFF_GLASS;
    const standsOut = isMarked(x, y);
    if (terminal.colour && !standsOut) return shadedGlyph(picture, palette, style, x, y);
    const character = ditheredCharacter(picture, style, x, y);
    return { ...MARKED, character: standsOut && !terminal.colour ? `\x1b[7m${character}\x1b[0m` : character };
  };
}

/** Pixels that are set in `marked` stand out: in amber, or without colour in reverse video. */
export function pictureLines(terminal: Terminal, original: Picture, fit: PictureFit, marked?: Uint8Array): string[] {
  const { style, factor, columns, rows } = fit;
  const picture = shrunkPicture(original, factor);
  const marks = marked && shrunkMarks(marked, original, factor);
  const glyphAt = shapeOf(picture, terminal).isColour
    ? colourGlyphs(picture, marks)
    : levelGlyphs(terminal, picture.rgb ? withContrast(picture) : picture, style, marks);
  const [across, down] = GLYPH_SIZES[style];
  return Array.from({ length: rows }, (_, row) => {
    const glyphs = Array.from({ length: columns }, (_, column) => glyphAt(column * across, row * down));
    return terminal.colour ? paintedGlyphs(terminal, glyphs) : glyphs.map(({ character }) => character).join("");
  });
}
