/** Decodes the opening again with one change to the wires at a time, and keeps the one that clearly wins. */
import type { WordLog } from "../bus/word-log.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { Bench } from "../identify/bench.ts";
import type { BusPlan } from "../identify/bus-plan.ts";
import { commandFit } from "../identify/command-fit.ts";
import { openingWords } from "../identify/module.ts";
import { type OpeningWords, readOpeningWords } from "../identify/opening-words.ts";
import { CONVINCING } from "../identify/sureness.ts";
import { eightBitWords, WIRE_REPAIRS, type WireRepair, type WireTrials } from "../identify/wire-repairs.ts";
import { tryOn } from "./trial.ts";
import { findRepair } from "./word-repairs.ts";

/** As much as one bad command costs, or a little less. */
const SOME_GAIN = 2;
/** What harm to the picture counts for, beside the commands. */
const HARM = 8;

export function isHarmed(words: WordLog, bench: Bench): boolean {
  return tryOn(words, bench).verdicts.some(({ report }) => report.severity !== "note");
}

/** `harms` says whether some words break a rule on the panel that suits them. */
export async function tryWireRepairs(
  plan: BusPlan,
  { words, seen }: OpeningWords,
  controllers: readonly Controller[],
  harms: (words: WordLog) => boolean,
): Promise<WireTrials> {
  const fitOf = (log: WordLog) => commandFit(openingWords(log), controllers);
  const meritOf = (log: WordLog) => fitOf(log) - (harms(log) ? HARM : 0);
  const opening = { ...seen, settings: plan.settings, words, fit: fitOf(words) };
  const refuted: WireRepair[] = [];
  let best: { repair: WireRepair; words: WordLog; gain: number } | undefined;
  for (const repair of WIRE_REPAIRS) {
    const change = repair.change(opening);
    if (!change) continue;
    const changed = { ...plan, filter: change.filter, settings: { ...plan.settings, ...change.settings } };
    const { words: mended } = await readOpeningWords(changed, controllers);
    if (repair.proof === "evident") {
      // Bytes without their D/C bits show what they are only by their values.
      const whole = repair === eightBitWords ? findRepair(mended, controllers)?.words : undefined;
      return { mending: { repair, words: whole ?? mended }, refuted };
    }
    const gain = repair.proof === "gain" ? meritOf(mended) - meritOf(words) : fitOf(mended) - Math.max(0, opening.fit);
    if (gain <= -SOME_GAIN) refuted.push(repair);
    const wins = gain >= (repair.proof === "gain" ? SOME_GAIN : CONVINCING / 2);
    if (wins && gain > (best?.gain ?? 0)) best = { repair, words: mended, gain };
  }
  return { mending: best, refuted };
}
