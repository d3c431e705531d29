/** Faults on the wires, planted at random places in a sound driver's traffic. */
import type { Bus } from "../../src/bus/roles.ts";
import { Board, MS, US, type Word } from "./board.ts";
import { DRIVERS } from "./drivers.ts";
import type { Random } from "./random.ts";
import { exactFile } from "./run.ts";
import {
  abandoned,
  bent,
  bitsIn,
  clocked,
  edgesOf,
  inverted,
  rewired,
  runsOf,
  selected,
  spiked,
  stuck,
} from "./wire-faults.ts";

const PANEL = 0x78;
const MUX = 0xe0;
const SPI: Bus[] = ["spi3", "spi4"];
const PARALLEL: Bus[] = ["6800", "8080"];
/** Enough of a large frame to show a fault. */
const LONGEST_RUN = 13_000;

const DRIVERS_ON: Record<Bus, string[]> = {
  i2c: ["SSD1306 in pages", "SSD1306 streaming", "SH1106"],
  spi3: ["SSD1306 in pages", "SSD1306 streaming", "SH1106", "SSD1327", "ST7735"],
  spi4: Object.keys(DRIVERS),
  "6800": ["SSD1306 streaming", "SH1106", "ST7565", "SSD1322"],
  "8080": ["SSD1306 in pages", "SSD1331", "SSD1327", "ST7735"],
};

/** A driver on a board, and the transfers that it means to send. */
export class Session {
  readonly board: Board;
  readonly module: string;
  readonly transfers: Word[][];
  /** How many of them come before the first frame. */
  readonly setUps: number;
  readonly period: number;

  constructor(
    readonly bus: Bus,
    readonly random: Random,
    pins: Record<string, number> = {},
  ) {
    const { module, setUp, frame, picture, on } = DRIVERS[random.pick(DRIVERS_ON[bus])];
    const first = frame(picture(1));
    const frames = first.length > 2000 ? [first.slice(0, LONGEST_RUN)] : [first, frame(picture(2)), frame(picture(3))];
    const half = random.pick([260, 500, 1000]);
    const timing =
      bus === "i2c" ? { chunk: random.pick([16, 31, 1024]) } : { high: half, low: half, setup: 0.9 * half };
    this.board = new Board(bus, { ...timing, ...(bus !== "i2c" && { gap: 8 * half }) }, pins);
    this.module = module;
    this.period = 2 * half;
    this.setUps = runsOf(setUp).length + 1;
    this.transfers = [...runsOf(setUp), on, ...frames.flatMap(runsOf)];
    this.board.wait(5 * MS);
  }

  /** Sends them all; `special` sends those that it returns something for. */
  run(special: (words: Word[], at: number) => unknown = () => undefined): Board {
    for (const [at, words] of this.transfers.entries()) {
      if (!special(words, at)) this.board.send(words);
      // A TFT needs this long after sleep-out.
      if (at < this.setUps && words[0].value === 0x11) this.board.wait(130 * MS);
    }
    return this.board;
  }

  /** From the start, or from some transfer on. */
  onset(): number {
    return this.random.chance(0.5) ? 0 : this.later();
  }

  later(): number {
    return this.random.between(this.setUps, this.transfers.length - 1);
  }

  /** The words' clocks with D/C set, and no CS. */
  shift(words: readonly Word[], idle = 0, bits = bitsIn(words, this.bus === "spi3" ? 9 : 8)): Board {
    if (this.bus === "spi4") this.board.set("DC", Number(words[0].isData));
    return clocked(this.board, bits, idle);
  }

  refuse(times: number): Board {
    for (let time = 0; time < times; time++) this.board.transfer([PANEL], { nack: true });
    return this.board;
  }

  get clock(): string {
    return { i2c: "SCL", spi3: "SCK", spi4: "SCK", "6800": "E", "8080": "WR" }[this.bus];
  }
}

export interface WireFault {
  buses: Bus[];
  rule: string;
  says: RegExp;
  pins?: Record<string, number>;
  plant(session: Session): Board | string;
}

/** A fault that moves `pin` some clocks before the end of each transfer. */
function early(session: Session, pin: "CS" | "DC", bits: number, from = session.onset()): Board {
  const { board, period, transfers } = session;
  return session.run((words, at) => {
    if (at < from) return undefined;
    const level = pin === "CS" ? 1 : Number(transfers[at + 1]?.[0].isData ?? words[0].isData);
    return selected(board, () => session.shift(words).set(pin, level, board.now - bits * period + 20));
  });
}

