/**
 * 8080 and 6800. An access is the overlap of CS low and an active strobe (WR, RD or E), and its end latches the bus.
 * Either line may be the one that ends it; the other is then that access's "select".
 */
import { EdgeInterval } from "../shared/decoder-layout";
import { NEVER } from "../shared/never";
import { AWAKE, CLOCK, CS, DATA_BUS, DC, POWER_PINS, READ } from "../shared/role-masks";
import { addToRun, endRun, sendPins } from "./byte-run";
import { recordPeriod } from "./fast-runs";
import { floatingAt, levelsAt, tickAt } from "./rows";
import { record } from "./tallies";
import { sendWord } from "./words";

export * from "./common";

/** Whether the last command asks for pixels, whose reads have limits of their own. */
declare function readsRam(): boolean;

const SELECT = 1;
const STROBE = 2;
const ACCESS = SELECT | STROBE;

let is6800 = false;
let timesSelect = false;

let floating = 0;
let accessStart = NEVER;
let lastStart = NEVER;
let lastEnd = NEVER;
let lastWasRead = false;
let lastWasRamRead = false;
let csFellAt = NEVER;
let csRoseAt = NEVER;
/** The end of a strobe that was meant for another chip. */
let foreignStrobeAt = NEVER;
let strobeOnAt = NEVER;
/** Which of SELECT and STROBE stayed active when the last access ended. */
let heldLine = 0;
let selectOffAt = NEVER;
let addressMovedAt = NEVER;
let addressHeldSince = NEVER;
let dataMovedAt = NEVER;
let dataHeldSince = NEVER;
let awaitsRelease = false;
let readInvalidAt = NEVER;

export function configure(busIs6800: boolean, probed: i32): void {
  is6800 = busIs6800;
  timesSelect = (probed & (CS | CLOCK)) === (CS | CLOCK);
}

export function decode(end: i32, levels: i32, tiedHigh: i32): i32 {
  // The lines that must be steady through an access.
  const addressLines = is6800 ? DC | READ : DC;
  let before = levels;
  let wasActive = activeLines(before);
  for (let row = 0; row < end; row++) {
    const now = levelsAt(row) | tiedHigh;
    const changed = now ^ before;
    const tick = tickAt(row);
    const released = floatingAt(row) & DATA_BUS;
    const active = activeLines(now);
    if (changed & POWER_PINS) powerMoved(before, now, tick);
    // Lines that move with an access's end are taken to follow it, and with its start to precede it.
    if (wasActive & ~active) linesReleased(wasActive & ~active, before, tick);
    if (changed & addressLines) addressMoved(tick);
    if (active & ~wasActive) linesAsserted(active & ~wasActive, active, tick);
    if (changed & DATA_BUS || released !== floating) dataMoved(released, tick);
    before = now;
    wasActive = active;
    if (lastEnd === tick && isAmidData(now)) {
      row = takeData(row + 1, end) - 1;
      before = levelsAt(row) | tiedHigh;
      wasActive = activeLines(before);
    }
  }
  endRun();
  return before;
}

/** After an access: whether it was a write, and the next strobe will be one of data that nothing else is timed from. */
function isAmidData(levels: i32): boolean {
  const lines = CS | DC | AWAKE | READ | CLOCK;
  const idle = is6800 ? DC | AWAKE : DC | AWAKE | READ | CLOCK;
  const awaitsNothing = selectOffAt === NEVER && addressMovedAt === NEVER && floating === 0;
  return (levels & lines) === idle && heldLine === SELECT && !lastWasRead && awaitsNothing && dataMovedAt !== NEVER;
}

/**
 * What `decode` does, in half the time, for as long as only the strobe and the data lines move.
 * Returns the first row in which anything else does.
 */
