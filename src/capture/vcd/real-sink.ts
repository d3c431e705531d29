import { latin1 } from "../../support/bytes.ts";
import { SampleRows } from "../analog/sample-rows.ts";
import { BadText } from "../io/scan-text.ts";
import { quote } from "../problems.ts";
import type { SampleBlock } from "../recording.ts";
import type { ChangeSink } from "./body-scanner.ts";

/** Follows real variables. Only the last value at each moment counts. */
export class RealSink implements ChangeSink {
  private readonly reals: Map<number, { samples: SampleRows; volts: number }>;
  private readonly changed = new Set<{ samples: SampleRows; volts: number }>();

  constructor(slots: number[]) {
    this.reals = new Map(slots.map((slot) => [slot, { samples: new SampleRows(), volts: Number.NaN }]));
  }

  settle(tick: number): void {
    if (this.changed.size === 0) return;
    for (const { samples, volts } of this.changed) samples.add(tick, volts);
    this.changed.clear();
  }

  /** Repeats every value at the capture's end, which shows how long it held. */
  finish(tick: number): void {
    for (const { samples, volts } of this.reals.values()) samples.add(tick, volts);
  }

  take(progress: number): SampleBlock[] {
    return Array.from(this.reals.values(), ({ samples }) => samples.take(progress));
  }

  real(slot: number, bytes: Uint8Array, start: number, end: number): void {
    const real = this.reals.get(slot);
    if (!real) return;
    const text = latin1(bytes, start, end);
    real.volts = Number(text);
    this.changed.add(real);
    if (Number.isNaN(real.volts) && !/nan|inf/i.test(text)) throw new BadText(start, `${quote(text)} is not a number.`);
  }

  scalar(): void {}

  vector(): void {}
}
