import type { Extreme, Slopes } from "../capture.ts";

export class SlopeTally {
  private count = 0;
  private fastest: Extreme | undefined;
  private slowest: Extreme | undefined;
  private readonly durations = new Map<number, number>();

  add(startTick: number, endTick: number): void {
    const value = Math.round(endTick - startTick);
    const tick = Math.round(startTick);
    this.count++;
    if (!this.fastest || value < this.fastest.value) this.fastest = { value, tick };
    if (!this.slowest || value > this.slowest.value) this.slowest = { value, tick };
    const rounded = Number(value.toPrecision(3));
    this.durations.set(rounded, (this.durations.get(rounded) ?? 0) + 1);
  }

  summary(): Slopes {
    const { count, fastest, slowest } = this;
    return { count, fastest, slowest, durations: [...this.durations].sort(([a], [b]) => a - b) };
  }
}
