import type { EdgeBatch } from "../capture/capture.ts";
import { NEVER } from "../kernels/shared/never.ts";
import { VBAT, VCC, VDD } from "./roles.ts";

/** Watches for inputs that are high while VDD is off. */
export class UnpoweredInputs {
  /** Role bits of the inputs that were. */
  lines = 0;
  firstTick = NEVER;
  drivenTicks = 0;
  risingEdges = 0;
  private driven = 0;
  private lastTick = 0;

  feed({ length, ticks, levels }: EdgeBatch): void {
    for (let row = 0; row < length; row++) {
      const driven = levels[row] & VDD ? 0 : levels[row] & ~(VCC | VBAT);
      if ((driven | this.driven) === 0) continue;
      const tick = ticks[row];
      if (this.driven !== 0) this.drivenTicks += tick - this.lastTick;
      if (driven & ~this.driven) this.risingEdges++;
      if (this.firstTick === NEVER) this.firstTick = tick;
      this.lines |= driven;
      this.driven = driven;
      this.lastTick = tick;
    }
  }
}
