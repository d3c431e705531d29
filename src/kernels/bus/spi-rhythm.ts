/** Follows the pace of an SPI clock, to notice edges too many, and clocks that go on after CS has risen. */
import { NEVER } from "../shared/never";

// The host's `SpiFraming` says what these mean.
declare function glitch(extraClocks: i32, width: f64, period: f64, tick: f64): void;
declare function ranOn(clocks: i32, lead: f64, period: f64, tick: f64): void;

/** Wherever a false pulse falls, it makes a cycle shorter than this share of the period. */
const SHORT_CYCLE = 0.4;
/** More short cycles in a row than this are a faster clock. */
const LONGEST_RINGING = 7;
/** A cycle this many times longer than the one before is a rest. */
export const REST = 2.5;

/** The lesser of the last two words', since an interrupt can stretch one. */
export let period: f64 = 0;
let lastPeriod: f64 = Infinity;
let shortCycle: f64 = 0;
let shortCycles = 0;
let narrowest: f64 = 0;
let glitchAt = NEVER;

let runsOn = false;
let deselectedAt = NEVER;
let clocksAfter = 0;
let lead: f64 = 0;
let lastGap: f64 = 0;
let lastClock = NEVER;

export function notePeriod(ofWord: f64): void {
  period = ofWord < lastPeriod ? ofWord : lastPeriod;
  lastPeriod = ofWord;
  shortCycle = SHORT_CYCLE * period;
}

/** Takes three edges in a row. Says whether a glitch has just ended. */
export function watchCycle(from: f64, middle: f64, tick: f64): boolean {
  if (tick - from >= shortCycle) return shortCycles > 0 && endShortCycles();
  const width = min(tick - middle, middle - from);
  if (shortCycles++ === 0) glitchAt = middle;
  if (shortCycles === 1 || width < narrowest) narrowest = width;
  return false;
}

export function endShortCycles(): boolean {
  const isGlitch = shortCycles > 0 && shortCycles <= LONGEST_RINGING && 2 * narrowest <= shortCycle;
  if (isGlitch) glitch((shortCycles + 1) >> 1, narrowest, period, glitchAt);
  shortCycles = 0;
  return isGlitch;
}

/** CS has risen at `tick`. */
export function beginRunOn(lastRise: f64, tick: f64): void {
  runsOn = true;
  deselectedAt = tick;
  clocksAfter = 0;
  lastGap = 0;
  lastClock = lastRise === NEVER ? tick : lastRise;
}

export function countRunOn(tick: f64): void {
  if (!runsOn) return;
  const gap = tick - lastClock;
  if (clocksAfter > 1 && gap > 2 * REST * lastGap) {
    endRunOn();
    return;
  }
  if (clocksAfter++ === 0) lead = gap;
  else lastGap = gap;
  lastClock = tick;
}

export function endRunOn(): void {
  if (runsOn && clocksAfter > 0) ranOn(clocksAfter, lead, lastGap > 0 ? lastGap : period, deselectedAt);
  runsOn = false;
}
