/** The samples of an LCD, of grey and colour glass, and of a bus log. */
import { hexBytes } from "../../src/support/words.ts";
import { Board, commands, data, MS, US, type Word } from "../../test/support/board.ts";
import { blit, dcs, rgb565, TFT_SET_UP } from "../../test/support/colour-firmware.ts";
import { type Drawing, pageBytes } from "../../test/support/firmware.ts";
import { dial, forecast, pulse } from "./colour-screens.ts";
import type { Sample } from "./sample.ts";
import { spectrum, thermostat, timer } from "./screens.ts";

const RATE_HZ = 20e6;

/** 2 MHz, after a reset. */
function afterReset(bus: Board["bus"] = "spi4", recoveryMs = 1): Board {
  const timing = bus === "spi4" ? { high: 250, low: 250, setup: 250 } : { high: 200, low: 200, setup: 200 };
  return new Board(bus, timing, { RES: 1 })
    .wait(MS)
    .pulse("RES", 0, 200 * US)
    .wait(recoveryMs * MS);
}

function allPages(picture: Drawing): number[][] {
  return Array.from({ length: picture.length / 8 }, (_, page) => pageBytes(picture, page));
}

function nokiaLcd(): Board {
  return afterReset()
    .send([...commands("21 14 06 BC 20 08 40 80"), ...data(allPages(thermostat()).flat()), ...commands("0C")])
    .wait(MS);
}

function radio(): Board {
  const pairs = spectrum().flatMap((row) => row.flatMap((level, x) => (x % 2 === 0 ? (level << 4) | row[x + 1] : [])));
  return afterReset()
    .send(dcs("FD 12; AE; B3 91; CA 3F; A2 00; A1 00; A0 14 11; AB 01; C1 9F; C7 0F; B9; B1 E2; BB 1F; BE 07; A6"))
    .send([...dcs("15 1C 5B; 75 00 3F; 5C"), ...data(pairs), ...dcs("AF")])
    .wait(MS);
}

function pulseMeter(): Board {
  return afterReset()
    .send(commands("AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 BB 3A BE 3E 87 0F 81 91 82 50 83 7D"))
    .send([...commands("15 00 5F 75 00 3F"), ...rgb565(pulse()), ...commands("AF")])
    .wait(MS);
}

function tft(bus: Board["bus"], setUp: string, frame: Word[]): Board {
  const [sleepOut, ...rest] = setUp.split(";");
  return afterReset(bus, 125)
    .send(dcs(sleepOut))
    .wait(125 * MS)
    .send([...dcs(rest.join(";")), ...frame, ...dcs("29")])
    .wait(MS);
}

/** A buffer of 16-bit words, sent as it lies in a little-endian memory. */
function lowByteFirst(picture: Drawing): Drawing {
  return picture.map((row) => row.map((colour) => ((colour & 0xff) << 8) | (colour >> 8)));
}

function teaTimerLog(): string {
  const write = (control: number, bytes: number[]) => `I 3C ${hexBytes([control, ...bytes])}`;
  const send = (text: string) => `I 3C 00 ${text}`;
  return [
    "# What a driver's host test printed: one line for each I2C write.",
    send("AE D5 80 A8 27 D3 00 40 8D 14 AD 30 20 02 A1 C8 DA 12 81 AF D9 22 DB 20 A4 A6"),
    ...allPages(timer()).flatMap((bytes, page) => [send(`B${page} 0C 11`), write(0x40, bytes)]),
    send("AF"),
    "WAIT 100000",
    "",
  ].join("\n");
}

export const FAMILY_SAMPLES: Sample[] = [
  { file: "pcd8544-spi4-thermostat.sr", rateHz: RATE_HZ, board: nokiaLcd, picture: thermostat },
  { file: "ssd1322-spi4-radio.sr", rateHz: RATE_HZ, board: radio, picture: spectrum },
  { file: "ssd1331-spi4-pulse.sr", rateHz: RATE_HZ, board: pulseMeter, picture: pulse, isColour: true },
  {
    file: "st7735-spi4-forecast.sr",
    rateHz: RATE_HZ,
    board: () => tft("spi4", TFT_SET_UP.st7735, blit(forecast())),
    picture: forecast,
    isColour: true,
  },
  {
    file: "st7735-spi4-byte-order.sr",
    rateHz: RATE_HZ,
    board: () => tft("spi4", TFT_SET_UP.st7735, blit(lowByteFirst(forecast()))),
  },
  {
    file: "gc9a01-8080-dial.sr",
    rateHz: RATE_HZ,
    board: () => tft("8080", "11; FE; EF; B6 00 00; 36 48; 3A 05; C3 13; C4 13; C9 22; E8 34; 35; 21", blit(dial())),
    picture: dial,
    isColour: true,
  },
  { file: "ssd1306-i2c-timer.log", board: teaTimerLog, picture: timer },
];
