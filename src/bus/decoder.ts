import type { EdgeBatch } from "../capture/capture.ts";
import { FastRun } from "./fast-run.ts";
import { INTERVALS, type Interval } from "./intervals.ts";
import { NEVER } from "./never.ts";
import { type Bus, POWER_PINS, tiedHigh } from "./roles.ts";
import { Tally } from "./tally.ts";

/** Where a decoder delivers what the controller sees. A word runs from its first edge to the edge that latches it. */
export interface WordSink {
  write(value: number, isData: boolean, startTick: number, tick: number): void;
  read(value: number, isData: boolean, startTick: number, tick: number): void;
  /** RES and the rails, as role bits: once for the starting levels, and at each change. */
  pins(levels: number, tick: number): void;
  /** True when the last command makes the chip answer on an SPI bus. */
  readonly awaitsReply: boolean;
}

export interface DecoderSettings {
  bus: Bus;
  /** Role bits of the lines that the capture has. */
  probed: number;
  /** The sample period; 0 when times are exact. */
  sampleTicks: number;
  /** The minimum clock periods that the mean period is held against. */
  periodLimitTicks?: readonly number[];
}

/** How often something happened, and when first. */
export class Occurrences {
  count = 0;
  firstTick = NEVER;

  add(tick: number): void {
    if (this.count++ === 0) this.firstTick = tick;
  }
}

export class Measurements {
  readonly tallies = Object.fromEntries(INTERVALS.map((name) => [name, new Tally()])) as Record<Interval, Tally>;
  readonly fastRuns: FastRun[];
  /** I2C data changes after the maximum hold time: excused by a met set-up time, or too close to call. */
  readonly lateData = { excused: 0, doubtful: 0 };

  private readonly periods = this.tallies.clockPeriod;
  /** A period this long is a pause, and ends every run. */
  private readonly slowestOfInterest: number;

  constructor(periodLimitTicks: readonly number[] = [], sampleTicks = 0) {
    this.slowestOfInterest = Math.max(NEVER, ...periodLimitTicks) + 1.5 * sampleTicks;
    this.fastRuns = periodLimitTicks.map((limit) => new FastRun(limit));
  }

  period(length: number, endTick: number): void {
    this.periods.record(length, endTick);
    if (length >= this.slowestOfInterest) return;
    for (let i = 0; i < this.fastRuns.length; i++) this.fastRuns[i].add(length, endTick);
  }
}

/** Turns rows of levels, laid out by role, into words and measured intervals. */
export abstract class BusDecoder {
  readonly measurements: Measurements;
  protected readonly tiedHigh: number;
  protected levels = 0;
  private started = false;

  constructor(
    protected readonly settings: DecoderSettings,
    protected readonly sink: Pick<WordSink, "pins">,
  ) {
    this.measurements = new Measurements(
      settings.sampleTicks > 0 ? settings.periodLimitTicks : [],
      settings.sampleTicks,
    );
    this.tiedHigh = tiedHigh(settings.bus, settings.probed);
  }

  feed(batch: EdgeBatch): void {
    if (batch.length === 0) return;
    if (!this.started) {
      this.started = true;
      this.levels = batch.levels[0] | this.tiedHigh;
      this.sink.pins(this.levels & POWER_PINS, batch.ticks[0]);
    }
    this.decode(batch);
  }

  /** The capture has ended. */
  finish(): void {}

  protected abstract decode(batch: EdgeBatch): void;
}
