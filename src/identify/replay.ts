import { createFrontEnd, type FrontEnd } from "../bus/front-end.ts";
import type { I2cSink } from "../bus/i2c.ts";
import { I2cLink } from "../bus/i2c-link.ts";
import { LineWatch } from "../bus/line-watch.ts";
import type { ReadingWatcher } from "../bus/measurements.ts";
import { POWER_PINS } from "../bus/roles.ts";
import { filtering, type RowFilter } from "../bus/row-filters.ts";
import type { WordSink } from "../bus/word-sink.ts";
import type { AnalogSummary, DecodedCapture, EdgeBatch, EdgeStream, WaveformCapture } from "../capture/capture.ts";
import type { BusPlan } from "./bus-plan.ts";
import { DecodedFeed } from "./decoded-feed.ts";
import { linesByBit } from "./wiring/wiring.ts";

export interface Replayable extends Pick<BusPlan, "capture" | "wiring" | "settings" | "resume"> {
  /** A repair of the wires, through which the rows go. */
  filter?: RowFilter;
}

export interface ReplayOptions {
  /** Wraps the I2C link, for a listener that wants every device's traffic. */
  tap?: (link: I2cSink) => I2cSink;
  /** Sees each batch of rows, laid out by role, before it is decoded. */
  onRows?: (batch: EdgeBatch) => void;
  onReading?: ReadingWatcher;
  /** Awaited after each batch: for progress, and for output that must not run ahead of its reader. */
  afterBatch?: (progress: number) => void | Promise<void>;
  /** Stops after this moment. */
  untilTick?: number;
  /** Asked after each batch. A pass that may stop early leaves `plan.resume` to the one that reads it all. */
  isDone?: (sofar: Partial<FrontEnd>) => boolean;
}

/** What a pass leaves behind besides the words. An analyzer's export has no decoder. */
export interface Replay extends Partial<FrontEnd> {
  lines?: LineWatch;
  analog: (AnalogSummary | undefined)[];
  endTick: number;
}

async function replayWaveform(
  capture: WaveformCapture,
  plan: Replayable,
  sink: WordSink,
  options: ReplayOptions,
): Promise<Replay> {
  const { tap, onRows, afterBatch, isDone, untilTick = Number.POSITIVE_INFINITY } = options;
  const frontEnd = createFrontEnd(plan.settings, sink, tap);
  frontEnd.decoder.measurements.watcher = options.onReading;
  const stream: AsyncIterable<EdgeBatch> & Partial<EdgeStream> =
    plan.resume(isDone !== undefined) ?? capture.read(linesByBit(plan.wiring));
  const lines = new LineWatch(plan.settings.probed);
  const mend = plan.filter && filtering(plan.filter);
  let endTick = 0;
  for await (const whole of stream) {
    if (whole.length === 0) continue;
    endTick = whole.ticks[whole.length - 1];
    const batch = endTick > untilTick ? { ...whole, length: whole.ticks.findIndex((tick) => tick > untilTick) } : whole;
    onRows?.(batch);
    lines.feed(batch);
    frontEnd.decoder.feed(mend ? mend(batch) : batch);
    await afterBatch?.(batch.progress);
    if (endTick > untilTick || isDone?.(frontEnd)) break;
  }
  frontEnd.decoder.finish();
  return { ...frontEnd, lines, analog: stream.analog ?? [], endTick };
}

async function replayDecoded(
  capture: DecodedCapture,
  plan: Replayable,
  sink: WordSink,
  options: ReplayOptions,
): Promise<Replay> {
  const { tap = (link) => link, afterBatch, isDone, untilTick = Number.POSITIVE_INFINITY } = options;
  const link = new I2cLink(plan.settings.display, sink);
  const feed = new DecodedFeed(plan.wiring, sink, tap(link));
  let endTick = 0;
  sink.pins(POWER_PINS, 0);
  for await (const events of capture.read()) {
    for (const event of events) feed.feed(event, untilTick);
    endTick = events.at(-1)?.tick ?? endTick;
    await afterBatch?.(0);
    if (endTick > untilTick || isDone?.({ i2c: link.framing })) break;
  }
  return { i2c: capture.bus === "i2c" ? link.framing : undefined, analog: [], endTick };
}

/** One pass over the capture: its words go to `sink`. */
export function replay(plan: Replayable, sink: WordSink, options: ReplayOptions = {}): Promise<Replay> {
  const { capture } = plan;
  return capture.kind === "waveform"
    ? replayWaveform(capture, plan, sink, options)
    : replayDecoded(capture, plan, sink, options);
}
