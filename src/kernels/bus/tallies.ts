/** A bus repeats a few lengths endlessly, so the usual reading costs one comparison in a small cache. */
import { EdgeInterval, TALLY_SLOT_BITS, TALLY_SLOTS } from "../shared/decoder-layout";

/** The host empties the slot, and gives it to this length. */
declare function admit(slot: i32, length: f64, endTick: f64): void;

/** A length and its count in each slot. */
export const TALLIES = memory.data(16 * TALLY_SLOTS * EdgeInterval.count, 16);

export function record(interval: EdgeInterval, length: f64, endTick: f64): void {
  const hash = i32((reinterpret<u64>(length) * 0x9e3779b97f4a7c15) >> (64 - TALLY_SLOT_BITS));
  const slot = interval * TALLY_SLOTS + hash;
  if (load<f64>(slot << 4, TALLIES) === length)
    store<f64>(slot << 4, load<f64>(slot << 4, TALLIES + 8) + 1, TALLIES + 8);
  else admit(slot, length, endTick);
}
