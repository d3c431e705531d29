import type { Course } from "../capture.ts";

const WINDOWS = 4096;

/** Averages a line over windows of equal length. They double as the capture goes on, so memory stays flat. */
export class CourseRecorder {
  private readonly sums = new Float64Array(WINDOWS);
  private readonly weights = new Float64Array(WINDOWS);
  private windowTicks = 1;
  private window = 0;

  /** The line was at `volts` between the two ticks. */
  add(fromTick: number, toTick: number, volts: number): void {
    while (toTick >= WINDOWS * this.windowTicks) this.widen();
    for (let from = Math.max(0, fromTick); from < toTick; ) {
      const end = (this.window + 1) * this.windowTicks;
      if (from >= end) {
        this.window++;
        continue;
      }
      const to = Math.min(toTick, end);
      this.sums[this.window] += volts * (to - from);
      this.weights[this.window] += to - from;
      from = to;
    }
  }

  course(lastVolts: number): Course {
    const means = Array.from(this.weights.subarray(0, this.window + 1), (weight, at) => this.sums[at] / weight);
    return { windowTicks: this.windowTicks, volts: [...means, lastVolts] };
  }

  private widen(): void {
    for (const values of [this.sums, this.weights]) {
      for (let at = 0; at < WINDOWS / 2; at++) values[at] = values[2 * at] + values[2 * at + 1];
      values.fill(0, WINDOWS / 2);
    }
    this.window >>= 1;
    this.windowTicks *= 2;
  }
}

export function voltsAt({ windowTicks, volts }: Course, tick: number): number {
  return volts[Math.min(volts.length - 1, Math.max(0, Math.floor(tick / windowTicks)))];
}

/** The earliest that the line can have come within `share` of the highest level that it has between the two ticks. */
export function risenAt({ windowTicks, volts }: Course, fromTick: number, toTick: number, share: number): number {
  const first = Math.min(volts.length - 1, Math.max(0, Math.floor(fromTick / windowTicks)));
  const stretch = volts.slice(first, Math.floor(toTick / windowTicks) + 1).map((level) => level || 0);
  const level = share * Math.max(...stretch);
  return Math.max(fromTick, (first + stretch.findIndex((mean) => mean >= level) - 1) * windowTicks);
}
