import type { AnalogSummary, EdgeBatch, Thresholds } from "../capture.ts";
import { EdgeRows } from "../edges/edge-rows.ts";
import type { Placement } from "../edges/merge.ts";
import type { AnalogChannels } from "../recording.ts";
import { Comparator, type Flip } from "./comparator.ts";

/** Where samples are evenly spaced, this many missing ones make a gap. */
const GAP_SAMPLES = 4;

export interface AnalogLine {
  channel: number;
  thresholds: Thresholds;
  /** The bit of each row that the line drives. */
  mask: number;
}

/** Reads a recording's analog lines as edges, in one pass and in the capture's ticks, and returns what else they did. */
export async function* analogEdges(
  analog: AnalogChannels,
  lines: AnalogLine[],
  placement: Placement,
): AsyncGenerator<EdgeBatch, AnalogSummary[]> {
  const channels = [...new Set(lines.map(({ channel }) => channel))];
  const queue = new FlipQueue();
  const gapTicks = GAP_SAMPLES * (analog.periodTicks ?? Number.POSITIVE_INFINITY) * placement.scale;
  const comparators = lines.map(
    ({ thresholds, mask }) => new Comparator(thresholds, mask, analog.stepwise ?? false, queue.flips, gapTicks),
  );
  for await (const blocks of analog.samples(channels)) {
    for (const [index, { channel }] of lines.entries()) {
      comparators[index].add(blocks[channels.indexOf(channel)], placement);
    }
    queue.releaseBefore(Math.min(...comparators.map((comparator) => comparator.decidedUntil)));
    yield* queue.rows.flush(blocks[0].progress);
  }
  queue.releaseBefore(Number.POSITIVE_INFINITY);
  yield* queue.rows.finish(Math.round(Math.max(...comparators.map(({ tick }) => tick || 0))));
  return comparators.map((comparator) =>
    comparator.summary(analog.periodTicks && analog.periodTicks * placement.scale),
  );
}

/** An edge is confirmed some time after it happened, so the edges of several lines wait here to be put in order. */
class FlipQueue {
  readonly flips: Flip[] = [];
  readonly rows = new EdgeRows();
  private levels = 0;
  private horizon = 0;

  releaseBefore(horizon: number): void {
    if (!(horizon > this.horizon)) return;
    this.horizon = horizon;
    const { flips } = this;
    flips.sort((a, b) => a.tick - b.tick);
    let released = 0;
    for (; released < flips.length && flips[released].tick < horizon; released++) {
      const { tick, mask } = flips[released];
      this.levels ^= mask;
      if (flips[released + 1]?.tick !== tick) this.rows.add(tick, this.levels);
    }
    flips.splice(0, released);
  }
}
