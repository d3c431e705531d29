import type { Bus } from "../../src/bus/roles.ts";
import type { Wave } from "../capture/writers/wave.ts";

export const US = 1e3;
export const MS = 1e6;

/** A byte for the display. On a parallel bus, `read` makes the display the one that drives it. */
export interface Word {
  value: number;
  isData: boolean;
  read?: boolean;
}

export function commands(text: string): Word[] {
  return text
    .split(" ")
    .filter(Boolean)
    .map((byte) => ({ value: Number.parseInt(byte, 16), isData: false }));
}

export function data(values: Iterable<number>): Word[] {
  return Array.from(values, (value) => ({ value, isData: true }));
}

/** In ns. On a parallel bus `high` is the strobe's pulse and `low` the pause between two. */
export interface Timing {
  high: number;
  low: number;
  /** From the data's change to the edge that latches it. */
  setup: number;
  /** From D/C's change to the eighth clock, or to the start of a parallel access. By default it moves with the data. */
  dcSetup?: number;
  /** CS low to the first clock, or a START to the first fall of SCL. */
  lead: number;
  /** The last clock to CS high, or to the STOP. */
  lag: number;
  /** Idle time after a transfer. */
  gap: number;
  /** SPI mode 3. */
  idleHigh?: boolean;
  /** SPI: CS rises this many bits early. */
  cutBits?: number;
  /** I2C: nothing acknowledges. */
  nack?: boolean;
  /** I2C: the transfer ends without a STOP. */
  noStop?: boolean;
  /** I2C: the 7-bit address. */
  address?: number;
  /** I2C: the most bytes after a control byte. */
  chunk?: number;
  /** Parallel: from the start of a read to valid data. */
  access?: number;
  /** Parallel: the strobe stays active, and CS pulses. */
  csStrobes?: boolean;
}

const DATA_PINS = Array.from({ length: 8 }, (_, bit) => `D${bit}`);
const PINS: Record<Bus, Record<string, number>> = {
  i2c: { SCL: 1, SDA: 1 },
  spi3: { SCK: 0, MOSI: 0, CS: 1 },
  spi4: { SCK: 0, MOSI: 0, CS: 1, DC: 0 },
  "8080": { WR: 1, RD: 1, CS: 1, DC: 0, ...Object.fromEntries(DATA_PINS.map((pin) => [pin, 0])) },
  "6800": { E: 0, RW: 0, CS: 1, DC: 0, ...Object.fromEntries(DATA_PINS.map((pin) => [pin, 0])) },
};

/** Legal on every module at 3.3 V. */
const LEGAL: Record<"i2c" | "other", Timing> = {
  i2c: { high: 1200, low: 1700, setup: 1200, lead: 1100, lag: 1100, gap: 6 * US },
  other: { high: 500, low: 500, setup: 450, lead: 700, lag: 900, gap: 3 * US },
};

export function bitsOf(value: number, count = 8): number[] {
  return Array.from({ length: count }, (_, at) => (value >> (count - 1 - at)) & 1);
}

/** A host that drives a display, and remembers every change of its pins. Times are in ns. */
export class Board {
  now = 10 * US;
  readonly timing: Timing;
  private readonly start: Record<string, number>;
  private readonly changes: [at: number, pin: string, level: number][] = [];

  /** `pins` adds pins, such as RES or a rail, or changes a starting level. */
  constructor(
    readonly bus: Bus,
    timing: Partial<Timing> = {},
    pins: Record<string, number> = {},
  ) {
    this.timing = { ...LEGAL[bus === "i2c" ? "i2c" : "other"], ...timing };
    this.start = { ...PINS[bus], ...(timing.idleHigh ? { SCK: 1 } : {}), ...pins };
  }

  set(pin: string, level: number, at = this.now): this {
    this.changes.push([at, pin, level]);
    return this;
  }

  wait(duration: number): this {
    this.now += duration;
    return this;
  }

  pulse(pin: string, level: number, duration: number): this {
    return this.set(pin, level)
      .wait(duration)
      .set(pin, 1 - level);
  }

  /** One transfer; on I2C, one for each run of commands or data. */
  send(words: readonly Word[], bends: Partial<Timing> = {}): this {
    const timing = { ...this.timing, ...bends };
    if (this.bus === "i2c") this.sendI2c(words, timing);
    else if (this.bus === "spi3" || this.bus === "spi4") this.sendSpi(words, timing);
    else this.sendParallel(words, timing);
    return this;
  }

