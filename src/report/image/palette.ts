/** How the glass looks to the eye. A colour is 0xRRGGBB. */
import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";

const DARK_GLASS = 0x080a0e;
/** No monochrome glass has this colour, so it cannot be mistaken for content. */
export const UNWRITTEN_MARK = 0x963c82;
const BETWEEN_STRIPES = 0x341832;
/** Around round glass. It is not black, so that the edge shows on a black picture. */
export const SURROUND = 0x2c303a;

/** The eye sees light by about this power, and even the lowest contrast is well visible. */
const GAMMA = 2.2;
const DIMMEST = 0.3;

export function channelsOf(colour: number): [red: number, green: number, blue: number] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

export function colourOf(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

export function colourAt(rgb: Uint8Array, pixel: number): number {
  return colourOf(rgb[3 * pixel], rgb[3 * pixel + 1], rgb[3 * pixel + 2]);
}

/** `share` of the way from one colour to the other. */
export function mixed(from: number, to: number, share: number): number {
  const part = (shift: number) => Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share);
  return colourOf(part(16), part(8), part(0));
}

function parsed(colour: string): number {
  return Number.parseInt(colour.slice(1), 16);
}

function overallLight({ brightness }: Picture): number {
  return DIMMEST + (1 - DIMMEST) * Math.min(1, brightness[LIT]) ** (1 / GAMMA);
}

/** Between the pixels. */
export function gapColour({ background }: Picture): number {
  return background ? mixed(parsed(background), 0xffffff, 0.12) : 0;
}

/** The colour of each value of a monochrome or grey picture's pixels, `UNWRITTEN` included. */
export function paletteOf(picture: Picture): number[] {
  const { colour, background, brightness } = picture;
  const peak = brightness[LIT];
  const palette = brightness.map((light) => {
    const share = peak > 0 ? overallLight(picture) * (light / peak) ** (1 / GAMMA) : 0;
    return mixed(background ? parsed(background) : DARK_GLASS, parsed(colour), Math.min(1, share));
  });
  palette[UNWRITTEN] = UNWRITTEN_MARK;
  return palette;
}

/** A colour for each pixel. What was never written is striped, since colour glass can show any plain colour. */
export function coloursOf(picture: Picture): Int32Array {
  const { width, pixels, rgb } = picture;
  const palette = paletteOf(picture);
  const light = overallLight(picture);
  const dimmed = Uint8Array.from({ length: 256 }, (_, value) => Math.round(value * light));
  const colours = new Int32Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] === UNWRITTEN) {
      colours[at] = ((at % width) + Math.floor(at / width)) % 4 === 0 ? UNWRITTEN_MARK : BETWEEN_STRIPES;
    } else if (rgb) colours[at] = colourOf(dimmed[rgb[3 * at]], dimmed[rgb[3 * at + 1]], dimmed[rgb[3 * at + 2]]);
    else colours[at] = palette[pixels[at]];
  }
  return colours;
}

/** Whether a point, counted in pixels from the top left corner, lies outside round glass. */
export function isOffGlass({ width, height, round }: Picture, x: number, y: number): boolean {
  return round === true && ((2 * x) / width - 1) ** 2 + ((2 * y) / height - 1) ** 2 > 1;
}
