import type { AnalogSummary, Extreme, Thresholds } from "../capture.ts";
import { EdgeRows } from "../edges/edge-rows.ts";
import { SettledLevel } from "./settled-level.ts";
import { SlopeTally } from "./slope-tally.ts";

const SAMPLES_AVERAGED = 4;

/**
 * Turns samples into edges, like a Schmitt trigger with hindsight: an edge counts once the far threshold is reached,
 * and is then placed where the line last crossed the middle of the band.
 */
export class Comparator {
  readonly rows = new EdgeRows();
  /** Of the latest sample. */
  tick = Number.NaN;
  private volts = Number.NaN;
  private high = false;
  /** When the line left the near threshold and crossed the middle; NaN while it has not. */
  private leftAt = Number.NaN;
  private crossedAt = Number.NaN;
  private longestStep = 0;
  private longestStepOfSlopes = 0;
  private readonly middleV: number;
  private readonly rises = new SlopeTally();
  private readonly falls = new SlopeTally();
  private readonly settled: SettledLevel;
  private readonly runts: AnalogSummary["runts"] = { count: 0 };
  private lowest: Extreme = { value: 0, tick: 0 };
  private highest: Extreme = { value: 0, tick: 0 };

  constructor(
    private readonly thresholds: Thresholds,
    private readonly mask: number,
    private readonly stepwise: boolean,
  ) {
    this.middleV = (thresholds.lowV + thresholds.highV) / 2;
    this.settled = new SettledLevel(stepwise ? 1 : SAMPLES_AVERAGED);
  }

  add(tick: number, volts: number): void {
    if (Number.isNaN(this.tick)) {
      this.high = volts > this.middleV;
      this.lowest = this.highest = { value: volts, tick: Math.round(tick) };
      this.rows.add(0, this.high ? this.mask : 0);
    } else {
      if (this.high) this.settled.add(this.tick, this.volts, this.stepwise ? tick - this.tick : 1);
      if (volts < this.lowest.value) this.lowest = { value: volts, tick: Math.round(tick) };
      if (volts > this.highest.value) this.highest = { value: volts, tick: Math.round(tick) };
      this.follow(tick, volts);
    }
    this.tick = tick;
    this.volts = volts;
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
      runts,
    };
  }

  private follow(tick: number, volts: number): void {
    // Mirroring a fall makes it a rise.
    const sign = this.high ? -1 : 1;
    const near = sign * (this.high ? this.thresholds.highV : this.thresholds.lowV);
    const now = sign * volts;
    if (now <= near) {
      if (!Number.isNaN(this.crossedAt)) this.countRunt();
      return;
    }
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
    this.rows.add(Math.round(Number.isNaN(this.crossedAt) ? arrivedAt : this.crossedAt), this.high ? this.mask : 0);
    this.leftAt = this.crossedAt = Number.NaN;
  }

  private countRunt(): void {
    this.runts.count++;
    this.runts.firstTick ??= Math.round(this.crossedAt);
    this.crossedAt = Number.NaN;
  }
}
