/** A sound display on a bench that is drawn at random: its bus and driver, its neighbours, and the analyzer. */
import { BUSES, type Bus } from "../../src/bus/roles.ts";
import { DATA_FLAG, WordLog } from "../../src/bus/word-log.ts";
import { openCapture } from "../../src/capture/open.ts";
import { planBus } from "../../src/identify/bus-plan.ts";
import type { CaptureOptions } from "../../src/identify/options.ts";
import { replay } from "../../src/identify/replay.ts";
import { save } from "../capture/writers/save.ts";
import { logic2Csv } from "../capture/writers/text.ts";
import type { Wave } from "../capture/writers/wave.ts";
import { Board, commands, data, MS, US, type Word } from "../support/board.ts";
import { drawing, pageBytes, SET_UP } from "../support/firmware.ts";
import type { Random } from "../support/random.ts";

/** A command with its arguments as data, as TFTs and e-paper take them. */
function withArguments(steps: string): Word[][] {
  return steps.split(";").map((step) => commands(step).map(({ value }, at) => ({ value, isData: at > 0 })));
}

function pixels(random: Random, count: number): Word[] {
  const text = drawing(count, 8, (x, y) => (x % 6 < 5 && y < 7 && x % 64 < 40 && random.chance(0.4) ? 15 : 0));
  return data(random.chance(0.5) ? random.bytes(count) : pageBytes(text, 0));
}

/** Each gives the transfers of a set-up, and of one frame. */
export const DRIVERS = {
  paged: (random: Random) => ({
    setUp: [commands(`${SET_UP.ssd1306} AF`)],
    frame: () => [0, 1, 2, 3].flatMap((page) => [commands(`B${page} 00 10`), pixels(random, 128)]),
  }),
  streamed: (random: Random) => ({
    setUp: [commands(`${SET_UP.ssd1306Streaming} AF`)],
    frame: () => [commands("21 00 7F 22 00 03"), pixels(random, 512)],
  }),
  tft: (random: Random) => ({
    setUp: withArguments("01;11;B1 01 2C 2D;B4 07;C0 A2 02 84;C1 C5;C5 0E;20;36 C8;3A 05;13;29"),
    frame: () => [...withArguments("2A 00 00 00 13;2B 00 00 00 0F;2C"), pixels(random, 640)],
  }),
  /** No chip that is built in. */
  paper: (random: Random) => ({
    setUp: withArguments("12;74 54;7E 3B;01 F9 00 00;11 03;44 00 0F;45 00 00 F9 00;3C 03"),
    frame: () => [...withArguments("4E 00;4F 00 00;24"), pixels(random, 500), ...withArguments("22 C7;20")],
  }),
};

function toggle(board: Board, pin: string, gap: () => number): void {
  for (let at = gap(), level = 1; at < board.now; at += gap(), level = 1 - level) board.set(pin, level, at);
}

const SPARES = {
  grounded() {},
  busy: (board: Board, pin: string, random: Random) => toggle(board, pin, () => random.between(5 * US, 300 * US)),
  slow: (board: Board, pin: string, random: Random) => toggle(board, pin, () => random.between(MS, 15 * MS)),
  timer: (board: Board, pin: string) => toggle(board, pin, () => 41.3 * US),
  uart: (board: Board, pin: string, random: Random) =>
    toggle(board, pin, () => (random.chance(0.03) ? 3 * MS : random.between(1, 4) * 8.68 * US)),
  blip(board: Board, pin: string, random: Random) {
    const at = random.between(US, board.now);
    board
      .set(pin, 1, 1)
      .set(pin, 0, at)
      .set(pin, 1, at + 200);
  },
};

/** Bytes for another device on the same SPI bus. */
export function otherDevice(board: Board, select: string, bytes: number[]): void {
  const { high, low, idleHigh } = board.timing;
  board.set(select, 0).wait(US);
  for (const byte of bytes)
    for (let bit = 7; bit >= 0; bit--)
      board
        .set("SCK", 0)
        .set("MOSI", (byte >> bit) & 1)
        .wait(low)
        .set("SCK", 1)
        .wait(high);
  board
    .set("SCK", Number(idleHigh ?? 0))
    .wait(US)
    .set(select, 1)
    .wait(20 * US);
}

