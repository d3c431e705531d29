/** 3-wire and 4-wire SPI in modes 0 and 3: MSB first, sampled as the clock rises. */
import { EdgeInterval } from "../shared/decoder-layout";
import { NEVER } from "../shared/never";
import { AWAKE, CLOCK, CS, DC, POWER_PINS, SERIAL } from "../shared/role-masks";
import { endRun, sendPins } from "./byte-run";
import { recordPeriod } from "./fast-runs";
import { levelsAt, tickAt } from "./rows";
import { record } from "./tallies";
import { sendWord } from "./words";

export * from "./common";

// The host's `SpiFraming` says what each of these means.
declare function awaitsReply(): boolean;
declare function restlessData(tick: f64): void;
declare function dataAtSamplingEdge(tick: f64): void;
declare function dataWithSamplingEdge(tick: f64): void;
declare function dcInsideWord(bits: i32, rose: boolean, tick: f64): void;
declare function paddedWord(tick: f64): void;
declare function strayClocks(tick: f64): void;
declare function cutWord(bits: i32, tick: f64): void;

export let dataChanges: f64 = 0;
export let clockIdlesHigh = false;
export let clocksWhileDeselected: f64 = 0;
export let clocksAfterFirstCut: f64 = 0;
export let words: f64 = 0;
export let bits = 0;

let wordBits = 8;
let hasSelect = false;
/** An analyzer that sees data move with the clock's rise has most likely missed the set-up time; a simulator has not. */
let dataFirst = false;
/** Clocks at the start that belong to a word whose beginning was not captured. */
let leadingBits = 0;

let shift = 0;
let wordStart = NEVER;
let frameWords: i64 = 0;
let replying = false;
let hasCut = false;
let countingClocksAfterCut = false;
let dataMoves = 0;
let lastRise = NEVER;
let lastFall = NEVER;
let selectedAt = NEVER;
/** When MOSI last moved, and whether a clock has sampled it since. */
let dataMovedAt = NEVER;
let dataSampledAt = NEVER;
let dcMovedAt = NEVER;
let dcSampledAt = NEVER;

export function configure(bitsPerWord: i32, probed: i32, isSampled: boolean, bitsBeforeFirstWord: i32): void {
  wordBits = bitsPerWord;
  hasSelect = (probed & CS) !== 0;
  dataFirst = isSampled;
  leadingBits = bitsBeforeFirstWord;
}

export function decode(end: i32, levels: i32, tiedHigh: i32): i32 {
  let before = levels;
  for (let row = 0; row < end; row++) {
    const now = levelsAt(row) | tiedHigh;
    step(before, now, tickAt(row));
    before = now;
  }
  endRun();
  return before;
}

/** The edges that share a row are taken in the order most likely to be true. */
function step(before: i32, now: i32, tick: f64): void {
  const changed = now ^ before;
  if (changed & POWER_PINS) {
    sendPins(now & POWER_PINS, tick);
    if (changed & AWAKE) endFrame();
  }
  if (changed & before & CS) csFell(before, tick);
  const selected = (before & now & CS) === 0;
  const dcFirst = bits < wordBits - 1;
  if (changed & SERIAL && dataFirst) {
    if (selected && changed & now & CLOCK) dataWithSamplingEdge(tick);
    dataMoved(tick);
  }
  if (changed & DC && dcFirst) dcMoved(now, tick);
  if (changed & CLOCK) {
    if (!selected) clockWhileDeselected(now);
    else if (now & CLOCK) rise(((dataFirst ? now : before) & SERIAL) | (before & DC) | (now & AWAKE), tick);
    else fall(tick);
  }
  if (changed & SERIAL && !dataFirst) dataMoved(tick);
  if (changed & DC && !dcFirst) dcMoved(now, tick);
  if (changed & now & CS) csRose(tick);
}

function rise(levels: i32, tick: f64): void {
  if (leadingBits > 0) {
    leadingBits--;
    return;
  }
  if ((levels & AWAKE) === AWAKE) measureRise(tick);
  selectedAt = NEVER;
  if (bits++ === 0) wordStart = tick;
  shift = (shift << 1) | i32((levels & SERIAL) !== 0);
  dataMoves = 0;
  if (bits === (replying ? 8 : wordBits)) endWord(levels, tick);
}