function takeData(from: i32, end: i32): i32 {
  let before = levelsAt(from - 1);
  let start = lastStart;
  let latch = lastEnd;
  let movedAt = dataMovedAt;
  let isHeld = dataHeldSince !== NEVER;
  let isStrobed = false;
  let strobedAt = NEVER;
  let row = from;
  for (; row < end; row++) {
    const now = levelsAt(row);
    const changed = now ^ before;
    if ((changed & ~(CLOCK | DATA_BUS)) | floatingAt(row)) break;
    const tick = tickAt(row);
    if (changed & CLOCK) {
      isStrobed = !isStrobed;
      if (isStrobed) {
        strobedAt = tick;
      } else {
        recordPeriod(strobedAt - start, strobedAt);
        record(EdgeInterval.writeIdle, strobedAt - latch, strobedAt);
        record(EdgeInterval.writeActive, tick - strobedAt, tick);
        if (!isHeld) record(EdgeInterval.dataSetup, tick - movedAt, tick);
        addToRun(before & DATA_BUS, strobedAt, tick);
        start = strobedAt;
        latch = tick;
        isHeld = true;
      }
    }
    if (changed & DATA_BUS) {
      if (isHeld) {
        record(EdgeInterval.dataHold, tick - latch, tick);
        record(EdgeInterval.dataValid, tick - movedAt, tick);
      }
      isHeld = false;
      movedAt = tick;
    }
    before = now;
  }
  lastStart = start;
  lastEnd = addressHeldSince = latch;
  dataMovedAt = movedAt;
  dataHeldSince = isHeld ? latch : NEVER;
  if (isStrobed) accessStart = strobeOnAt = strobedAt;
  return row;
}

function powerMoved(before: i32, now: i32, tick: f64): void {
  sendPins(now & POWER_PINS, tick);
  // Pins that are held low while the panel is off look like an access, which the chip never saw begin.
  if (~before & now & AWAKE) accessStart = NEVER;
}

function activeLines(levels: i32): i32 {
  const strobe = is6800 ? (levels & CLOCK) !== 0 : (levels & (CLOCK | READ)) !== (CLOCK | READ);
  return (levels & CS ? 0 : SELECT) | (strobe ? STROBE : 0);
}

function linesReleased(released: i32, before: i32, tick: f64): void {
  if (accessStart !== NEVER) {
    heldLine = released & STROBE ? SELECT : STROBE;
    endAccess(before, tick);
  } else if (released & STROBE && before & CS && strobeOnAt !== NEVER) {
    foreignStrobeAt = tick;
  }
  if (released & SELECT) csRoseAt = tick;
  if (released & heldLine) {
    if (timesSelect) record(lastWasRead ? EdgeInterval.selectHold : EdgeInterval.writeSelectHold, tick - lastEnd, tick);
    selectOffAt = tick;
  }
}

function linesAsserted(asserted: i32, active: i32, tick: f64): void {
  if (asserted & SELECT) csFellAt = tick;
  if (asserted & STROBE) strobeOnAt = tick;
  if (asserted & ~heldLine && selectOffAt !== NEVER) {
    if (timesSelect) record(EdgeInterval.selectToStrobe, tick - selectOffAt, tick);
    selectOffAt = NEVER;
    heldLine = 0;
  }
  if (active === ACCESS) accessStart = tick;
}

function endAccess(levels: i32, tick: f64): void {
  const isRead = ((levels & READ) !== 0) === is6800;
  const start = accessStart;
  accessStart = NEVER;
  if ((levels & AWAKE) === AWAKE) measureAccess(start, tick, isRead);
  else heldLine = 0;
  sendWord(levels & DATA_BUS, (levels & DC) !== 0, isRead, start, tick);
}

