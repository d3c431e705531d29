/** What a driver sends: set-up sequences without their closing AF, and frames. */
import { commands, data, type Word } from "./board.ts";

/** Rows of grey levels, 0 to 15. */
export type Drawing = number[][];

export const SET_UP = {
  ssd1306: "AE D5 80 A8 3F D3 00 40 8D 14 20 02 A1 C8 DA 12 81 CF D9 F1 DB 30 A4 A6",
  ssd1306Streaming: "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 30 A4 A6",
  ssd1306Short: "AE D5 80 A8 1F D3 00 40 8D 14 20 02 A1 C8 DA 02 81 8F D9 F1 DB 30 A4 A6",
  ssd1309: "AE FD 12 D5 70 A8 3F D3 00 40 20 02 A1 C8 DA 12 81 7F D9 22 DB 34 A4 A6",
  sh1106: "AE D5 50 A8 3F D3 00 40 AD 8B 32 A1 C8 DA 12 81 C0 D9 22 DB 35 A4 A6",
  sh1107: "AE D5 50 A8 7F D3 00 DC 00 AD 8A 20 A0 C0 81 80 D9 22 DB 35 A4 A6",
  waveshare: "AE D5 80 A8 7F D3 00 DC 00 AD 80 20 A1 C0 81 B0 D9 1D DB 35 A4 A6",
  zjy018: "AE D5 80 A8 1F D3 00 40 8D 15 A1 C8 DA 12 81 90 D9 22 DB 20 A6",
  ch1120: "AE D5 1F A8 7F D3 10 A2 00 AC 00 20 00 A0 C8 A3 01 DA 00 81 B0 AD 02 A4 A6 21 00 3F 22 00 9F",
};

export function drawing(width: number, height: number, level: (x: number, y: number) => number): Drawing {
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => level(x, y)));
}

/** A picture with no symmetry, so that any flip or shift shows. */
export function pattern(width: number, height: number, seed = 0): Drawing {
  return drawing(width, height, (x, y) => ((x * x + 3 * y * y + 5 * x * y + x + seed) % 7 < 3 ? 15 : 0));
}

export function pageBytes(picture: Drawing, page: number): number[] {
  return picture[0].map((_, x) =>
    picture.slice(8 * page, 8 * page + 8).reduce((byte, row, bit) => byte | (Math.sign(row[x]) << bit), 0),
  );
}

/** A frame in page mode, each page from `column`. */
export function pages(picture: Drawing, column = 0): Word[] {
  return Array.from({ length: picture.length / 8 }, (_, page) => [
    ...[0xb0 + page, column & 15, 0x10 + (column >> 4)].map((value) => ({ value, isData: false })),
    ...data(pageBytes(picture, page)),
  ]).flat();
}

/** A frame in horizontal mode, behind its window commands. */
export function streamed(picture: Drawing): Word[] {
  const count = picture.length / 8;
  return [
    ...commands(`21 00 7F 22 00 0${count - 1}`),
    ...data(Array.from({ length: count }, (_, page) => pageBytes(picture, page)).flat()),
  ];
}

/** A CH1120 frame in 16 greys. */
export function greyRows(picture: Drawing): Word[] {
  return data(picture.flatMap((row) => row.flatMap((level, x) => (x % 2 === 0 ? [level | (row[x + 1] << 4)] : []))));
}

/** Set-up, a frame, and display on. */
export function boot(setUp: string, frame: readonly Word[]): Word[] {
  return [...commands(setUp), ...frame, ...commands("AF")];
}

/** A frame, bars of uneven length and a dial: mostly dark, as real screens are. */
export function screen(width: number, height: number, reading = 0): Drawing {
  return drawing(width, height, (x, y) => {
    const isFrame = x === 0 || y === 0 || x === width - 1 || y === height - 1;
    const isBar = y % 11 > 3 && y % 11 < 9 && x > 4 && x < 12 + ((Math.floor(y / 11) * 13 + reading * 5) % (width / 3));
    const radius = Math.hypot(x - 0.72 * width, y - 0.45 * height) / Math.min(width / 2, height);
    return isFrame || isBar || (radius > 0.25 && radius < 0.36) || (x === width - 6 && y < height - 9) ? 15 : 0;
  });
}
