/** How far an analyzer's own clock may be off. */
export const ANALYZER_CLOCK_ERROR = 200e-6;

export interface PeriodRun {
  periods: number;
  span: number;
  endTick: number;
}

/** The run of consecutive clock periods that falls furthest short of a minimum period. */
export interface FastRun {
  limitTicks: number;
  best: PeriodRun;
  /** How much shorter `best` is than it may be, in ticks. */
  shortfall: number;
}
