import type { Thresholds } from "../capture.ts";
import type { AnalogChannels, SampleBlock } from "../recording.ts";

const BIN_VOLTS = 0.005;
const BINS = 2 ** 15;

/** Less than this is noise on a steady level: the lowest logic supply swings three times as far. */
const SMALLEST_SWING_VOLTS = 0.5;

/** A steady line is judged as if it belonged to logic with at least this supply. */
const LOWEST_SUPPLY_VOLTS = 1.65;

export interface Swing {
  lowV: number;
  highV: number;
}

interface Level {
  volts: number;
  weight: number;
}

/** The two levels at which each channel spends its time. They are equal if it only ever has one. */
export async function measureSwings(analog: AnalogChannels, channels: number[]): Promise<Swing[]> {
  const histograms = channels.map(() => new Histogram(analog.stepwise ?? false));
  for await (const blocks of analog.samples(channels)) {
    for (const [index, block] of blocks.entries()) histograms[index].add(block);
  }
  return histograms.map((histogram) => swingOf(histogram.levels()));
}

function swingOf(levels: Level[]): Swing {
  if (levels.length === 0) return { lowV: 0, highV: 0 };
  // The best split ignores overshoot but also very rare pulses; the middle of the extremes finds those.
  for (const split of [bestSplit(levels), (levels[0].volts + levels[levels.length - 1].volts) / 2]) {
    const lowV = weightedMedian(levels.filter((level) => level.volts <= split));
    const highV = weightedMedian(levels.filter((level) => level.volts > split));
    if (highV - lowV >= SMALLEST_SWING_VOLTS) return { lowV, highV };
  }
  const steadyV = weightedMedian(levels);
  return { lowV: steadyV, highV: steadyV };
}

export function thresholdsOf(swing: Swing): Thresholds {
  const isSteady = swing.lowV === swing.highV;
  const base = isSteady ? 0 : swing.lowV;
  const span = isSteady ? Math.max(swing.highV, LOWEST_SUPPLY_VOLTS) : swing.highV - swing.lowV;
  return { lowV: base + 0.2 * span, highV: base + 0.8 * span };
}

/** Of levels in rising order; NaN if there are none. */
export function weightedMedian(levels: readonly Level[]): number {
  let left = levels.reduce((sum, level) => sum + level.weight, 0) / 2;
  for (const { volts, weight } of levels) {
    left -= weight;
    if (left <= 0) return volts;
  }
  return Number.NaN;
}

/** The time spent at each voltage. */
class Histogram {
  private readonly weights = new Float64Array(BINS);
  private readonly sums = new Float64Array(BINS);
  private heldVolts = 0;
  private heldSince = Number.NaN;

  constructor(private readonly stepwise: boolean) {}

  add({ length, ticks, volts }: SampleBlock): void {
    for (let index = 0; index < length; index++) {
      this.count(volts[index], 1);
      if (!this.stepwise) continue;
      if (ticks[index] > this.heldSince) this.count(this.heldVolts, ticks[index] - this.heldSince);
      this.heldVolts = volts[index];
      this.heldSince = ticks[index];
    }
  }

  levels(): Level[] {
    const levels: Level[] = [];
    for (let bin = 0; bin < BINS; bin++) {
      const weight = this.weights[bin];
      if (weight > 0) levels.push({ volts: Math.round((this.sums[bin] / weight) * 1e6) / 1e6, weight });
    }
    return levels;
  }

  private count(volts: number, weight: number): void {
    const bin = Math.max(0, Math.min(BINS - 1, volts / BIN_VOLTS + BINS / 2 + 0.5)) | 0;
    this.weights[bin] += weight;
    this.sums[bin] += volts * weight;
  }
}

/** Otsu's method: the split that leaves the most variance between the two groups. */
function bestSplit(levels: readonly Level[]): number {
  const weight = levels.reduce((total, level) => total + level.weight, 0);
  const sum = levels.reduce((total, level) => total + level.weight * level.volts, 0);
  let best = { variance: 0, volts: levels[0].volts };
  let lowWeight = 0;
  let lowSum = 0;
  for (const level of levels.slice(0, -1)) {
    lowWeight += level.weight;
    lowSum += level.weight * level.volts;
    const distance = (sum - lowSum) / (weight - lowWeight) - lowSum / lowWeight;
    const variance = lowWeight * (weight - lowWeight) * distance ** 2;
    if (variance > best.variance) best = { variance, volts: level.volts };
  }
  return best.volts;
}
