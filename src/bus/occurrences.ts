import { NEVER } from "../kernels/shared/never.ts";

/** How often something happened, and when first. */
export class Occurrences {
  count = 0;
  firstTick = NEVER;

  add(tick: number): void {
    if (this.count++ === 0) this.firstTick = tick;
  }
}
