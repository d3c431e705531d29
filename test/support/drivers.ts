/** Sound traffic for a chip of each family, and for each way of addressing. */
import { save } from "../capture/writers/save.ts";
import { commands, data, type Word } from "./board.ts";
import { blit, dcs, rgb565, scene, TFT_SET_UP } from "./colour-firmware.ts";
import { type Drawing, pageBytes, pages, SET_UP, screen, streamed } from "./firmware.ts";

export interface Driver {
  module: string;
  setUp: Word[];
  on: Word[];
  off: Word[];
  picture(reading: number): Drawing;
  frame(picture: Drawing): Word[];
}

const nibbles = (picture: Drawing) =>
  data(picture.flatMap((row) => row.flatMap((level, x) => (x % 2 ? [] : [(level << 4) | row[x + 1]]))));
const banks = (picture: Drawing) =>
  [0, 1, 2, 3, 4, 5].flatMap((bank) => [...commands(`4${bank} 80`), ...data(pageBytes(picture, bank))]);

function driver(
  module: string,
  setUp: Word[],
  frame: Driver["frame"],
  [on, off] = ["AF", "AE"],
  isColour = false,
): Driver {
  const [width, height] = module.split("-")[1].split("x").map(Number);
  const picture = (reading: number) => (isColour ? scene(width, height) : screen(width, height, reading));
  return { module, setUp, frame, picture, on: commands(on), off: commands(off) };
}

export const DRIVERS: Record<string, Driver> = {
  "SSD1306 in pages": driver("ssd1306-128x64", commands(SET_UP.ssd1306), (picture) => pages(picture)),
  "SSD1306 streaming": driver("ssd1306-128x64", commands(SET_UP.ssd1306Streaming), streamed),
  SH1106: driver("sh1106-128x64", commands(SET_UP.sh1106), (picture) => pages(picture, 2)),
  ST7565: driver("st7565-128x64", commands("E2 AE 40 A1 C0 A6 A2 2F F8 00 25 81 20 A4"), (picture) => pages(picture)),
  PCD8544: driver("pcd8544-84x48", commands("21 06 13 C0 20 08"), banks, ["0C", "08"]),
  SSD1327: driver(
    "ssd1327-128x128",
    commands("FD 12 AE A8 7F A1 00 A2 00 A0 51 AB 01 81 7F B1 74 B3 00 B9 BC 05 BE 05 A4"),
    (picture) => [...commands("15 00 3F 75 00 7F"), ...nibbles(picture)],
  ),
  SSD1322: driver(
    "ssd1322-256x64",
    dcs("FD 12; AE; B3 50; CA 3F; A2 00; A1 00; A0 14 11; AB 01; C1 7F; C7 0F; B9; B1 74; BE 04; A6"),
    (picture) => [...dcs("15 1C 5B; 75 00 3F; 5C"), ...nibbles(picture)],
  ),
  SSD1331: driver(
    "ssd1331-96x64",
    commands("AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 1A B1 74 B3 D0 BB 3E BE 3E 87 0F 81 80 82 80 83 80"),
    (picture) => [...commands("15 00 5F 75 00 3F"), ...rgb565(picture)],
    undefined,
    true,
  ),
  ST7735: driver(
    "st7735-80x160",
    dcs(`${TFT_SET_UP.st7735}; 36 C8; 21`),
    (picture) => blit(picture, 26, 1),
    ["29", "28"],
    true,
  ),
};

/** A bus log. A string is a line of its own, and 100 ms follow each part. */
export function logFile(parts: readonly (readonly Word[] | string)[]): string {
  const lines = (words: readonly Word[]) =>
    words
      .map(
        ({ value, isData }, at) =>
          `${isData === words[at - 1]?.isData ? "" : `\n${isData ? "D" : "C"}`} ${value.toString(16).padStart(2, "0")}`,
      )
      .join("");
  return save({
    "bus.log": parts.map((part) => `${typeof part === "string" ? part : lines(part)}\nWAIT 100000\n`).join(""),
  })[0];
}
