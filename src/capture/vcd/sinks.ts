import { SampleRows } from "../analog/sample-rows.ts";
import { EdgeRows } from "../edges/edge-rows.ts";
import { BadText } from "../io/scan-text.ts";
import { quote } from "../problems.ts";
import type { Lines } from "../recording.ts";
import { type ChangeSink, FLOATING, HIGH, LOW, UNKNOWN, VALUES } from "./body-scanner.ts";
import type { Signal } from "./signals.ts";

/** Follows the requested lines and makes a row of each moment at which one changed. */
export class EdgeSink implements ChangeSink {
  readonly rows = new EdgeRows();
  private levels = 0;
  private floating = 0;
  /** By slot: the lines fed by its lowest bit, and those fed by higher ones. */
  private readonly lowestBit: Int32Array;
  private readonly higherBits: ({ bit: number; mask: number }[] | undefined)[];

  constructor(signals: Signal[], slotCount: number, lines: Lines) {
    this.lowestBit = new Int32Array(slotCount);
    this.higherBits = new Array(slotCount).fill(undefined);
    for (const [position, line] of lines.entries()) {
      if (!line) continue;
      const { slots } = signals[line.channel];
      const [slot, bit] = slots.length > 1 ? [slots[line.bit], 0] : [slots[0], line.bit];
      const mask = 1 << position;
      if (bit === 0) this.lowestBit[slot] |= mask;
      else this.higherBits[slot] = [...(this.higherBits[slot] ?? []), { bit, mask }];
      this.levels |= mask;
    }
  }

  settle(tick: number): void {
    this.rows.add(tick, this.levels, this.floating);
  }

  scalar(slot: number, value: number): void {
    this.drive(this.lowestBit[slot], value);
    const higher = this.higherBits[slot];
    if (higher) for (const { mask } of higher) this.drive(mask, extension(value));
  }

  vector(slot: number, digits: Buffer, start: number, end: number): void {
    this.drive(this.lowestBit[slot], VALUES[digits[end - 1]]);
    const higher = this.higherBits[slot];
    if (!higher) return;
    for (const { bit, mask } of higher) {
      const at = end - 1 - bit;
      this.drive(mask, at >= start ? VALUES[digits[at]] : extension(VALUES[digits[start]]));
    }
  }

  real(): void {}

  private drive(mask: number, value: number): void {
    if (value <= HIGH) this.levels = (this.levels & ~mask) | (mask & -value);
    else if (value === FLOATING) this.levels |= mask;
    this.floating = value === FLOATING ? this.floating | mask : this.floating & ~mask;
  }
}

/** IEEE 1364 fills a short vector on the left with its leftmost digit, except that 1 fills with 0. */
function extension(leftmost: number): number {
  return leftmost === HIGH ? LOW : leftmost;
}

/** Follows one real variable. */
export class RealSink implements ChangeSink {
  readonly samples = new SampleRows();
  private volts = Number.NaN;
  private hasChanged = false;

  constructor(private readonly slot: number) {}

  settle(tick: number): void {
    if (this.hasChanged) this.repeatAt(tick);
  }

  repeatAt(tick: number): void {
    this.samples.add(tick, this.volts);
    this.hasChanged = false;
  }

  real(slot: number, bytes: Buffer, start: number, end: number): void {
    if (slot !== this.slot) return;
    const text = bytes.toString("latin1", start, end);
    this.volts = Number(text);
    this.hasChanged = true;
    if (Number.isNaN(this.volts) && !/nan|inf/i.test(text)) throw new BadText(start, `${quote(text)} is not a number.`);
  }

  scalar(): void {}

  vector(): void {}
}

/** Counts the changes of every signal at once. As in a read, only the last value at each moment counts. */
export class CountingSink implements ChangeSink {
  total = 0;
  private readonly counts: Float64Array;
  /** By slot: a level, or a hash of a longer value; -1 until the first is known. */
  private readonly settled: Int32Array;
  private readonly latest: Int32Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;
  private readonly splitBuses = new Map<Signal, { count: number; tick: number }>();
  private readonly busesOfSlot: ({ count: number; tick: number }[] | undefined)[];

  constructor(signals: Signal[], slotCount: number) {
    this.counts = new Float64Array(slotCount);
    this.settled = new Int32Array(slotCount).fill(-1);
    this.latest = new Int32Array(slotCount);
    this.touched = new Int32Array(slotCount);
    this.isTouched = new Uint8Array(slotCount);
    this.busesOfSlot = new Array(slotCount).fill(undefined);
    for (const signal of signals.filter(({ slots }) => slots.length > 1)) {
      const bus = { count: 0, tick: -1 };
      this.splitBuses.set(signal, bus);
      for (const slot of signal.slots) {
        this.busesOfSlot[slot] ??= [];
        this.busesOfSlot[slot].push(bus);
      }
    }
  }

  countOf(signal: Signal): number {
    return this.splitBuses.get(signal)?.count ?? this.counts[signal.slots[0]];
  }

  settle(tick: number): void {
    while (this.touchedCount > 0) {
      const slot = this.touched[--this.touchedCount];
      const before = this.settled[slot];
      this.isTouched[slot] = 0;
      this.settled[slot] = this.latest[slot];
      if (before === -1 || before === this.latest[slot]) continue;
      this.counts[slot]++;
      this.total++;
      const buses = this.busesOfSlot[slot];
      if (!buses) continue;
      for (const bus of buses) {
        if (bus.tick !== tick) bus.count++;
        bus.tick = tick;
      }
    }
  }

  scalar(slot: number, value: number): void {
    if (value <= HIGH) this.set(slot, value);
    // A line that has been driven and then floats is pulled up; one that starts so has no level yet.
    else if (value === FLOATING && this.settled[slot] !== -1) this.set(slot, HIGH);
  }

  vector(slot: number, digits: Buffer, start: number, end: number): void {
    if (end - start === 1) {
      this.scalar(slot, VALUES[digits[start]]);
      return;
    }
    let hash = 0;
    for (let at = start; at < end; at++) {
      const value = VALUES[digits[at]];
      if (value === UNKNOWN) return;
      hash = mix(hash, value === LOW ? 0 : 1);
    }
    this.set(slot, hash & 0x7fffffff);
  }

  real(slot: number, text: Buffer, start: number, end: number): void {
    let hash = 0;
    for (let at = start; at < end; at++) hash = mix(hash, text[at]);
    this.set(slot, hash & 0x7fffffff);
  }

  private set(slot: number, value: number): void {
    this.latest[slot] = value;
    if (this.isTouched[slot]) return;
    this.isTouched[slot] = 1;
    this.touched[this.touchedCount++] = slot;
  }
}

/** Leading zeros leave the hash at zero, so that a shortened vector equals the full one. */
function mix(hash: number, digit: number): number {
  return (Math.imul(hash, 0x01000193) + digit) | 0;
}
