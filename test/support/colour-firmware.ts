/** What drivers of colour displays send. */
import { commands, data, type Word } from "./board.ts";
import { type Drawing, drawing } from "./firmware.ts";

/** "11; 3A 55": opcodes with D/C low, and their arguments with D/C high. */
export function dcs(script: string): Word[] {
  return script.split(";").flatMap((step) => commands(step).map((word, at) => ({ ...word, isData: at > 0 })));
}

export const TFT_SET_UP = {
  st7735:
    "11; B1 05 3A 3A; B2 05 3A 3A; B3 05 3A 3A 05 3A 3A; B4 07; C0 A8 08 84; C1 C0; C2 0A 00; C3 8A 26; C4 8A EE; C5 05; 36 C0; 3A 05",
  st7789: "11; 36 00; 3A 55; B2 0C 0C 00 33 33; B7 35; BB 20; C0 2C; C2 01 FF; C3 0B; C4 20; C6 0F; D0 A4 81; 21",
  ili9341:
    "11; CF 00 81 30; ED 55 01 23 01; E8 84 11 7A; CB 39 2C 00 34 02; F7 10; EA 66 00; C0 21; C5 31 3C; 36 48; 3A 55",
};

const twoBytes = (value: number) => [value >> 8, value & 0xff];

export function window(left: number, top: number, width: number, height: number): Word[] {
  const span = (first: number, length: number) => data([...twoBytes(first), ...twoBytes(first + length - 1)]);
  return [...commands("2A"), ...span(left, width), ...commands("2B"), ...span(top, height), ...commands("2C")];
}

/** Rows of RGB565, the high byte first. */
export function rgb565(picture: Drawing): Word[] {
  return data(picture.flat().flatMap(twoBytes));
}

export function blit(picture: Drawing, left = 0, top = 0): Word[] {
  return [...window(left, top, picture[0].length, picture.length), ...rgb565(picture)];
}

/** A frame, some bars of uneven length, and a sky that shades smoothly. */
export function scene(width: number, height: number): Drawing {
  return drawing(width, height, (x, y) => {
    if (x === 0 || y === 0 || x === width - 1 || y === height - 1) return 0xffff;
    if (y < height / 2) return (Math.floor((31 * x) / width) << 11) | ((y & 63) << 5) | 12;
    return y % 10 < 6 && x > 5 && x < 20 + ((Math.floor(y / 10) * 23) % (width - 25)) ? 0x07e0 : 0;
  });
}
