import { type ChangeSink, FLOATING, HIGH, LOW, UNKNOWN, VALUES } from "./body-scanner.ts";
import type { Signal } from "./signals.ts";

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

  vector(slot: number, digits: Uint8Array, start: number, end: number): void {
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

  real(slot: number, text: Uint8Array, start: number, end: number): void {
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
