/** Finds the edges in a block that holds a plane for each channel: one bit for each sample, the earliest in bit 0. */
import { Handover, PLANE_BYTES } from "../shared/scanner-layout";
import { eightBytesAt, handBack, takeOver, writeRow } from "./block";

export * from "./common";

const MOST_PLANES = 32;

/** By plane: the lines that it drives. */
const MASKS = memory.data(4 * MOST_PLANES, 4);
/** By sample of a word: the lines that change there. */
const FLIPS = memory.data(4 * 64, 4);

let planes = 0;

export function addPlane(mask: i32): void {
  store<i32>(planes++ << 2, mask, MASKS);
}

/** The rows must hold the starting levels already. */
export function scan(samples: i32, firstSample: f64): void {
  let length = i32(takeOver(Handover.length));
  let levels = i32(takeOver(Handover.lastLevels));
  for (let start = 0; start < samples; start += 64) {
    const inRange = ~u64(0) >> max(0, start + 64 - samples);
    let moments: u64 = 0;
    for (let plane = 0; plane < planes; plane++) {
      const mask = load<i32>(plane << 2, MASKS);
      const word = eightBytesAt(plane * PLANE_BYTES + (start >> 3));
      let changes = (word ^ ((word << 1) | u64((levels & mask) !== 0))) & inRange;
      for (moments |= changes; changes !== 0; changes &= changes - 1) {
        const slot = i32(ctz(changes)) << 2;
        store<i32>(slot, load<i32>(slot, FLIPS) | mask, FLIPS);
      }
    }
    for (; moments !== 0; moments &= moments - 1) {
      const sample = i32(ctz(moments));
      levels ^= load<i32>(sample << 2, FLIPS);
      store<i32>(sample << 2, 0, FLIPS);
      writeRow(length++, firstSample + (start + sample), levels);
    }
  }
  handBack(Handover.length, length);
}
