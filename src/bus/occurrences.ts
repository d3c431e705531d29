import { NEVER } from "../kernels/shared/never.ts";

const MOST_TICKS = 10_000;

/** How often something happened, and when. */
export class Occurrences {
  count = 0;
  firstTick = NEVER;
  /** The first of them, as many as anyone would step through. */
  readonly ticks: number[] = [];

  add(tick: number): void {
    if (this.count++ === 0) this.firstTick = tick;
    if (this.count <= MOST_TICKS) this.ticks.push(tick);
  }
}
