import type { AnalogSummary, EdgeBatch, Thresholds } from "../capture.ts";
import type { Placement } from "../edges/merge.ts";
import type { AnalogChannels } from "../recording.ts";
import { Comparator } from "./comparator.ts";

export interface AnalogRequest {
  analog: AnalogChannels;
  channel: number;
  thresholds: Thresholds;
  /** The bit of each row that the line drives. */
  mask: number;
  placement: Placement;
}

/** Reads one analog line as edges, in the capture's ticks, and returns what else it did. */
export async function* analogEdges(request: AnalogRequest): AsyncGenerator<EdgeBatch, AnalogSummary> {
  const { analog, channel, thresholds, mask } = request;
  const { scale, offset } = request.placement;
  const comparator = new Comparator(thresholds, mask, analog.stepwise ?? false);
  for await (const { length, ticks, volts, progress } of analog.samples(channel)) {
    for (let index = 0; index < length; index++) comparator.add(ticks[index] * scale + offset, volts[index]);
    yield* comparator.rows.flush(progress);
  }
  yield* comparator.rows.finish(Math.round(comparator.tick));
  return comparator.summary(analog.periodTicks && analog.periodTicks * scale);
}
