/** Finds the select of a second display on SPI that speaks only after the search for the wiring has settled. */
import { CLOCK, CS, DC } from "../bus/roles.ts";
import type { BusPlan } from "./bus-plan.ts";
import type { Replay } from "./replay.ts";
import { readWithSpares, SPARES, spareLines } from "./spare-lines.ts";
import type { Wiring } from "./wiring/wiring.ts";

/** From commands to pixels, and back. */
const FEWEST_DC_MOVES = 2;

export async function otherDisplaysOf(plan: BusPlan, { spi }: Replay): Promise<Wiring[]> {
  const { wiring, otherDisplays } = plan;
  if (otherDisplays.length > 0 || !spi?.words || spi.dcForOthers.moves < FEWEST_DC_MOVES) return otherDisplays;
  const spares = spareLines(plan);
  // It is high at the first display's clocks, and low on both sides of those moves of D/C.
  let selects = (1 << spares.length) - 1;
  let [before, atLastClock, clocks] = [CLOCK, 0, 0];
  for await (const { length, ticks, levels } of selects ? readWithSpares(plan, spares) : []) {
    for (let row = 0; row < length && ticks[row] <= spi.dcForOthers.tick; before = levels[row++]) {
      const now = levels[row];
      if ((now & ~before & CLOCK) === 0) continue;
      if ((now & CS) === 0 && ++clocks > 8) selects &= now & SPARES;
      else if (now & atLastClock & CS && (now ^ atLastClock) & DC) selects &= ~now;
      atLastClock = now;
    }
    if (ticks[length - 1] > spi.dcForOthers.tick) break;
  }
  return spares.flatMap((cs, bit) => ((selects >> bit) & 1 ? [{ ...wiring, lines: { ...wiring.lines, cs } }] : []));
}
