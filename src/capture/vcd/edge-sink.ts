import type { Lines } from "../recording.ts";
import { type ChangeSink, FLOATING, HIGH, LOW, type Position, UNKNOWN, VALUES } from "./body-scanner.ts";
import { PlainChanges } from "./plain-changes.ts";
import type { Signal } from "./signals.ts";

/** Follows the requested lines and makes a row of each moment at which one changed. */
export class EdgeSink implements ChangeSink {
  private readonly plain = new PlainChanges();
  readonly block = this.plain.block;
  readonly rows = this.plain.rows;
  levels = 0;
  private floating = 0;
  private unknown = 0;
  /** By slot: the lines fed by its lowest bit, and those fed by higher ones. */
  private readonly lowestBit: Int32Array;
  private readonly higherBits: ({ bit: number; mask: number }[] | undefined)[];

  constructor(signals: Signal[], ids: string[], lines: Lines) {
    this.lowestBit = new Int32Array(ids.length);
    this.higherBits = new Array(ids.length).fill(undefined);
    for (const [position, line] of lines.entries()) {
      if (!line) continue;
      const { slots } = signals[line.channel];
      const [slot, bit] = slots.length > 1 ? [slots[line.bit], 0] : [slots[0], line.bit];
      const mask = 1 << position;
      if (bit === 0) this.lowestBit[slot] |= mask;
      else this.higherBits[slot] = [...(this.higherBits[slot] ?? []), { bit, mask }];
      this.levels |= mask;
    }
    for (const [slot, id] of ids.entries()) if (!this.higherBits[slot]) this.plain.declare(id, this.lowestBit[slot]);
  }

  takePlain(start: number, end: number, position: Position): number {
    const isPlain = (this.floating | this.unknown) === 0 && this.rows.isPlainAt(position.tick);
    return isPlain ? this.plain.scan(start, end, position, this) : start;
  }

  settle(tick: number): void {
    this.rows.add(tick, this.levels, this.floating, this.unknown);
  }

  scalar(slot: number, value: number): void {
    this.drive(this.lowestBit[slot], value);
    const higher = this.higherBits[slot];
    if (higher) for (const { mask } of higher) this.drive(mask, extension(value));
  }

  vector(slot: number, digits: Uint8Array, start: number, end: number): void {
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
    this.unknown = value === UNKNOWN ? this.unknown | mask : this.unknown & ~mask;
  }
}

/** IEEE 1364 fills a short vector on the left with its leftmost digit, except that 1 fills with 0. */
function extension(leftmost: number): number {
  return leftmost === HIGH ? LOW : leftmost;
}
