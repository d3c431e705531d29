/** What a decoder has to be told, and only the traffic can say: however far into the capture that takes. */
import { wordBoundaryOf } from "../bus/front-end.ts";
import { type Addresses, hasDisplayTraffic } from "../bus/i2c-address.ts";
import { NO_SINK } from "../bus/word-sink.ts";
import { type Replayable, replay } from "./replay.ts";
import { linesByBit } from "./wiring/wiring.ts";

/** Further than one frame of the largest TFT. */
const MOST_ROWS = 1 << 23;

/** The clocks before the first whole word. In a stream of pixels, the first sign of a boundary can be a frame away. */
export async function leadingBitsOf({ capture, wiring, settings, resume }: Replayable): Promise<number> {
  const boundary = wordBoundaryOf(settings);
  if (!boundary || capture.kind !== "waveform") return 0;
  let rows = 0;
  for await (const batch of resume(true) ?? capture.read(linesByBit(wiring))) {
    rows += batch.length;
    if (boundary.feed(batch).isSettled || rows > MOST_ROWS) break;
  }
  return boundary.leadingBits;
}

/** The devices on an I2C bus, up to where a display, or the one at `given`, has had its turn. */
export async function addressesOf(plan: Replayable, given: number | undefined): Promise<Addresses> {
  const hasSpoken = (addresses: Addresses) =>
    given === undefined ? hasDisplayTraffic(addresses) : (addresses.get(given)?.acknowledged ?? 0) > 0;
  const { i2c } = await replay(plan, NO_SINK, { isDone: (sofar) => !sofar.i2c || hasSpoken(sofar.i2c.addresses) });
  return i2c?.addresses ?? new Map();
}
