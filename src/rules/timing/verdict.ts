import { ANALYZER_CLOCK_ERROR, type PeriodRun } from "../../bus/fast-run.ts";
import { intervalName } from "../../bus/intervals.ts";
import { type Reading, shortestFirst, totalCount } from "../../bus/tally.ts";
import { secondsAt, type Timebase } from "../../bus/timebase.ts";
import { applicableLimits, asTime, limitNs } from "../../controller/limits.ts";
import type { TimingLimit } from "../../controller/module.ts";
import type { Bench } from "../../identify/bench.ts";
import { formatSampleRate, significant } from "../../support/units.ts";
import { counted } from "../../support/words.ts";
import { analyzerRateFrom } from "./analyzer-rates.ts";
import { type Readings, readingsOf, type TimingEvidence, whyNotMeasured } from "./readings.ts";
import type { TimingPlace, TimingRow } from "./row.ts";

/** Absorbs the rounding of a limit into ticks, so that an interval exactly on it passes. */
const TOLERANCE_TICKS = 1e-6;
const NOT_THE_CHIP = "the line moves sooner than the chip can: the answer may be on SDO, which is not probed";
const HISTOGRAM_BINS = 64;

/** Undoes the rounding of printed times: an interval is a whole number of samples. */
export function onGrid(length: number, { sampleTicks, roundingTicks }: Timebase): number {
  const snapped = sampleTicks > 0 ? Math.round(length / sampleTicks) * sampleTicks : length;
  return Math.abs(snapped - length) <= roundingTicks * 1.001 ? snapped : length;
}

function histogramOf(values: [number, number][]): [number, number][] {
  for (let digits = 6; ; digits--) {
    const bins = new Map<number, number>();
    for (const [value, count] of values) {
      // Below one digit, only the order of magnitude is kept.
      const bin =
        digits > 0 ? significant(value, digits) : Math.sign(value) * 10 ** Math.floor(Math.log10(Math.abs(value) || 1));
      bins.set(bin, (bins.get(bin) ?? 0) + count);
    }
    if (bins.size <= HISTOGRAM_BINS || digits === 0) return shortestFirst(bins);
  }
}

/** Judges one row. Inside, everything is in ticks and signed so that more is safer. */
class RowJudge {
  private readonly limitTicks: number;
  private readonly sign: number;
  private readonly readings: Readings;
  private readonly extremes: Reading[];

  constructor(
    private readonly limit: TimingLimit,
    private readonly evidence: TimingEvidence,
    private readonly bench: Bench,
  ) {
    const { bound, ns } = asTime(limit);
    this.limitTicks = ns / (bench.time.tickSeconds * 1e9);
    this.sign = bound === "min" ? 1 : -1;
    this.readings = readingsOf(limit.interval, evidence, bench);
    this.extremes = bench.time.untimed ? [] : bound === "min" ? this.readings.shortest : this.readings.longest;
  }

  row(): TimingRow {
    const { symbol, interval, bound, limit, unit, source } = this.limit;
    const row: TimingRow = {
      symbol,
      name: unit === "kHz" ? "clock frequency" : intervalName(interval, this.bench.bus),
      interval,
      bound,
      limit,
      unit,
      status: "not-measured",
      worst: null,
      worstAtS: null,
      margin: null,
      uncertainty: null,
      measured: 0,
      violations: 0,
      source,
      places: [],
      histogram: [],
    };
    if (this.extremes.length > 0) Object.assign(row, this.figures(), this.verdict());
    else row.reason = whyNotMeasured(interval, this.evidence, this.bench);
    return interval === "lateData" && !this.bench.time.untimed ? this.withLateData(row) : row;
  }

  private inUnit(ticks: number): number {
    const ns = ticks * this.bench.time.tickSeconds * 1e9;
    return Number((this.limit.unit === "kHz" ? 1e6 / ns : ns).toFixed(3));
  }

  private snapped(length: number): number {
    return onGrid(length, this.bench.time);
  }

  private marginTicks(length: number): number {
    return this.sign * (this.snapped(length) - this.limitTicks);
  }

  private place({ length, endTick }: Reading, value = this.inUnit(this.snapped(length))): TimingPlace {
    const [from, to] = [endTick - length, endTick]
      .sort((a, b) => a - b)
      .map((tick) => secondsAt(this.bench.time, tick));
    return { value, fromS: from, toS: to };
  }

  private spread(ticks: number, error: number): number {
    return Number(Math.abs(this.inUnit(ticks + error) - this.inUnit(ticks)).toFixed(3));
  }

  private figures(): Partial<TimingRow> {
    const { lengths, sampleTicks } = this.readings;
    const places = this.extremes.map((reading) => this.place(reading));
    const [{ value: worst, fromS }] = places;
    return {
      worst,
      worstAtS: fromS,
      margin: Number((this.limit.bound === "min" ? worst - this.limit.limit : this.limit.limit - worst).toFixed(3)),
      uncertainty: this.spread(this.snapped(this.extremes[0].length), sampleTicks),
      measured: totalCount(lengths),
      places: places.filter((place, at) => at === 0 || place.value !== places[at - 1].value),
      histogram: histogramOf(lengths.map(([length, count]) => [this.inUnit(this.snapped(length)), count])),
    };
  }

