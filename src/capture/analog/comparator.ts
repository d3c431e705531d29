import type { AnalogSummary, Extreme, Thresholds } from "../capture.ts";

import type { Placement } from "../edges/merge.ts";
import type { SampleBlock } from "../recording.ts";
import { CourseRecorder } from "./course.ts";
import { SettledLevel } from "./settled-level.ts";
import { SlopeTally } from "./slope-tally.ts";

const SAMPLES_AVERAGED = 4;

/** The bits that change at a tick. All are low before tick 0. */
export interface Flip {
  tick: number;
  mask: number;
}

/**
 * Turns samples into edges, like a Schmitt trigger with hindsight: an edge counts once the far threshold is reached,
 * and is then placed where the line last crossed the middle of the band.
 */
export class Comparator {
  /** Of the latest sample. */
  tick = Number.NaN;
  private volts = Number.NaN;
  private high = false;
  private flippedAt = 0;
  /** When the line left the near threshold and crossed the middle; NaN while it has not. */
  private leftAt = Number.NaN;
  private crossedAt = Number.NaN;
  private longestStep = 0;
  private longestStepOfSlopes = 0;
  private readonly middleV: number;
  private readonly rises = new SlopeTally();
  private readonly falls = new SlopeTally();
  private readonly settled: SettledLevel;
  private readonly course = new CourseRecorder();
  private readonly runts: AnalogSummary["runts"] = { count: 0 };
  private lowest: Extreme = { value: 0, tick: 0 };
  private highest: Extreme = { value: 0, tick: 0 };

  constructor(
    private readonly thresholds: Thresholds,
    private readonly mask: number,
    private readonly stepwise: boolean,
    private readonly flips: Flip[],
    /** Samples that lie further apart have a gap between them. */
    private readonly gapTicks: number,
  ) {
    this.middleV = (thresholds.lowV + thresholds.highV) / 2;
    this.settled = new SettledLevel(stepwise ? 1 : SAMPLES_AVERAGED);
  }

  /** No edge can turn up before this tick any more. NaN until the first sample. */
  get decidedUntil(): number {
    return Math.floor(Number.isNaN(this.crossedAt) ? this.tick : this.crossedAt);
  }

  add({ length, ticks, volts: samples }: SampleBlock, { scale, offset }: Placement): void {
    if (length > 0 && Number.isNaN(this.tick)) this.start(ticks[0] * scale + offset, samples[0]);
    const { lowV, highV } = this.thresholds;
    for (let index = 0; index < length; index++) {
      const tick = ticks[index] * scale + offset;
      const volts = samples[index];
      if (this.high && tick > this.tick) this.settled.add(this.tick, this.volts, this.stepwise ? tick - this.tick : 1);
      this.course.add(this.tick, tick, this.volts);
      if (volts < this.lowest.value) this.lowest = { value: volts, tick: Math.round(tick) };
      if (volts > this.highest.value) this.highest = { value: volts, tick: Math.round(tick) };
      if (tick - this.tick > this.gapTicks) this.resume(tick, volts);
      else if (this.high ? volts < highV : volts > lowV) this.follow(tick, volts);
      else if (!Number.isNaN(this.crossedAt)) this.countRunt();
      this.tick = tick;
      this.volts = volts;
    }
  }

  /** Without a fixed period, the longest step on any slope says how well the slopes are known. */
  summary(periodTicks: number | undefined): AnalogSummary {
    this.settled.endStretch();
    const { thresholds, lowest, highest, runts } = this;
    return {
      samplePeriodTicks: periodTicks ?? this.longestStepOfSlopes,
      thresholds,
      rises: this.rises.summary(),
      falls: this.falls.summary(),
      lowest,
      highest,
      settledHigh: this.settled.range,
      course: this.course.course(this.volts),
      runts,
    };
  }

  private start(tick: number, volts: number): void {
    this.tick = tick;
    this.volts = volts;
    this.high = volts > this.middleV;
    this.lowest = this.highest = { value: volts, tick: Math.round(tick) };
    this.flips.push({ tick: 0, mask: this.high ? this.mask : 0 });
  }

  /**
   * After a gap a line may have another level, but it has made no edge that could be measured. Each line takes its new
   * level at a moment of its own in the gap, so that no short interval seems to lie between two of them.
   */
  private resume(tick: number, volts: number): void {
    this.leftAt = this.crossedAt = Number.NaN;
    this.settled.endStretch();
    if (this.high ? volts >= this.thresholds.lowV : volts <= this.thresholds.highV) return;
    this.confirmEdge(this.tick + ((tick - this.tick) * (32 - Math.clz32(this.mask))) / 32);
  }

  /** Follows a line that has left its own side of the band. */
  private follow(tick: number, volts: number): void {
    // Mirroring a fall makes it a rise.
    const sign = this.high ? -1 : 1;
    const near = sign * (this.high ? this.thresholds.highV : this.thresholds.lowV);
    const now = sign * volts;

    const far = sign * (this.high ? this.thresholds.lowV : this.thresholds.highV);
    const middle = sign * this.middleV;
    const before = sign * this.volts;
    if (before <= near) {
      this.leftAt = this.crossing(before, now, near, tick);
      this.longestStep = 0;
    }
    if (before > near || !this.stepwise) this.longestStep = Math.max(this.longestStep, tick - this.tick);
    if (before <= middle && now > middle) this.crossedAt = this.crossing(before, now, middle, tick);
    if (now > far) this.confirmEdge(this.crossing(before, now, far, tick));
  }

  private crossing(before: number, now: number, level: number, tick: number): number {
    return this.stepwise ? tick : this.tick + ((tick - this.tick) * (level - before)) / (now - before);
  }

  private confirmEdge(arrivedAt: number): void {
    // A simulator's jump across the whole band has no slope, and neither has an edge that began before the capture.
    if (arrivedAt > this.leftAt) {
      (this.high ? this.falls : this.rises).add(this.leftAt, arrivedAt);
      this.longestStepOfSlopes = Math.max(this.longestStepOfSlopes, this.longestStep);
    }
    if (this.high) this.settled.endStretch();
    this.high = !this.high;
    this.flippedAt = Math.max(
      Math.round(Number.isNaN(this.crossedAt) ? arrivedAt : this.crossedAt),
      this.flippedAt + 1,
    );
    this.flips.push({ tick: this.flippedAt, mask: this.mask });
    this.leftAt = this.crossedAt = Number.NaN;
  }

  private countRunt(): void {
    this.runts.count++;
    this.runts.firstTick ??= Math.round(this.crossedAt);
    this.crossedAt = Number.NaN;
  }
}
