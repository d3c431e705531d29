/** Pixels as characters: half blocks are 1 x 2 pixels to a character, braille 2 x 4. */
import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";
import { channelsOf } from "../image/palette.ts";
import { levelAt } from "../image/shrink.ts";
import type { Terminal } from "./terminal.ts";

export const UNWRITTEN_CHARACTER = "░";

const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
/** An ordered dither, so that greys survive where a dot is on or off. */
const DITHER = [
  [1, 9, 3, 11],
  [13, 5, 15, 7],
  [4, 12, 2, 10],
  [15, 8, 14, 6],
];

export const GLYPH_SIZES = { "half-blocks": [1, 2], braille: [2, 4] } as const;
export type GlyphStyle = keyof typeof GLYPH_SIZES;

export interface Glyph {
  character: string;
  /** As 0xRRGGBB. */
  foreground: number;
  background: number;
}

function characterOf(style: GlyphStyle, isOn: (dx: number, dy: number) => boolean): string {
  if (style === "half-blocks") return " ▀▄█"[Number(isOn(0, 0)) + 2 * Number(isOn(0, 1))];
  let dots = 0;
  for (let at = 0; at < 8; at++) if (isOn(at & 1, at >> 1)) dots |= BRAILLE_DOTS[at];
  return dots === 0 ? " " : String.fromCharCode(0x2800 + dots);
}

function lightAt(picture: Picture, x: number, y: number): number {
  return levelAt(picture, x, y) % UNWRITTEN;
}

/** Half a braille character is one column of pixels. */
function isUnwritten(picture: Picture, style: GlyphStyle, x: number, y: number): boolean {
  const [across, down] = GLYPH_SIZES[style];
  let count = 0;
  for (let at = 0; at < across * down; at++) {
    if (levelAt(picture, x + (at % across), y + Math.floor(at / across)) === UNWRITTEN) count++;
  }
  return count >= down;
}

/** For a terminal without colour. `x` and `y` are the character's top left pixel. */
export function ditheredCharacter(picture: Picture, style: GlyphStyle, x: number, y: number): string {
  const character = characterOf(
    style,
    (dx, dy) => lightAt(picture, x + dx, y + dy) >= DITHER[(y + dy) % 4][(x + dx) % 4],
  );
  return character === " " && isUnwritten(picture, style, x, y) ? UNWRITTEN_CHARACTER : character;
}

/**
 * Takes the colour of its brightest pixel, so that an even grey is drawn grey and not dithered.
 * The shape is in the character wherever it can be, which takes far fewer changes of colour.
 */
export function shadedGlyph(picture: Picture, palette: number[], style: GlyphStyle, x: number, y: number): Glyph {
  const [across, down] = GLYPH_SIZES[style];
  let peak = 0;
  for (let at = 0; at < across * down; at++) {
    peak = Math.max(peak, lightAt(picture, x + (at % across), y + Math.floor(at / across)));
  }
  if (peak === 0 && isUnwritten(picture, style, x, y)) {
    return { character: UNWRITTEN_CHARACTER, foreground: palette[UNWRITTEN], background: palette[0] };
  }
  const [top, bottom] = [levelAt(picture, x, y), levelAt(picture, x, y + 1)];
  if (style === "half-blocks" && top !== bottom && ((top > 0 && bottom > 0) || Math.max(top, bottom) === UNWRITTEN)) {
    return { character: "▀", foreground: palette[top], background: palette[bottom] };
  }
  const character = characterOf(style, (dx, dy) => 2 * lightAt(picture, x + dx, y + dy) > peak);
  return { character, foreground: palette[peak || LIT], background: palette[0] };
}

const CUBE_STEPS = [0, 95, 135, 175, 215, 255];

/** The nearest of the 256 colours: one of the 6 x 6 x 6 cube, or one of its 24 greys. */
function indexedColour(channels: number[]): number {
  const steps = channels.map((value) => (value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40)));
  const grey = Math.min(23, Math.max(0, Math.round(((channels[0] + channels[1] + channels[2]) / 3 - 8) / 10)));
  const error = (wanted: (channel: number) => number) =>
    channels.reduce((sum, value, channel) => sum + (value - wanted(channel)) ** 2, 0);
  const isGrey = error(() => 8 + 10 * grey) < error((channel) => CUBE_STEPS[steps[channel]]);
  return isGrey ? 232 + grey : 16 + 36 * steps[0] + 6 * steps[1] + steps[2];
}

function colourCode({ trueColour }: Terminal, colour: number): string {
  const channels = channelsOf(colour);
  return trueColour ? `2;${channels.join(";")}` : `5;${indexedColour(channels)}`;
}

export function paintedGlyphs(terminal: Terminal, glyphs: readonly Glyph[]): string {
  const line = glyphs.map(({ character, foreground, background }, at) => {
    const codes = [];
    if (foreground !== glyphs[at - 1]?.foreground) codes.push(`38;${colourCode(terminal, foreground)}`);
    if (background !== glyphs[at - 1]?.background) codes.push(`48;${colourCode(terminal, background)}`);
    return codes.length > 0 ? `\x1b[${codes.join(";")}m${character}` : character;
  });
  return `${line.join("")}\x1b[0m`;
}
