/** Why the clocks between two edges of CS do not add up to whole words. */
import type { Cut, SpiFraming } from "./spi-framing.ts";

export type Miscount =
  | "released-early"
  | "selected-late"
  | "select-glitch"
  | "idle-edge"
  | "trailing-clock"
  | "flag-per-buffer"
  | "eight-bit-words"
  | "nine-bit-words"
  | "seven-bit-words"
  | "extra-clock"
  | "cut-short";

/** The first rise stands apart from the others, or leaves the clock at the level where it then rests. */
function beginsWithIdleEdge({ firstHigh, lastLow, period, startsLow, endsHigh }: Cut): boolean {
  return startsLow && endsHigh ? firstHigh >= 0.8 * lastLow : firstHigh > 1.2 * period;
}

/** A count can suit another size of word by chance, so that takes most of the frames. Where there are few, all. */
function bySize({ cuts, cutWords, frames, wordBits, hasDc }: SpiFraming): Miscount | undefined {
  const allAre = (holds: (clocks: number) => boolean) =>
    cuts.filter(({ clocks, clocksAfter }) => holds(clocks) && clocksAfter === 0).length >= 0.95 * cuts.length;
  const isUsual = cutWords.count >= Math.max(2, frames / 2) || cutWords.count === frames;
  if ((wordBits === 9 || (!hasDc && isUsual)) && allAre((clocks) => clocks >= 9 && clocks % 8 === 1))
    return "flag-per-buffer";
  if (!isUsual) return undefined;
  if (wordBits === 9 && allAre((clocks) => clocks % 8 === 0)) return "eight-bit-words";
  if (wordBits === 8 && allAre((clocks) => clocks % 9 === 0)) return "nine-bit-words";
  return cuts.length > 1 && wordBits === 8 && allAre((clocks) => clocks % 7 === 0) ? "seven-bit-words" : undefined;
}

function ofOne(cut: Cut, next: Cut | undefined, wordBits: number): Miscount {
  const { clocks, clocksAfter, gapBefore, deselectedFor, period, lastLow } = cut;
  const isBrief = (frame?: Cut) => frame && frame.deselectedFor < period && frame.gapBefore <= 2.5 * period;
  if (isBrief(cut) || (isBrief(next) && next && (clocks + clocksAfter + next.clocks) % wordBits === 0))
    return "select-glitch";
  if (clocksAfter > 0) return "released-early";
  if (gapBefore <= 1.5 * period && gapBefore < deselectedFor) return "selected-late";
  if (clocks % wordBits !== 1 || clocks < wordBits) return "cut-short";
  if (beginsWithIdleEdge(cut)) return "idle-edge";
  return cut.endsHigh && cut.startsLow && lastLow > 1.2 * period ? "trailing-clock" : "extra-clock";
}

/** The commonest cause, and the first frame that shows it. */
export function miscountOf(framing: SpiFraming): { cause: Miscount; cut: Cut } | undefined {
  const { cuts, wordBits } = framing;
  if (cuts.length === 0) return undefined;
  const causes = cuts.map((cut, at) => ofOne(cut, cuts[at + 1], wordBits));
  const countOf = (cause: Miscount) => causes.filter((other) => other === cause).length;
  const [commonest] = [...new Set(causes)].sort((a, b) => countOf(b) - countOf(a));
  const isExplained = !["cut-short", "extra-clock"].includes(commonest) && countOf(commonest) >= 0.9 * cuts.length;
  const size = isExplained ? undefined : bySize(framing);
  return size
    ? { cause: size, cut: cuts.find(({ clocks }) => clocks > 9) ?? cuts[0] }
    : { cause: commonest, cut: cuts[causes.indexOf(commonest)] };
}
