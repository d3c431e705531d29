import type { EdgeBatch } from "../capture/capture.ts";
import { CLOCK, CS, DC, SERIAL } from "./roles.ts";

/** How a line has stood since it last moved. */
export class Stillness {
  /** Missing if it never moved. */
  sinceTick: number | undefined;
  /** What the other lines have done meanwhile. */
  rows = 0;
  dcMoves = 0;
  csMoves = 0;
}

/** Finds a clock or a serial data line that has stopped moving. It reads a batch backwards, so a live line costs nothing. */
export class LineWatch {
  readonly clock = new Stillness();
  readonly data = new Stillness();
  /** Of all lines, at the start and at the end. */
  firstLevels: number | undefined;
  levels = 0;

  constructor(private readonly probed: number) {}

  feed(batch: EdgeBatch): void {
    if (batch.length === 0) return;
    if (this.firstLevels === undefined) this.firstLevels = this.levels = batch.levels[0];
    if (this.probed & CLOCK) this.follow(this.clock, CLOCK, batch);
    if (this.probed & SERIAL) this.follow(this.data, SERIAL, batch);
    this.levels = batch.levels[batch.length - 1];
  }

  private follow(still: Stillness, line: number, { length, ticks, levels }: EdgeBatch): void {
    let [dcMoves, csMoves] = [0, 0];
    let row = length - 1;
    for (; row >= 0; row--) {
      const changed = levels[row] ^ (row > 0 ? levels[row - 1] : this.levels);
      if ((changed & (line | DC | CS)) === 0) continue;
      if (changed & line) break;
      if (changed & DC) dcMoves++;
      if (changed & CS) csMoves++;
    }
    if (row >= 0) Object.assign(still, new Stillness(), { sinceTick: ticks[row] });
    still.rows += length - 1 - row;
    still.dcMoves += dcMoves;
    still.csMoves += csMoves;
  }
}
