import type { Exported } from "../support/kernel.ts";
import { BusDecoder, type DecoderKernel, type DecoderOutput, type DecoderSettings } from "./decoder.ts";
import { type SpikeLimits, Spikes } from "./spikes.ts";
import type { ByteRun, WordSink } from "./word-sink.ts";

/** The traffic of every device on the bus. A byte runs from its first clock to its acknowledge. */
export interface I2cSink extends Pick<WordSink, "pins"> {
  start(tick: number, repeated: boolean): void;
  address(value: number, read: boolean, ack: boolean, startTick: number, tick: number): void;
  data(value: number, ack: boolean, startTick: number, tick: number): void;
  /** A quicker way to take acknowledged bytes than a `data` for each. */
  dataRun?(run: ByteRun): void;
  /** A START or STOP came after `bits` bits of a byte. */
  cutByte(bits: number, tick: number): void;
  stop(tick: number): void;
}

export interface I2cSettings extends DecoderSettings {
  spikeLimits: SpikeLimits;
  /** Data later than `maxHoldTicks` is excused as far as that low period of SCL is longer than `leastLowTicks`. */
  lateData?: { maxHoldTicks: number; leastLowTicks: number };
}

interface I2cKernel extends DecoderKernel, Record<"lateButExcused" | "lateAndDoubtful", Exported> {
  limitSpikes(sclLow: number, sclHigh: number, sdaWhileSclHigh: number, sdaWhileSclLow: number): void;
  limitLateData(maxHoldTicks: number, leadTicks: number, sampleTicks: number): void;
}

function outputTo(sink: I2cSink, spikes: Spikes): DecoderOutput {
  return {
    pins: (levels, tick) => sink.pins(levels, tick),
    run(run) {
      if (sink.dataRun) sink.dataRun(run);
      else for (let at = 0; at < run.length; at++) sink.data(run.values[at], true, run.startTicks[at], run.ticks[at]);
    },
    callbacks: {
      start: (repeated, tick) => sink.start(tick, repeated !== 0),
      address: (byte, ack, startTick, tick) => sink.address(byte >> 1, (byte & 1) === 1, ack !== 0, startTick, tick),
      refusedData: (value, startTick, tick) => sink.data(value, false, startTick, tick),
      cutByte: (bits, tick) => sink.cutByte(bits, tick),
      stop: (tick) => sink.stop(tick),
      sclSpike: (tick) => spikes.scl.add(tick),
      sdaSpike: (whileSclHigh, tick) => (whileSclHigh ? spikes.sdaWhileSclHigh : spikes.sdaWhileSclLow).add(tick),
    },
  };
}

export class I2cDecoder extends BusDecoder<I2cKernel> {
  readonly spikes: Spikes;

  constructor(settings: I2cSettings, sink: I2cSink) {
    const spikes = new Spikes();
    super("i2c", settings, outputTo(sink, spikes));
    this.spikes = spikes;
    const { spikeLimits: limits, lateData, sampleTicks } = settings;
    this.kernel.limitSpikes(limits.sclLow, limits.sclHigh, limits.sdaWhileSclHigh, limits.sdaWhileSclLow);
    if (!lateData) return;
    const { maxHoldTicks, leastLowTicks } = lateData;
    this.kernel.limitLateData(maxHoldTicks, leastLowTicks - maxHoldTicks, sampleTicks);
  }

  override finish(): void {
    super.finish();
    const { lateButExcused, lateAndDoubtful } = this.kernel;
    this.measurements.lateData = { excused: lateButExcused.value, doubtful: lateAndDoubtful.value };
  }
}