/** The wave from `sample` on, with only `pins`, in that order. */
export function probed(wave: Wave, pins: readonly string[], names = pins, sample = 0): Wave {
  const bits = pins.map((pin) => wave.names.indexOf(pin));
  const first = wave.rows.findLastIndex(([at]) => at <= sample);
  const rows = wave.rows
    .slice(first)
    .map(([at, levels]): [number, number] => [
      Math.max(0, at - sample),
      bits.reduce((all, bit, to) => all | (((levels >> bit) & 1) << to), 0),
    ])
    .filter(([, levels], row, all) => row === 0 || levels !== all[row - 1][1]);
  return { rateHz: wave.rateHz, names: [...names], rows, endSample: wave.endSample - sample };
}

export function fileOf(wave: Wave): string {
  return save({ "digital.csv": logic2Csv(wave) })[0];
}

export function codes(words: readonly Word[]): number[] {
  return words.map(({ value, isData }) => (isData ? value | DATA_FLAG : value));
}

export async function decoded(file: string, options: CaptureOptions = {}) {
  const capture = await openCapture([file], {});
  try {
    const plan = await planBus(capture, options);
    const log = new WordLog();
    await replay(plan, log);
    return { plan, words: log.written() };
  } finally {
    await capture.close();
  }
}

export function randomBench(random: Random, bus: Bus = random.pick(BUSES)) {
  const isSpi = bus.startsWith("spi");
  const driver = random.pick(
    bus === "i2c" ? (["paged", "streamed"] as const) : (["paged", "streamed", "tft", "paper"] as const),
  );
  const spares = Array.from({ length: random.between(0, isSpi || bus === "i2c" ? 9 : 3) }, () =>
    random.pick(Object.keys(SPARES)),
  );
  const hasSelect = bus !== "i2c" && random.chance(0.8);
  const hasNeighbour = (bus === "i2c" || (isSpi && hasSelect)) && random.chance(0.4);
  const bytewise = bus !== "i2c" && random.chance(0.25);
  const half = random.pick([130, 250, 520]);
  const timing =
    bus === "i2c"
      ? { chunk: random.pick([16, 31, 1024]) }
      : { high: half, low: half, setup: 0.9 * half, idleHigh: isSpi && random.chance(0.3) };
  const board = new Board(bus, timing, {
    RES: 1,
    OTHER: 1,
    ...Object.fromEntries(spares.map((_, at) => [`X${at}`, 0])),
  });

  const neighbour = (count: number) => {
    for (let at = 0; at < count && hasNeighbour; at++)
      if (isSpi) otherDevice(board, "OTHER", [3, 0, at, 0, ...random.bytes(100)]);
      else board.transfer([0xd0, 0x3b, ...random.bytes(40)]);
  };
  const sent: { from: number; words: Word[] }[] = [];
  const send = (transfers: Word[][]) => {
    for (const words of transfers) {
      sent.push({ from: board.now, words });
      for (const piece of bytewise ? words.map((word) => [word]) : [words]) board.send(piece);
    }
    board.wait(random.between(1, 5) * MS);
  };
  const { setUp, frame } = DRIVERS[driver](random);
  neighbour(random.between(1, 30));
  board.wait(MS).pulse("RES", 0, MS).wait(MS);
  send(setUp);
  send(frame());
  const latestCut = board.now;
  for (const _ of [1, 2]) {
    neighbour(2);
    send(frame());
  }
  for (const [at, kind] of spares.entries()) SPARES[kind](board, `X${at}`, random);

  const wave = board.wave(bus === "i2c" ? random.pick([4e6, 24e6]) : random.pick([16e6, 24e6, 100e6]));
  const cut = random.chance(0.4) ? random.between(0, latestCut) : 0;
  const left = [
    hasSelect ? "" : "CS",
    hasNeighbour && isSpi && random.chance(0.7) ? "" : "OTHER",
    random.chance(0.5) ? "" : "RES",
  ];
  const own = wave.names.filter((pin) => !left.includes(pin));
  const layout = random.pick(["shuffled", "shuffled", "in order", "named"]);
  const pins = layout === "in order" ? own : random.shuffled(own);
  const names = layout === "named" ? pins : pins.map((_, at) => `Channel ${at}`);
  return {
    file: fileOf(probed(wave, pins, names, Math.floor((cut * wave.rateHz) / 1e9))),
    about: JSON.stringify({ bus, driver, spares, hasNeighbour, bytewise, half, rate: wave.rateHz, cut, layout, pins }),
    /** Only commands show the order of a parallel bus's data lines, and a spare lead can pass for a missing CS. */
    mayRefuse: isSpi ? !hasSelect && spares.length > 0 : bus !== "i2c" && layout !== "named",
    all: codes(sent.flatMap(({ words }) => words)),
    /** How many words came in transfers that began after the cut. */
    whole: sent.filter(({ from }) => from > cut).flatMap(({ words }) => words).length,
  };
}
