import { LIT, type Picture, UNWRITTEN } from "../../controller/picture.ts";

export type Rgb = [red: number, green: number, blue: number];

const DARK_GLASS: Rgb = [8, 10, 14];
/** No OLED has this colour, so it cannot be mistaken for content. */
const UNWRITTEN_MARK: Rgb = [150, 60, 130];

/** The eye sees light by about this power, and even the lowest contrast is well visible. */
const GAMMA = 2.2;
const DIMMEST = 0.3;

/** The colour of each value of a picture's pixels, `UNWRITTEN` included. */
export function paletteOf({ colour, brightness }: Picture): Rgb[] {
  const full = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const peak = brightness[LIT];
  const overall = DIMMEST + (1 - DIMMEST) * peak ** (1 / GAMMA);
  const palette = brightness.map((light) => {
    const share = peak > 0 ? overall * (light / peak) ** (1 / GAMMA) : 0;
    return DARK_GLASS.map((dark, channel) => Math.min(255, Math.round(dark + (full[channel] - dark) * share))) as Rgb;
  });
  palette[UNWRITTEN] = UNWRITTEN_MARK;
  return palette;
}
