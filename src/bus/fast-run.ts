/** How far an analyzer's own clock may be off. */
export const ANALYZER_CLOCK_ERROR = 200e-6;

export interface PeriodRun {
  periods: number;
  span: number;
  endTick: number;
}

/**
 * Finds the run of consecutive clock periods that falls furthest short of a minimum period.
 * A whole run is known to within one sample, so it can prove a fast clock where no single period can.
 */
export class FastRun {
  best: PeriodRun = { periods: 0, span: 0, endTick: 0 };
  /** How much shorter `best` is than it may be, in ticks. */
  shortfall = 0;
  private readonly allowed: number;
  private periods = 0;
  private span = 0;
  private lastEndTick = -1;

  constructor(readonly limitTicks: number) {
    this.allowed = limitTicks * (1 - ANALYZER_CLOCK_ERROR);
  }

  add(period: number, endTick: number): void {
    if (this.periods === 0 && period >= this.allowed) return;
    if (endTick - period !== this.lastEndTick) this.periods = this.span = 0;
    this.lastEndTick = endTick;
    this.periods++;
    this.span += period;
    const shortfall = this.periods * this.allowed - this.span;
    if (shortfall <= 0) {
      this.periods = this.span = 0;
    } else if (shortfall > this.shortfall) {
      this.shortfall = shortfall;
      this.best.periods = this.periods;
      this.best.span = this.span;
      this.best.endTick = endTick;
    }
  }
}
