/**
 * Merges channels that are stored as run lengths, each in a plane of the block. Their changes are marked on a short
 * window of time and then collected in order, which spares comparing all channels for every row.
 */
import { Handover, PLANE_BYTES, RunsStop } from "../shared/scanner-layout";
import { byteAt, handBack, takeOver, writeRow } from "./block";

export * from "./common";

const MOST_PLANES = 32;
/** A bit for each in 64 words, and a bit for each of those in one more. */
const WINDOW_SAMPLES = 4096;
const BATCH_ROWS = 32_768;
/** Enough for 2^55 samples, and few enough that a damaged length cannot overflow. */
const MOST_RUN_BYTES = 8;

/** By plane: where its next run lies and where they end, that run's first sample and level, and the lines it drives. */
const POSITIONS = memory.data(4 * MOST_PLANES, 4);
const ENDS = memory.data(4 * MOST_PLANES, 4);
const SAMPLES = memory.data(8 * MOST_PLANES, 8);
const NEXT_LEVELS = memory.data(4 * MOST_PLANES, 4);
const MASKS = memory.data(4 * MOST_PLANES, 4);
/** By sample of the window: the lines that change there. */
const FLIPS = memory.data(4 * WINDOW_SAMPLES, 4);
const MARKS = memory.data(WINDOW_SAMPLES / 8, 8);

let planes = 0;
let windowStart: f64 = 0;
let markedWords: u64 = 0;
/** After all that is marked, and after all that is collected. */
let markedLevels = 0;
let levels = 0;

/** Its first chunk must have started. If that is late, the channel holds its first level until then. */
export function addPlane(mask: i32): void {
  const high = load<i32>(planes << 2, NEXT_LEVELS) & mask;
  store<i32>(planes++ << 2, mask, MASKS);
  markedLevels |= high;
  mark(0, high);
}

export function startChunk(plane: i32, sample: f64, level: boolean): void {
  store<f64>(plane << 3, sample, SAMPLES);
  store<i32>(plane << 2, -i32(level), NEXT_LEVELS);
}

/** The plane now holds runs, of which those that start in its first `bytes` are whole. */
export function refill(plane: i32, bytes: i32): void {
  store<i32>(plane << 2, plane * PLANE_BYTES, POSITIONS);
  store<i32>(plane << 2, plane * PLANE_BYTES + bytes, ENDS);
}

export function bytesUsed(plane: i32): i32 {
  return load<i32>(plane << 2, POSITIONS) - plane * PLANE_BYTES;
}

export function sampleReached(plane: i32): f64 {
  return load<f64>(plane << 3, SAMPLES);
}

function mark(offset: i32, flips: i32): void {
  store<i32>(offset << 2, load<i32>(offset << 2, FLIPS) ^ flips, FLIPS);
  store<u64>((offset >> 6) << 3, load<u64>((offset >> 6) << 3, MARKS) | (u64(1) << offset), MARKS);
  markedWords |= u64(1) << (offset >> 6);
}

/** Returns false if the plane ran out of runs before the window's end. */
function markPlane(plane: i32): boolean {
  const end = load<i32>(plane << 2, ENDS);
  const mask = load<i32>(plane << 2, MASKS);
  let at = load<i32>(plane << 2, POSITIONS);
  let level = load<i32>(plane << 2, NEXT_LEVELS) & mask;
  let before = markedLevels & mask;
  let offset = i64(sampleReached(plane) - windowStart);
  for (; offset < WINDOW_SAMPLES && at < end; level ^= mask) {
    // What was trimmed off the start only sets the starting level.
    mark(offset < 0 ? 0 : i32(offset), level ^ before);
    before = level;
    // Most significant part first.
    let byte = byteAt(at++);
    let length = i64(byte & 0x3f);
    if (byte & 0x40) {
      const last = at + MOST_RUN_BYTES - 1;
      do {
        byte = byteAt(at++);
        length = (length << 7) | (byte & 0x7f);
      } while (byte & 0x80 && at < last);
    }
    offset += length + 1;
  }
  markedLevels = (markedLevels & ~mask) | before;
  store<i32>(plane << 2, at, POSITIONS);
  startChunk(plane, windowStart + f64(offset), level !== 0);
  return offset >= WINDOW_SAMPLES;
}

/** Returns a plane that needs more runs, or a `RunsStop`. A plane that has ended stands at an infinite sample. */
export function scan(endSample: f64): i32 {
  let length = i32(takeOver(Handover.length));
  let lastLevels = i32(takeOver(Handover.lastLevels));
  while (length < BATCH_ROWS && windowStart < f64.POSITIVE_INFINITY) {
    let next: f64 = f64.POSITIVE_INFINITY;
    for (let plane = 0; plane < planes; plane++) {
      if (sampleReached(plane) - windowStart < WINDOW_SAMPLES && !markPlane(plane)) {
        handBack(Handover.length, length);
        return plane;
      }
      if (sampleReached(plane) < next) next = sampleReached(plane);
    }
    let now = levels;
    const start = windowStart;
    for (let words = markedWords; words !== 0; words &= words - 1) {
      const word = i32(ctz(words));
      for (let bits = load<u64>(word << 3, MARKS); bits !== 0; bits &= bits - 1) {
        const offset = (word << 6) | i32(ctz(bits));
        now ^= load<i32>(offset << 2, FLIPS);
        store<i32>(offset << 2, 0, FLIPS);
        if (now === lastLevels || start + offset >= endSample) continue;
        writeRow(length++, start + offset, now);
        lastLevels = now;
      }
      store<u64>(word << 3, 0, MARKS);
    }
    levels = now;
    markedWords = 0;
    windowStart = next;
  }
  handBack(Handover.length, length);
  return windowStart < f64.POSITIVE_INFINITY ? RunsStop.full : RunsStop.ended;
}