  /** A raw I2C transfer: `bytes` begins with the address byte. */
  transfer(bytes: readonly number[], bends: Partial<Timing> = {}): this {
    const { high, low, setup, lead, lag, gap, nack, noStop } = { ...this.timing, ...bends };
    this.set("SDA", 0).wait(lead);
    const bits = [...bytes.flatMap((byte) => [...bitsOf(byte), nack ? 1 : 0]), noStop ? 1 : 0];
    bits.forEach((bit, at) => {
      this.set("SCL", 0)
        .wait(low)
        .set("SDA", bit, this.now - setup)
        .set("SCL", 1);
      this.wait(at < bits.length - 1 ? high : lag);
    });
    return noStop ? this : this.set("SDA", 1).wait(gap);
  }

  /** As an analyzer at `rateHz` sees it, its first sample `phase` of a period early. By default, exact to 1 ps. */
  wave(rateHz = 1e12, phase = 0): Wave {
    const names = Object.keys(this.start);
    const sampleOf = (at: number) => Math.ceil((at * rateHz) / 1e9 + phase - 1e-6);
    let levels = names.reduce((bits, name, bit) => bits | (this.start[name] << bit), 0);
    const rows: Wave["rows"] = [[0, levels]];
    for (const [at, pin, level] of this.changes.sort((a, b) => a[0] - b[0])) {
      const bit = 1 << names.indexOf(pin);
      levels = level ? levels | bit : levels & ~bit;
      if (rows.length > 1 && rows[rows.length - 1][0] === sampleOf(at)) rows.pop();
      if (rows[rows.length - 1][1] !== levels) rows.push([sampleOf(at), levels]);
    }
    return { rateHz, names, rows, endSample: sampleOf(this.now + 10 * US) + 1 };
  }

  private sendI2c(words: readonly Word[], timing: Timing): void {
    const { address = 0x3c, chunk = Number.POSITIVE_INFINITY } = timing;
    for (let from = 0, to = 1; to <= words.length; to++) {
      if (to < words.length && words[to].isData === words[from].isData && to - from < chunk) continue;
      this.transfer(
        [address << 1, words[from].isData ? 0x40 : 0, ...words.slice(from, to).map(({ value }) => value)],
        timing,
      );
      from = to;
    }
  }

  private sendSpi(
    words: readonly Word[],
    { high, low, setup, dcSetup, lead, lag, gap, idleHigh, cutBits = 0 }: Timing,
  ): void {
    const size = this.bus === "spi3" ? 9 : 8;
    const bits = words.flatMap(({ value, isData }) => bitsOf(isData ? value | 0x100 : value, size));
    const first = this.now + Math.max(lead, low, setup);
    const riseOf = (bit: number) => first + bit * (high + low);
    this.set("CS", 0, first - lead);
    bits.slice(0, bits.length - cutBits).forEach((bit, at) => {
      this.set("MOSI", bit, riseOf(at) - setup).set("SCK", 1, riseOf(at));
      this.set("SCK", 0, idleHigh ? riseOf(at) - low : riseOf(at) + high);
    });
    if (size === 8) {
      words.forEach(({ isData }, at) => {
        this.set("DC", Number(isData), dcSetup === undefined ? riseOf(8 * at) - setup : riseOf(8 * at + 7) - dcSetup);
      });
    }
    const last = riseOf(bits.length - cutBits - 1);
    this.set("CS", 1, last + lag);
    this.now = last + Math.max(lag, high) + gap;
  }

  private sendParallel(words: readonly Word[], timing: Timing): void {
    const { high, low, setup, dcSetup = low / 2, lead, lag, gap, access = 50, csStrobes } = timing;
    const strobeOf = ({ read }: Word): [string, number] => (this.bus === "6800" ? ["E", 1] : [read ? "RD" : "WR", 0]);
    const [select, selected]: [string, number] = csStrobes ? strobeOf(words[0]) : ["CS", 0];
    this.set(select, selected).wait(lead);
    words.forEach((word, at) => {
      const [strobe, active]: [string, number] = csStrobes ? ["CS", 0] : strobeOf(word);
      this.set("DC", Number(word.isData), this.now - dcSetup);
      if (this.bus === "6800") this.set("RW", word.read ? 1 : 0, this.now - dcSetup);
      const validAt = word.read ? this.now + access : this.now + high - setup;
      for (const [bit, pin] of DATA_PINS.entries()) this.set(pin, (word.value >> bit) & 1, validAt);
      this.pulse(strobe, active, high).wait(at < words.length - 1 ? low : lag);
    });
    this.set(select, 1 - selected).wait(gap);
  }
}