function dataPins(random: Random): string[] {
  return random.shuffled([0, 1, 2, 3, 4, 5, 6, 7]).map((bit) => `D${bit}`);
}

function otherDevice(session: Session, select?: string, slower = 1): Board {
  const { board, random } = session;
  const bytes = random.pick([
    [0x51, 0, 0, 2, 0, 0xff, 0xff, 0xfe, ...random.bytes(40)],
    [0xd0, 0, 0, 0x90, 0, 0],
  ]);
  const from = session.later();
  session.run((words, at) => {
    if (at < from || (at - from) % 7 > 0) return undefined;
    board.send(words).wait(MS);
    if (select) board.set(select, 0).wait(2 * US);
    clocked(board, bitsIn(bytes.map((value) => ({ value, isData: false }))), 0, slower).wait(2 * US);
    return (select ? board.set(select, 1) : board).wait(MS);
  });
  return board;
}

const POWERED = { VDD: 0, SCL: 0, SDA: 0 };

export const WIRE_FAULTS: Record<string, WireFault> = {
  "clock and data swapped": {
    buses: ["i2c", ...SPI],
    rule: "wiring/crossed",
    says: /swapped/,
    plant: (one) => rewired(one.run(), { SCL: "SDA", SDA: "SCL", SCK: "MOSI", MOSI: "SCK" }),
  },
  "CS and D/C swapped": {
    buses: ["spi4", ...PARALLEL],
    rule: "wiring/crossed",
    says: /CS and D\/C are swapped/,
    plant: (one) => rewired(one.run(), { CS: "DC", DC: "CS" }),
  },
  "WR and RD swapped": {
    buses: ["8080"],
    rule: "wiring/crossed",
    says: /WR and RD are swapped/,
    plant: (one) => rewired(one.run(), { WR: "RD", RD: "WR" }),
  },
  "two data lines swapped": {
    buses: PARALLEL,
    rule: "wiring/crossed",
    says: /D\d and D\d are swapped/,
    plant(one) {
      const [a, b] = dataPins(one.random);
      return rewired(one.run(), { [a]: b, [b]: a });
    },
  },
  "CS stuck high": {
    buses: [...SPI, ...PARALLEL],
    rule: "wiring/cs-high",
    says: /CS stays high/,
    plant: (one) => stuck(one.run(), "CS", 1),
  },
  "CS inverted": {
    buses: [...SPI, ...PARALLEL],
    rule: "wiring/cs-high",
    says: /CS is inverted/,
    plant: (one) => inverted(one.run(), "CS"),
  },
  "the clock stuck": {
    buses: [...SPI, ...PARALLEL],
    rule: "wiring/stuck-line",
    says: /^(SCK|WR|E) is stuck/,
    plant: (one) => stuck(one.run(), one.clock, one.random.between(0, 2)),
  },
  "MOSI stuck": {
    buses: SPI,
    rule: "wiring/stuck-line",
    says: /^MOSI is stuck/,
    plant: (one) => stuck(one.run(), "MOSI", one.random.between(0, 2)),
  },
  "a wire that comes loose": {
    buses: ["spi4"],
    rule: "wiring/stuck-line",
    says: /^(MOSI|SCK) stops moving/,
    plant(one) {
      const board = one.run();
      const from = board.wait(MS).now;
      for (const _ of [1, 2, 3, 4])
        for (const words of one.transfers.slice(one.setUps)) board.send(words.slice(0, 200));
      const pin = one.random.pick(["MOSI", "SCK"]);
      return bent(board, [pin], (level, ns) => (ns < from ? level(pin) : 0));
    },
  },
  "the read line stuck active": {
    buses: PARALLEL,
    rule: "wiring/stuck-line",
    says: /^(RD is stuck low|R\/W is stuck high)/,
    plant: (one) => (one.bus === "8080" ? stuck(one.run(), "RD", 0) : stuck(one.run(), "RW", 1)),
  },
  "a data line stuck": {
    buses: PARALLEL,
    rule: "wiring/stuck-line",
    says: /^D\d is stuck/,
    plant: (one) => stuck(one.run(), dataPins(one.random)[0], one.random.between(0, 2)),
  },
  "two data lines shorted": {
    buses: PARALLEL,
    rule: "wiring/shorted-lines",
    says: /^D\d and D\d/,
    plant(one) {
      const [a, b] = dataPins(one.random);
      const isOr = one.random.chance(0.5);
      return bent(one.run(), [a, b], (level) => (isOr ? level(a) | level(b) : level(a) & level(b)));
    },
  },
  "clock and data shorted": {
    buses: ["i2c", ...SPI],
    rule: "wiring/shorted-lines",
    says: /^(SCK and MOSI|SCL and SDA)/,
    plant(one) {
      const pins = [one.clock, one.bus === "i2c" ? "SDA" : "MOSI"];
      return bent(one.run(), pins, (level) => level(pins[0]) & level(pins[1]));
    },
  },
  "CS released early": {
    buses: SPI,
    rule: "spi/partial-byte",
    says: /released too early/,
    plant: (one) => early(one, "CS", one.random.between(1, 8)),
  },
  "CS released a byte early": {
    buses: ["spi4"],
    rule: "spi/partial-byte",
    says: /released too early/,
    plant: (one) => early(one, "CS", 8),
  },
  "CS lowered late": {
    buses: SPI,
    rule: "spi/partial-byte",
    says: /CS falls too late/,
    plant(one) {
      const [from, bits] = [one.onset(), one.random.between(1, 5)];
      const { board } = one;
      return one.run((words, at) => {
        if (at < from) return undefined;
        board.set("CS", 0, board.now + bits * one.period + 20);
        return one.shift(words).wait(US).set("CS", 1).wait(board.timing.gap);
      });
    },
  },
  "a spike on CS": {
    buses: SPI,
    rule: "spi/partial-byte",
    says: /CS has a glitch/,
    plant(one) {
      const rises = edgesOf(one.run(), "SCK", 1);
      const size = one.bus === "spi3" ? 9 : 8;
      return spiked(one.board, "CS", 1, rises[size * one.random.between(80, 900) + 3] + 60, 20);
    },
  },
  "D/C changed early": {
    buses: ["spi4"],
    rule: "spi/dc-mid-byte",
    says: /Before changing D\/C, wait/,
    plant: (one) => early(one, "DC", one.random.between(1, 8)),
  },
  "D/C changed a byte early": {
    buses: ["spi4"],
    rule: "wiring/dc-early",
    says: /D\/C changes too early/,
    plant: (one) => early(one, "DC", 8, 0),
  },
  "MOSI and MISO swapped": {
    buses: SPI,
    rule: "wiring/crossed",
    says: /MOSI and MISO/,
    pins: { MISO: 1 },
    plant: (one) => rewired(one.run(), { MOSI: "MISO", MISO: "MOSI" }),
  },
  "an SD card whose select is not probed": {
    buses: ["spi4"],
    rule: "spi/other-device",
    says: /SD card|touch controller/,
    plant: (one) => stuck(otherDevice(one), "CS", 0),
  },
  "the idle level set after CS": {
    buses: SPI,
    rule: "spi/idle-edge",
    says: /idle level/,
    plant(one) {
      const from = one.onset();
      const { board } = one;
      return one.run(
        (words, at) =>
          at >= from && selected(board.set("SCK", 0), () => board.set("SCK", 1).wait(US) && one.shift(words, 1)),
      );
    },
  },
  "a ringing clock": {
    buses: SPI,
    rule: "spi/clock-glitch",
    says: /rings or glitches/,
    plant(one) {
      const { random } = one;
      const level = random.between(0, 2);
      const edges = edgesOf(one.run(), "SCK", level);
      const [step, delay] = [random.pick([1, 37, 500, 1e9]), random.pick([8, one.period / 4])];
      for (let at = step === 1 ? 0 : random.between(20, 4000); at < edges.length; at += step)
        spiked(one.board, "SCK", 1 - level, edges[at] + (step === 1 ? 8 : delay), 8);
      return one.board;
    },
  },
  "a stray clock with CS grounded": {
    buses: SPI,
    rule: "spi/slipped-bit",
    says: /1 extra clock/,
    pins: { RES: 0 },
    plant(one) {
      const from = one.random.between(0, one.transfers.length - 4);
      one.board.set("RES", 1).wait(130 * MS);
      return stuck(
        one.run((words, at) => at === from && clocked(one.board, [0]).wait(MS).send(words)),
        "CS",
        0,
      );
    },
  },
  "one D/C bit for each buffer": {
    buses: ["spi3"],
    rule: "spi/word-size",
    says: /only one D\/C bit/,
    plant: (one) =>
      one.run((words) => selected(one.board, () => clocked(one.board, [Number(words[0].isData), ...bitsIn(words)]))),
  },
  "9-bit words with D/C moving": {
    buses: ["spi4"],
    rule: "spi/word-size",
    says: /sends 9-bit words/,
    plant: (one) => one.run((words) => selected(one.board, () => one.shift(words, 0, bitsIn(words, 9)))),
  },
  "data that changes as the clock rises": {
    buses: SPI,
    rule: "spi/wrong-mode",
    says: /mode 1/,
    plant: (one) => one.run((words) => one.board.send(words, { setup: -20, dcSetup: 7.4 * one.period })),
  },
  "another device selected too": {
    buses: SPI,
    rule: "spi/other-device",
    says: /while .*SD_CS.* is low/,
    pins: { SD_CS: 1 },
    plant: (one) => stuck(otherDevice(one, "SD_CS"), "CS", 0),
  },
  "another device at its own pace": {
    buses: ["spi4"],
    rule: "spi/other-device",
    says: /clocked at/,
    plant: (one) => stuck(otherDevice(one, undefined, 4), "CS", 0),
  },
  "an I2C line stuck": {
    buses: ["i2c"],
    rule: "i2c/bus-held",
    says: /^(SCL|SDA) is stuck/,
    plant: (one) =>
      stuck(
        one.run(),
        ...one.random.pick([
          ["SDA", 0],
          ["SDA", 1],
          ["SCL", 0],
        ] as const),
      ),
  },
  "SCL that never moves": {
    buses: ["i2c"],
    rule: "wiring/stuck-line",
    says: /^SCL is stuck high/,
    plant: (one) => stuck(one.run(), "SCL", 1),
  },
  "a host that stops inside a byte": {
    buses: ["i2c"],
    rule: "i2c/bus-held",
    says: /bus is hung/,
    plant(one) {
      const { random, board } = one;
      const last = one.later();
      one.run(
        (words, at) =>
          at > last || (at === last && abandoned(board, [PANEL, 0x40, words[0].value], random.between(1, 10))),
      );
      return (random.chance(0.3) ? board.set("SCL", 0) : board).wait(300 * MS);
    },
  },
  "a control byte on its own": {
    buses: ["i2c"],
    rule: "i2c/parted-control-byte",
    says: /goes out alone/,
    plant(one) {
      const [onlyData, noStop] = [one.random.chance(0.5), one.random.chance(0.7)];
      return one.run(
        (words) =>
          (words[0].isData || !onlyData) &&
          one.board
            .transfer([PANEL, words[0].isData ? 0x40 : 0], { noStop })
            .transfer([PANEL, ...words.map(({ value }) => value)]),
      );
    },
  },
  "a set-up before the channel is open": {
    buses: ["i2c"],
    rule: "i2c/mux-closed",
    says: /multiplexer at 70/,
    plant(one) {
      const { random, board, setUps } = one;
      if (random.chance(0.5)) board.transfer([MUX, random.pick([0, 0x80])]);
      one.refuse(random.between(1, 20)).transfer([MUX, 1 << random.between(0, 7)]);
      return one.run((_, at) => at < setUps);
    },
  },
  "a channel left to another device": {
    buses: ["i2c"],
    rule: "i2c/mux-closed",
    says: /channel 3 open.*Send it 01/,
    plant(one) {
      const last = one.later();
      one.board.transfer([MUX, 1]);
      one
        .run((_, at) => at > last)
        .transfer([MUX, 8])
        .transfer([0xd0, 0x3b]);
      return one.refuse(one.random.between(3, 20));
    },
  },
  "a set-up too soon after power-up": {
    buses: ["i2c"],
    rule: "i2c/too-soon",
    says: /after power-up/,
    pins: POWERED,
    plant(one) {
      const { random, board, setUps } = one;
      for (const pin of Object.keys(POWERED)) board.set(pin, 1);
      board.wait(random.between(100 * US, 20 * MS));
      const lost = random.pick([10, 99]);
      one.refuse(Math.min(lost, 12));
      const tail = one.transfers[0].slice(lost);
      return one.run((_, at) => (at === 0 && tail.length > 0 ? board.send(tail) : at < setUps && lost > 10));
    },
  },
  "a set-up while RES is low": {
    buses: ["i2c"],
    rule: "i2c/too-soon",
    says: /while RES held it/,
    pins: { RES: 0 },
    plant(one) {
      one.refuse(one.random.between(1, 20)).set("RES", 1).wait(MS);
      return one.run((_, at) => at < one.setUps);
    },
  },
  "a display that drops off the bus": {
    buses: ["i2c"],
    rule: "i2c/dropped-out",
    says: /stops acknowledging/,
    plant(one) {
      const [from, length] = [one.later(), one.random.pick([3, 99])];
      return one.run((_, at) => at >= from && at < from + length && one.refuse(2));
    },
  },
};

export function fileWith({ plant }: WireFault, session: Session): string {
  const made = plant(session);
  return typeof made === "string" ? made : exactFile(made);
}
