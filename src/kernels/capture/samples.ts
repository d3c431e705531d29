/** Finds the edges in a block that stores every sample. */
import { Handover } from "../shared/scanner-layout";
import { byteAt, eightBytesAt, handBack, takeOver, writeRow } from "./block";

export * from "./common";

const MOST_LANES = 32;
const STRETCH_BYTES = 64;
const LOW_BITS: u64 = 0x7f7f7f7f7f7f7f7f;
/** Multiplying by this moves the top bits of eight bytes into the top byte. */
const GATHER: u64 = 0x0002040810204081;

/** A lane is a byte of a sample that holds a requested bit. */
const LANE_BYTES = memory.data(4 * MOST_LANES, 4);
/** For each lane and each of its values, the lines that it sets. */
const LINES = memory.data(4 * 256 * MOST_LANES, 4);

let lanes = 0;
let unitBytes = 1;
/** The requested bits of eight bytes, where those are whole samples. */
let requested: u64 = 0;

export function configure(bytesPerSample: i32): void {
  unitBytes = bytesPerSample;
}

export function request(bit: i32, mask: i32): void {
  let lane = 0;
  while (lane < lanes && load<i32>(lane << 2, LANE_BYTES) !== bit >> 3) lane++;
  lanes = max(lanes, lane + 1);
  store<i32>(lane << 2, bit >> 3, LANE_BYTES);
  for (let value = 0; value < 256; value++) {
    const entry = (lane * 256 + value) << 2;
    if (value & (1 << (bit & 7))) store<i32>(entry, load<i32>(entry, LINES) | mask, LINES);
  }
  for (let repeat = bit; repeat < 64; repeat += 8 * unitBytes) requested |= u64(1) << repeat;
}

function linesOf(lane: i32, at: i32): i32 {
  return load<i32>((lane * 256 + byteAt(at + load<i32>(lane << 2, LANE_BYTES))) << 2, LINES);
}

/** Two lanes hold the 16 channels of most analyzers. One that is not in use sets no line. */
function levelsAt(at: i32): i32 {
  let levels = linesOf(0, at) | linesOf(1, at);
  for (let lane = 2; lane < lanes; lane++) levels |= linesOf(lane, at);
  return levels;
}

/** A bit for each of eight bytes that differs from the sample before, moved up by `offset`. */
function changedInWord(start: i32, offset: i32): u64 {
  const changes = (eightBytesAt(start + offset) ^ eightBytesAt(start + offset - unitBytes)) & requested;
  const topBits = (((changes & LOW_BITS) + LOW_BITS) | changes) & ~LOW_BITS;
  return ((topBits * GATHER) >> 56) << offset;
}

/** Taking a whole stretch at once saves wrong branches. */
function changedBytes(at: i32): u64 {
  const first = changedInWord(at, 0) | changedInWord(at, 8) | changedInWord(at, 16) | changedInWord(at, 24);
  return first | changedInWord(at, 32) | changedInWord(at, 40) | changedInWord(at, 48) | changedInWord(at, 56);
}

function differences(at: i32, idle: u64): u64 {
  const first = (eightBytesAt(at) ^ idle) | (eightBytesAt(at + 8) ^ idle);
  return first | (eightBytesAt(at + 16) ^ idle) | (eightBytesAt(at + 24) ^ idle);
}

/** After a stretch without a change: returns the start of the next that has one. */
function skipIdle(start: i32, end: i32): i32 {
  const idle = eightBytesAt(start - 8);
  let at = start;
  while (at + STRETCH_BYTES <= end) {
    if ((differences(at, idle) | differences(at + 32, idle)) & requested) break;
    at += STRETCH_BYTES;
  }
  return at;
}

export function scan(end: i32, firstSample: f64): void {
  let length = i32(takeOver(Handover.length));
  let lastLevels = i32(takeOver(Handover.lastLevels));
  const fillsWords = 8 % unitBytes === 0;
  const unitShift = ctz(unitBytes);
  for (let start = 0; start < end; ) {
    // The first sample has none before it to be compared with.
    if (fillsWords && start > 0 && start + STRETCH_BYTES <= end) {
      const changes = changedBytes(start);
      for (let changed = changes; changed !== 0; changed &= changed - 1) {
        const sample = (start + i32(ctz(changed))) >> unitShift;
        const levels = levelsAt(sample << unitShift);
        writeRow(length, firstSample + sample, levels);
        length += i32(levels !== lastLevels);
        lastLevels = levels;
      }
      start += STRETCH_BYTES;
      if (changes === 0) start = skipIdle(start, end);
    } else {
      const levels = levelsAt(start);
      if (levels !== lastLevels) writeRow(length++, firstSample + start / unitBytes, levels);
      lastLevels = levels;
      start += unitBytes;
    }
  }
  handBack(Handover.length, length);
}
