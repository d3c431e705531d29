import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { levelAt } from "../../report/image/levels.ts";
import {
  BRAILLE_DOTS,
  brailleGlyph,
  GLYPH_SIZES,
  type Glyph,
  type GlyphStyle,
  glyphLines,
  halfBlockGlyph,
} from "../../report/text/glyphs.ts";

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

/** Lit and dark pixels of a marked place, after the colours of the levels. */
const MARKED = { foreground: UNWRITTEN + 1, background: UNWRITTEN + 2, colours: [214, 17] };

/**
 * A picture for a screen that is drawn again and again. Characters that hold a pixel which is set in `marked`
 * stand out: in amber on blue, or without colour in reverse video.
 */
export function livePictureLines(picture: Picture, style: GlyphStyle, colour: boolean, marked?: Uint8Array): string[] {
  const [across, down] = GLYPH_SIZES[style];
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
  return glyphLines(picture, style, colour, glyphAt, MARKED.colours);
}
