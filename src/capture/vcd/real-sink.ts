import { SampleRows } from "../analog/sample-rows.ts";
import { BadText } from "../io/scan-text.ts";
import { quote } from "../problems.ts";
import type { ChangeSink } from "./body-scanner.ts";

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
