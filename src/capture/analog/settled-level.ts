import type { AnalogSummary } from "../capture.ts";
import { weightedMedian } from "./swing.ts";

const MAX_WINDOWS = 256;

/** A stretch has settled if this share of it lies within the band around its median. No ramp does. */
const SETTLED_SHARE = 1 / 3;
const SETTLED_BAND = 0.02;

/** The ramps on and off end where the level comes this close to the median. */
const RAMP_BAND = 0.002;

interface Window {
  volts: number;
  weight: number;
  tick: number;
}

/** Follows the level of a line while it is high. Windows widen as a stretch grows, so memory stays flat. */
export class SettledLevel {
  range: AnalogSummary["settledHigh"];
  private windows: Window[] = [];
  private samplesPerWindow: number;
  private samples = 0;
  private sum = 0;
  private weight = 0;

  constructor(private readonly fewestSamples: number) {
    this.samplesPerWindow = fewestSamples;
  }

  add(tick: number, volts: number, weight: number): void {
    this.sum += volts * weight;
    this.weight += weight;
    if (++this.samples >= this.samplesPerWindow) this.endWindow(tick);
  }

  private endWindow(tick: number): void {
    if (this.weight > 0) this.windows.push({ volts: this.sum / this.weight, weight: this.weight, tick });
    this.startWindow();
    if (this.windows.length === MAX_WINDOWS) this.widen();
  }

  endStretch(): void {
    const windows = this.windows;
    this.windows = [];
    this.samplesPerWindow = this.fewestSamples;
    this.startWindow();
    if (windows.length === 0) return;

    const median = weightedMedian(windows.toSorted((a, b) => a.volts - b.volts));
    const steady = windows.filter(({ volts }) => Math.abs(volts - median) <= SETTLED_BAND * Math.abs(median));
    if (totalWeight(steady) < SETTLED_SHARE * totalWeight(windows)) return;

    const isUp = ({ volts }: Window) => volts >= median - RAMP_BAND * Math.abs(median);
    for (const { volts, tick } of windows.slice(windows.findIndex(isUp), windows.findLastIndex(isUp) + 1)) {
      const level = { value: Math.round(volts * 1e6) / 1e6, tick: Math.round(tick) };
      this.range ??= { lowest: level, highest: level };
      if (level.value < this.range.lowest.value) this.range.lowest = level;
      if (level.value > this.range.highest.value) this.range.highest = level;
    }
  }

  private startWindow(): void {
    this.samples = 0;
    this.sum = 0;
    this.weight = 0;
  }

  private widen(): void {
    this.windows = Array.from({ length: MAX_WINDOWS / 2 }, (_, index) => {
      const [a, b] = this.windows.slice(2 * index, 2 * index + 2);
      const weight = a.weight + b.weight;
      return { volts: (a.volts * a.weight + b.volts * b.weight) / weight, weight, tick: a.tick };
    });
    this.samplesPerWindow *= 2;
  }
}

function totalWeight(windows: Window[]): number {
  return windows.reduce((sum, window) => sum + window.weight, 0);
}