  private verdict(): Partial<TimingRow> {
    const { lengths, sampleTicks, slewTicks } = this.readings;
    const violations = totalCount(lengths.filter(([length]) => this.isCertainlyBeyond(length)));
    if (violations > 0 || this.isCertainlyBeyond(this.extremes[0].length)) {
      if (this.limit.interval === "readAccess" && this.sign > 0)
        return { status: "inconclusive", reason: NOT_THE_CHIP };
      return { status: "fail", violations: Math.max(1, violations) };
    }
    const run = this.provingRun();
    if (run) {
      const period = run.span / run.periods;
      const error = sampleTicks / run.periods + period * ANALYZER_CLOCK_ERROR;
      const place = this.place({ length: run.span, endTick: run.endTick }, this.inUnit(period));
      const mean = { ...place, periods: run.periods, uncertainty: this.spread(period, error) };
      return { status: "fail", violations: run.periods, mean };
    }
    const spare = this.marginTicks(this.extremes[0].length) - sampleTicks + TOLERANCE_TICKS;
    if (spare < 0) return { status: "inconclusive", ...this.settlement() };
    if (spare < slewTicks)
      return { status: "inconclusive", reason: "the margin is less than the edges' own rise and fall" };
    if (this.evidence.aliased)
      return { status: "inconclusive", reason: "clock pulses may have fallen between the samples" };
    return { status: "pass" };
  }

  private isCertainlyBeyond(length: number): boolean {
    if (this.marginTicks(length) + this.readings.sampleTicks >= -TOLERANCE_TICKS) return false;
    // A lost pulse joins two accesses into one. That makes nothing shorter, but can make a reading long or negative.
    const isSlope = this.limit.interval === "rise" || this.limit.interval === "fall";
    return isSlope || (this.sign > 0 && length >= 0) || !this.canMissPulses();
  }

  private canMissPulses(): boolean {
    const { module, bus, vdd, time } = this.bench;
    const limits = applicableLimits(module.timing, bus, vdd);
    const pulses = (["clockHigh", "writeActive", "writeIdle", "readIdle"] as const).flatMap(
      (name) => limitNs(limits, name) ?? [],
    );
    return time.sampleTicks * time.tickSeconds * 1e9 > Math.min(...pulses);
  }

  private provingRun(): PeriodRun | undefined {
    if (this.limit.interval !== "clockPeriod" || this.sign < 0) return undefined;
    const search = this.evidence.measurements.fastRuns.find(
      ({ limitTicks }) => Math.abs(limitTicks / this.limitTicks - 1) < 1e-9,
    );
    return search && search.shortfall > this.readings.sampleTicks + this.bench.time.roundingTicks
      ? search.best
      : undefined;
  }

  /** Readings of one true length fall on two neighbouring samples, in a ratio that tells where between them it lies. */
  private settlement(): Partial<TimingRow> {
    const { lengths, sampleTicks } = this.readings;
    const worst = this.marginTicks(this.extremes[0].length);
    const near = lengths.filter(([length]) => this.marginTicks(length) <= worst + 1.5 * sampleTicks);
    const likelyMargin =
      near.reduce((sum, [length, count]) => sum + this.marginTicks(length) * count, 0) / totalCount(near);
    const needed = 2 / (Math.abs(likelyMargin) * this.bench.time.tickSeconds);
    const present = 1 / (sampleTicks * this.bench.time.tickSeconds);
    const settlingRateHz = analyzerRateFrom(Math.max(needed, present * 1.501));
    if (settlingRateHz) return { settlingRateHz, reason: `${formatSampleRate(settlingRateHz)} should settle it` };
    if (Math.abs(likelyMargin) > TOLERANCE_TICKS)
      return { reason: "it is too close to the limit for a logic analyzer; an oscilloscope can settle it" };
    return { reason: "it reads on the limit; a faster capture settles it only if there is some margin" };
  }

  private withLateData(row: TimingRow): TimingRow {
    const { excused, doubtful } = this.evidence.measurements.lateData;
    const measured = row.measured + excused + doubtful;
    if (row.status === "fail" || measured === row.measured) return { ...row, measured };
    if (doubtful > 0) {
      return {
        ...row,
        measured,
        status: "inconclusive",
        reason: "data may be later than its low period of SCL excuses",
      };
    }
    const reason = `${counted(excused, "later change")} fell in low periods that were longer by as much`;
    return { ...row, measured, status: row.status === "not-measured" ? "pass" : row.status, reason };
  }
}

export function judgeLimits(limits: readonly TimingLimit[], evidence: TimingEvidence, bench: Bench): TimingRow[] {
  return limits.map((limit) => new RowJudge(limit, evidence, bench).row());
}
