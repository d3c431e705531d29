/**
 * For each minimum period, finds the run of consecutive clock periods that falls furthest short of it.
 * A whole run is known to within one sample, so it can prove a fast clock where no single period can.
 */
import { EdgeInterval } from "../shared/decoder-layout";
import { record } from "./tallies";

@unmanaged
class FastRun {
  allowed: f64 = 0;
  periods: f64 = 0;
  span: f64 = 0;
  lastEndTick: f64 = 0;
  shortfall: f64 = 0;
  bestPeriods: f64 = 0;
  bestSpan: f64 = 0;
  bestEndTick: f64 = 0;

  add(period: f64, endTick: f64): void {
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
      this.bestPeriods = this.periods;
      this.bestSpan = this.span;
      this.bestEndTick = endTick;
    }
  }
}

/** Far more than any module has voltage bands. */
const MOST_LIMITS = 256;
const RUNS = memory.data(MOST_LIMITS * offsetof<FastRun>(), 8);

let runCount = 0;
/** A period this long is a pause, and ends every run. */
let slowestOfInterest: f64 = 0;

function runAt(index: i32): FastRun {
  return changetype<FastRun>(RUNS + index * offsetof<FastRun>());
}

/** Returns where the outcome will stand: the shortfall, and the best run's periods, span and end. */
export function seekFastRun(allowed: f64, pause: f64): usize {
  if (runCount === MOST_LIMITS) unreachable();
  const run = runAt(runCount++);
  run.allowed = allowed;
  slowestOfInterest = max(slowestOfInterest, pause);
  return changetype<usize>(run) + offsetof<FastRun>("shortfall");
}

function extendRuns(length: f64, endTick: f64): void {
  for (let index = 0; index < runCount; index++) runAt(index).add(length, endTick);
}

export function recordPeriod(length: f64, endTick: f64): void {
  record(EdgeInterval.clockPeriod, length, endTick);
  if (length < slowestOfInterest) extendRuns(length, endTick);
}