function measureRise(tick: f64): void {
  if (lastFall !== NEVER) record(EdgeInterval.clockLow, tick - lastFall, tick);
  if (dataSampledAt === NEVER && dataMovedAt !== NEVER) {
    record(replying ? EdgeInterval.readSetup : EdgeInterval.dataSetup, tick - dataMovedAt, tick);
  }
  if (dataMoves > 2 && bits > 0) restlessData(tick);
  if (selectedAt !== NEVER) record(EdgeInterval.selectSetup, tick - selectedAt, tick);
  lastRise = dataSampledAt = tick;
}

function fall(tick: f64): void {
  if (replying && bits === 0 && lastFall !== NEVER) record(EdgeInterval.readPeriod, tick - lastFall, tick);
  if (lastRise !== NEVER) {
    const high = tick - lastRise;
    record(EdgeInterval.clockHigh, high, tick);
    if (dataMoves > 0 && (dataMovedAt - lastRise) * 3 < high && bits > 0) dataAtSamplingEdge(dataMovedAt);
    if (lastFall !== NEVER) recordPeriod(tick - lastFall, tick);
  }
  lastFall = tick;
}

function endWord(levels: i32, tick: f64): void {
  const isData = wordBits === 9 ? (shift & 0x100) !== 0 : (levels & DC) !== 0;
  if (dcSampledAt === NEVER && dcMovedAt !== NEVER && lastRise === tick) {
    record(EdgeInterval.dcSetup, tick - dcMovedAt, tick);
  }
  dcSampledAt = lastRise;
  sendWord(shift & 0xff, isData, replying, wordStart, tick);
  bits = shift = 0;
  frameWords++;
  words++;
  // Only CS can end a reply, so without that channel the bytes stay writes.
  if (!replying && !isData && hasSelect) replying = awaitsReply();
}

function dataMoved(tick: f64): void {
  if (dataSampledAt !== NEVER) {
    if (replying && lastFall > lastRise) record(EdgeInterval.readAccess, tick - lastFall, tick);
    // The last bit of a read command is still the host's.
    const byChip = replying && dataSampledAt !== dcSampledAt;
    record(byChip ? EdgeInterval.readHold : EdgeInterval.dataHold, tick - dataSampledAt, tick);
    if (dataMovedAt !== NEVER) record(EdgeInterval.dataValid, tick - dataMovedAt, tick);
    dataChanges++;
  }
  dataMovedAt = tick;
  dataSampledAt = NEVER;
  dataMoves++;
}

function dcMoved(levels: i32, tick: f64): void {
  if (dcSampledAt !== NEVER) record(EdgeInterval.dcHold, tick - dcSampledAt, tick);
  if (bits > 0 && lastRise !== NEVER) dcInsideWord(bits, (levels & DC) !== 0, tick);
  dcMovedAt = tick;
  dcSampledAt = NEVER;
}

function csFell(levels: i32, tick: f64): void {
  selectedAt = tick;
  countingClocksAfterCut = false;
  clockIdlesHigh = (levels & CLOCK) !== 0;
}

function csRose(tick: f64): void {
  if (lastRise !== NEVER) {
    if (frameWords > 0) record(EdgeInterval.selectHold, tick - lastRise, tick);
    if (bits > 0) notePartialWord(tick);
  }
  endFrame();
}

function notePartialWord(tick: f64): void {
  if (wordBits === 9 && shift === 0 && (frameWords * 9 + bits) % 8 === 0) {
    paddedWord(tick);
  } else if (frameWords === 0 && bits <= 2) {
    strayClocks(tick);
  } else {
    countingClocksAfterCut = !hasCut;
    hasCut = true;
    cutWord(bits, tick);
  }
}

function clockWhileDeselected(levels: i32): void {
  if ((levels & CLOCK) === 0) return;
  clocksWhileDeselected++;
  if (countingClocksAfterCut) clocksAfterFirstCut++;
}

function endFrame(): void {
  bits = shift = leadingBits = 0;
  frameWords = 0;
  lastRise = lastFall = NEVER;
  replying = false;
}
