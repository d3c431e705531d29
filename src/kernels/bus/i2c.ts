/** The traffic of every device on an I2C bus. */
import { EdgeInterval } from "../shared/decoder-layout";
import { NEVER } from "../shared/never";
import { AWAKE, CLOCK, POWER_PINS, SERIAL } from "../shared/role-masks";
import { addToRun, endRun, sendPins } from "./byte-run";
import { recordPeriod } from "./fast-runs";
import { levelsAt, tickAt } from "./rows";
import { holdBack, removeSpikes } from "./spike-filter";
import { record } from "./tallies";

export * from "./common";
export { heldRows, limitSpikes } from "./spike-filter";

declare function start(repeated: boolean, tick: f64): void;
declare function address(byte: i32, ack: boolean, startTick: f64, tick: f64): void;
declare function refusedData(value: i32, startTick: f64, tick: f64): void;
declare function cutByte(bits: i32, tick: f64): void;
declare function stop(tick: f64): void;

/** Data changes after the maximum hold time: excused by a longer low period, or too close to call. */
export let lateButExcused: f64 = 0;
export let lateAndDoubtful: f64 = 0;

let limitsHold = false;
let maxHoldTicks: f64 = 0;
/** How long before SCL rises a change must come, for the low period to excuse all its lateness. */
let leadTicks: f64 = 0;
let sampleTicks: f64 = 0;

let inTransfer = false;
let expectsAddress = false;
let reading = false;
let awake = true;
let bits = 0;
let shift = 0;
let byteStart: f64 = 0;
let lastRise = NEVER;
let lastFall = NEVER;
let firstMove = NEVER;
let lastMove = NEVER;
let lastStop = NEVER;
// The latest START and the edges around it. They are measured once a byte shows that it was a real one.
let stopBeforeStart = NEVER;
let riseBeforeStart = NEVER;
let lastStart = NEVER;
let fallAfterStart = NEVER;

export function limitLateData(maxHold: f64, lead: f64, sample: f64): void {
  limitsHold = true;
  maxHoldTicks = maxHold;
  leadTicks = lead;
  sampleTicks = sample;
}

export function decode(length: i32, levels: i32, tiedHigh: i32, isLast: boolean): i32 {
  const clean = removeSpikes(length, isLast);
  let before = levels;
  awake = (before & AWAKE) === AWAKE;
  for (let row = 0; row < clean; row++) {
    const now = levelsAt(row) | tiedHigh;
    step(now ^ before, now, tickAt(row));
    before = now;
  }
  endRun();
  holdBack(clean, length);
  return before;
}

function step(changed: i32, now: i32, tick: f64): void {
  if (changed & POWER_PINS) {
    awake = (now & AWAKE) === AWAKE;
    sendPins(now & POWER_PINS, tick);
  }
  if (~changed & now & CLOCK) {
    if (changed & now & SERIAL) endTransfer(tick);
    else if (changed & SERIAL) startTransfer(tick);
  } else if (inTransfer) {
    // SDA that moves in the same sample as SCL is data: after a fall, and before a rise.
    if (changed & ~now & CLOCK) fall(tick);
    if (changed & SERIAL) {
      if (firstMove === NEVER) firstMove = tick;
      lastMove = tick;
    }
    if (changed & now & CLOCK) rise(now, tick);
  }
}

function startTransfer(tick: f64): void {
  endRun();
  if (inTransfer && bits > 1) cutByte(bits - 1, tick);
  start(inTransfer, tick);
  stopBeforeStart = inTransfer ? NEVER : lastStop;
  riseBeforeStart = inTransfer && !expectsAddress ? lastRise : NEVER;
  lastStart = tick;
  fallAfterStart = lastFall = lastRise = firstMove = NEVER;
  inTransfer = expectsAddress = true;
  reading = false;
  bits = shift = 0;
}

function endTransfer(tick: f64): void {
  if (!inTransfer) return;
  endRun();
  if (bits > 1) cutByte(bits - 1, tick);
  const real = awake && !expectsAddress;
  if (real) record(EdgeInterval.stopSetup, tick - lastRise, tick);
  lastStop = real ? tick : NEVER;
  inTransfer = false;
  stop(tick);
}

function fall(tick: f64): void {
  if (lastFall === NEVER) {
    fallAfterStart = tick;
  } else if (awake) {
    record(EdgeInterval.clockHigh, tick - lastRise, tick);
    recordPeriod(tick - lastFall, tick);
    if (expectsAddress && bits === 1) record(EdgeInterval.clockLow, lastRise - fallAfterStart, lastRise);
  }
  lastFall = tick;
}

function rise(levels: i32, tick: f64): void {
  if (awake) {
    // Pin set-up often makes a START and one clock, so the first low period waits for the clock to fall again.
    if (!(expectsAddress && bits === 0)) record(EdgeInterval.clockLow, tick - lastFall, tick);
    if (firstMove !== NEVER) measureData(tick);
  }
  firstMove = NEVER;
  lastRise = tick;
  if (bits === 0) byteStart = tick;
  shift = (shift << 1) | i32((levels & SERIAL) !== 0);
  if (++bits === 9) endByte(tick);
}

function measureData(riseTick: f64): void {
  const hold = firstMove - lastFall;
  const setup = riseTick - lastMove;
  // Around an acknowledge either side may be the one that moves SDA, so the host is not blamed for it.
  const byHost = !reading && bits < 8 && (bits > 0 || expectsAddress);
  record(EdgeInterval.dataSetup, setup, riseTick);
  record(EdgeInterval.dataHold, hold, firstMove);
  record(byHost ? EdgeInterval.hostHold : EdgeInterval.targetHold, hold, firstMove);
  if (!limitsHold) return;
  const lead = riseTick - firstMove;
  if (hold + sampleTicks <= maxHoldTicks || lead + sampleTicks < leadTicks) {
    record(EdgeInterval.lateData, hold, firstMove);
  } else if (lead - sampleTicks >= leadTicks) {
    lateButExcused++;
  } else {
    lateAndDoubtful++;
  }
}

function endByte(tick: f64): void {
  const value = shift >> 1;
  const ack = (shift & 1) === 0;
  bits = shift = 0;
  if (expectsAddress) {
    expectsAddress = false;
    reading = (value & 1) === 1;
    if (awake) measureStart();
    address(value, ack, byteStart, tick);
  } else if (ack) {
    addToRun(value, byteStart, tick);
  } else {
    endRun();
    refusedData(value, byteStart, tick);
  }
}

function measureStart(): void {
  record(EdgeInterval.startHold, fallAfterStart - lastStart, fallAfterStart);
  if (stopBeforeStart !== NEVER) record(EdgeInterval.busFree, lastStart - stopBeforeStart, lastStart);
  if (riseBeforeStart !== NEVER) record(EdgeInterval.restartSetup, lastStart - riseBeforeStart, lastStart);
}
