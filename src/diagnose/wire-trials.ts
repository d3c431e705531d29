/** Decodes the opening again with one change to the wires at a time, and keeps the one that clearly wins. */
import type { WordLog } from "../bus/word-log.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { Bench } from "../identify/bench.ts";
import type { BusPlan } from "../identify/bus-plan.ts";
import { commandFit } from "../identify/command-fit.ts";
import type { Intruder } from "../identify/intruders.ts";
import { openingWords } from "../identify/module.ts";
import { type OpeningWords, readOpeningWords } from "../identify/opening-words.ts";
import { CONVINCING } from "../identify/sureness.ts";
import { eightBitWords, WIRE_REPAIRS, type WireRepair, type WireTrials, without } from "../identify/wire-repairs.ts";
import { tryOn } from "./trial.ts";
import { findRepair } from "./word-repairs.ts";

/** As much as one bad command costs, or a little less. */
const SOME_GAIN = 2;
/** What each broken rule counts for, beside the commands. */
const HARM = 8;

/** How many rules some words break. To suit no known glass counts as one. */
export function harmOf(words: WordLog, bench: Bench): number {
  const broken = tryOn(words, bench).verdicts.filter(({ report }) => report.severity !== "note");
  return broken.length + (bench.module.isInferred ? 1 : 0);
}

/** What the words are judged by. */
export interface Jury {
  controllers: readonly Controller[];
  /** `harmOf`, on the panel that suits them. */
  harm(words: WordLog): number;
}

export async function tryWireRepairs(
  plan: BusPlan,
  { words, seen }: OpeningWords,
  { controllers, harm }: Jury,
  intruders: readonly Intruder[] = [],
): Promise<WireTrials> {
  const fitOf = (log: WordLog) => commandFit(openingWords(log), controllers);
  let fitAsSent: number | undefined;
  const fit = () => (fitAsSent ??= fitOf(words));
  const opening = { ...seen, settings: plan.settings, rows: plan.opening, words, fit };
  let harmAsSent: number | undefined;
  const gainOf = ({ proof, intruder }: WireRepair, mended: WordLog) => {
    const inFit = fitOf(mended) - fit();
    if (proof === "traffic") return inFit + Math.min(0, fit());
    // Taking out the display's own commands would also take out what is wrong with them.
    if (inFit < (intruder ? -SOME_GAIN : -HARM)) return inFit;
    harmAsSent ??= harm(words);
    return inFit + HARM * (harmAsSent - harm(mended));
  };
  const refuted: WireRepair[] = [];
  let best: { repair: WireRepair; words: WordLog; gain: number } | undefined;
  for (const repair of [...intruders.map(without), ...WIRE_REPAIRS]) {
    if (best?.repair.intruder) break;
    const change = repair.change(opening);
    if (!change) continue;
    const changed = { ...plan, filter: change.filter, settings: { ...plan.settings, ...change.settings } };
    const { words: mended } = await readOpeningWords(changed, controllers);
    if (repair.proof === "evident") {
      // Bytes without their D/C bits show what they are only by their values.
      const whole = repair === eightBitWords ? findRepair(mended, controllers)?.words : undefined;
      return { mending: { repair, words: whole ?? mended, asSent: seen }, refuted };
    }
    const gain = gainOf(repair, mended);
    if (gain <= -SOME_GAIN) refuted.push(repair);
    const wins = gain >= (repair.proof === "gain" ? SOME_GAIN : CONVINCING / 2);
    if (wins && gain > (best?.gain ?? 0)) best = { repair, words: mended, gain };
  }
  return { mending: best && { ...best, asSent: seen }, refuted };
}
