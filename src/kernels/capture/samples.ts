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
  if (lanes > 2) for (let lane = 2; lane < lanes; lane++) levels |= linesOf(lane, at);
  return levels;
}

function changesAt(at: i32): u64 {
  return (eightBytesAt(at) ^ eightBytesAt(at - unitBytes)) & requested;
}

/** A bit for each byte of a stretch that differs from the sample before. Taking many at once saves wrong branches. */
function changedBytes(start: i32): u64 {
  let changed: u64 = 0;
  for (let offset = 0; offset < STRETCH_BYTES; offset += 8) {
    const changes = changesAt(start + offset);
    const topBits = (((changes & LOW_BITS) + LOW_BITS) | changes) & ~LOW_BITS;
    changed |= ((topBits * GATHER) >> 56) << offset;
  }
  return changed;
}

function isIdle(at: i32): boolean {
  const first = changesAt(at) | changesAt(at + 8) | changesAt(at + 16) | changesAt(at + 24);
  return (first | changesAt(at + 32) | changesAt(at + 40) | changesAt(at + 48) | changesAt(at + 56)) === 0;
}

export function scan(end: i32, firstSample: f64): void {
  let length = i32(takeOver(Handover.length));
  let lastLevels = i32(takeOver(Handover.lastLevels));
  const fillsWords = 8 % unitBytes === 0;
  const unitShift = ctz(unitBytes);
  for (let start = 0; start < end; ) {
    // The first sample has none before it to be compared with.
    if (fillsWords && start > 0 && start + STRETCH_BYTES <= end) {
      for (let changed = isIdle(start) ? u64(0) : changedBytes(start); changed !== 0; changed &= changed - 1) {
        const sample = (start + i32(ctz(changed))) >> unitShift;
        const levels = levelsAt(sample << unitShift);
        writeRow(length, firstSample + sample, levels);
        length += i32(levels !== lastLevels);
        lastLevels = levels;
      }
      start += STRETCH_BYTES;
    } else {
      const levels = levelsAt(start);
      if (levels !== lastLevels) writeRow(length++, firstSample + start / unitBytes, levels);
      lastLevels = levels;
      start += unitBytes;
    }
  }
  handBack(Handover.length, length);
}