function measureAccess(start: f64, end: f64, isRead: boolean): void {
  if (lastStart !== NEVER) {
    recordPeriod(start - lastStart, start);
    record(lastWasRead ? EdgeInterval.readIdle : EdgeInterval.writeIdle, start - lastEnd, start);
    if (lastWasRamRead) record(EdgeInterval.ramReadIdle, start - lastEnd, start);
  }
  lastWasRamRead = isRead && (lastWasRead ? lastWasRamRead : readsRam());
  if (isRead) measureRead(start, end);
  else record(EdgeInterval.writeActive, end - start, end);
  if (timesSelect) measureSelect(end, isRead);
  const moved = addressMovedAt;
  if (moved !== NEVER) {
    // A move inside the access is a negative set-up or a negative hold, whichever edge is nearer.
    if (moved - start < end - moved) record(EdgeInterval.dcSetup, start - moved, start);
    else record(EdgeInterval.dcHold, moved - end, moved);
  }
  if (!isRead && dataHeldSince === NEVER && dataMovedAt !== NEVER) {
    record(EdgeInterval.dataSetup, end - dataMovedAt, end);
  }
  addressMovedAt = readInvalidAt = NEVER;
  lastStart = start;
  lastEnd = addressHeldSince = dataHeldSince = end;
  lastWasRead = awaitsRelease = isRead;
}

/** A read of RAM counts among all reads too, since its limits are the longer ones. */
function measureRead(start: f64, end: f64): void {
  record(EdgeInterval.readActive, end - start, end);
  if (lastWasRamRead) record(EdgeInterval.ramReadActive, end - start, end);
  if (lastWasRead) record(EdgeInterval.readCycle, start - lastStart, start);
  if (lastWasRead && lastWasRamRead) record(EdgeInterval.ramReadCycle, start - lastStart, start);
  if (dataHeldSince !== NEVER || dataMovedAt === NEVER || dataMovedAt < start) return;
  const access = dataMovedAt - start;
  record(EdgeInterval.readAccess, access, dataMovedAt);
  record(lastWasRamRead ? EdgeInterval.ramReadAccess : EdgeInterval.registerReadAccess, access, dataMovedAt);
}

function measureFirstAccess(end: f64, isRead: boolean): void {
  record(isRead ? EdgeInterval.readSelectToLatch : EdgeInterval.selectToLatch, end - csFellAt, end);
  if (lastWasRamRead) record(EdgeInterval.ramReadSelectToLatch, end - csFellAt, end);
  if (csRoseAt !== NEVER && csRoseAt <= csFellAt) record(EdgeInterval.selectHigh, csFellAt - csRoseAt, csFellAt);
  if (foreignStrobeAt !== NEVER) record(EdgeInterval.clockToSelect, csFellAt - foreignStrobeAt, csFellAt);
  foreignStrobeAt = NEVER;
}

function measureSelect(end: f64, isRead: boolean): void {
  if (csFellAt !== NEVER) measureFirstAccess(end, isRead);
  const selectOn = heldLine === SELECT ? csFellAt : strobeOnAt;
  const strobeOn = heldLine === SELECT ? strobeOnAt : csFellAt;
  if (selectOn !== NEVER && strobeOn !== NEVER) record(EdgeInterval.selectSetup, strobeOn - selectOn, strobeOn);
  csFellAt = strobeOnAt = NEVER;
}

function addressMoved(tick: f64): void {
  if (addressHeldSince !== NEVER) record(EdgeInterval.dcHold, tick - addressHeldSince, tick);
  addressHeldSince = NEVER;
  addressMovedAt = tick;
}

function dataMoved(released: i32, tick: f64): void {
  if (dataHeldSince !== NEVER) {
    record(lastWasRead ? EdgeInterval.readHold : EdgeInterval.dataHold, tick - dataHeldSince, tick);
    if (lastWasRead) readInvalidAt = tick;
    else if (dataMovedAt !== NEVER) record(EdgeInterval.dataValid, tick - dataMovedAt, tick);
  }
  if (awaitsRelease && released === DATA_BUS && accessStart === NEVER) {
    record(EdgeInterval.outputDisable, tick - lastEnd, tick);
    record(EdgeInterval.outputRelease, tick - readInvalidAt, tick);
    awaitsRelease = false;
  }
  floating = released;
  dataHeldSince = NEVER;
  dataMovedAt = tick;
}
