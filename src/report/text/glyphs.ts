/** Pixels as characters: half blocks are 1 x 2 pixels to a character, braille 2 x 4. */
import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { levelAt } from "../image/levels.ts";
import { paletteOf, type Rgb } from "../image/palette.ts";

export const UNWRITTEN_CHARACTER = "░";

export const BRAILLE_DOTS = [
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

export interface Glyph {
  character: string;
  /** Values of pixels, whose colours the glyph takes. */
  foreground: number;
  background: number;
}

function isDotOn(level: number, x: number, y: number): boolean {
  return level !== UNWRITTEN && level >= DITHER[y % 4][x % 4];
}

export function brailleGlyph(picture: Picture, x: number, y: number): Glyph {
  let dots = 0;
  let unwritten = 0;
  for (let dy = 0; dy < 4; dy++) {
    for (let dx = 0; dx < 2; dx++) {
      const level = levelAt(picture, x + dx, y + dy);
      if (level === UNWRITTEN) unwritten++;
      else if (level > 0 && isDotOn(level, x + dx, y + dy)) dots |= BRAILLE_DOTS[dy][dx];
    }
  }
  if (dots !== 0) return { character: String.fromCharCode(0x2800 + dots), foreground: LIT, background: 0 };
  // Half a character is one column of pixels.
  if (unwritten >= 4) return { character: UNWRITTEN_CHARACTER, foreground: UNWRITTEN, background: 0 };
  return { character: " ", foreground: LIT, background: 0 };
}

export function halfBlockGlyph(picture: Picture, x: number, y: number, colour: boolean): Glyph {
  const top = levelAt(picture, x, y);
  const bottom = levelAt(picture, x, y + 1);
  if (top === UNWRITTEN && bottom === UNWRITTEN)
    return { character: UNWRITTEN_CHARACTER, foreground: UNWRITTEN, background: 0 };
  if (colour) return { character: "▀", foreground: top, background: bottom };
  return {
    character: " ▀▄█"[Number(isDotOn(top, x, y)) + 2 * Number(isDotOn(bottom, x, y + 1))],
    foreground: LIT,
    background: 0,
  };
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

export type GlyphStyle = "half-blocks" | "braille";

export const GLYPH_SIZES = { "half-blocks": [1, 2], braille: [2, 4] } as const;

/** `glyphAt` is given each character's top left pixel. `moreColours` follow those of the picture's levels. */
export function glyphLines(
  picture: Picture,
  style: GlyphStyle,
  colour: boolean,
  glyphAt: (x: number, y: number) => Glyph,
  moreColours: readonly number[] = [],
): string[] {
  const [across, down] = GLYPH_SIZES[style];
  const colours = [...paletteOf(picture).map(ansiColour), ...moreColours];
  return Array.from({ length: Math.ceil(picture.height / down) }, (_, row) => {
    const glyphs = Array.from({ length: Math.ceil(picture.width / across) }, (_, column) =>
      glyphAt(column * across, row * down),
    );
    return colour ? painted(glyphs, colours) : glyphs.map(({ character }) => character).join("");
  });
}
