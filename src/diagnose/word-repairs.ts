/** Tries one small change to the words at a time, and keeps the one under which the commands make sense. */
import { DATA_FLAG, type WordLog } from "../bus/word-log.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { Bench } from "../identify/bench.ts";
import { briefOf, type Evidence, weigh } from "../identify/evidence.ts";
import { CONVINCING, isUnderstood, type ModuleChoice } from "../identify/module.ts";
import { OWN_ANALYSIS, type Verdict } from "../rules/rule.ts";
import * as bits from "./repairs/bits.ts";
import * as dc from "./repairs/dc.ts";
import type { WordRepair } from "./repairs/repair.ts";

export const WORD_REPAIRS: WordRepair[] = [...Object.values(dc), ...Object.values(bits)];

export interface Mending {
  repair: WordRepair;
  /** The traffic with the repair. */
  words: WordLog;
  /** The traffic without it, and the place of the first word that differs. */
  faulty: WordLog;
  change: { first: number; words: readonly number[]; mended: readonly number[] };
}

const TRIED_WORDS = 8000;
const LONGEST_TRIED_RUN = 1200;
/** About three faults fewer, or four more commands that make sense. */
const CLEAR_WIN = 8;

/** Pixels count too: where D/C never rises, the set-up is sound and only they are missing. */
function merit({ score }: Evidence, words: readonly number[]): number {
  const data = briefOf(words).filter((word) => word >= DATA_FLAG).length;
  return score + (data >= 64 && score > 0 ? CLEAR_WIN : 0);
}

/** Whether nothing in the traffic asks for a repair. */
export function isSound({ evidence, rehearsal }: ModuleChoice): boolean {
  const { faults, support } = evidence;
  return (
    faults.length === 0 &&
    support >= CONVINCING &&
    rehearsal.lostShare < 0.25 &&
    rehearsal.footprint.latest !== undefined
  );
}

export function findRepair(faulty: WordLog, controllers: readonly Controller[]): Mending | undefined {
  const tried = faulty.written(TRIED_WORDS, LONGEST_TRIED_RUN);
  const [before] = weigh(tried, controllers);
  let best: { repair: WordRepair; controller: Controller; merit: number } | undefined;
  for (const repair of WORD_REPAIRS) {
    for (const controller of repair.byChip ? controllers : [before.controller]) {
      const mended = repair.mend(tried, controller);
      if (!mended) continue;
      const [after] = weigh(mended, repair.byChip ? [controller] : controllers);
      const gained = merit(after, mended);
      const wins = after.support >= CONVINCING && isUnderstood(after) && gained >= merit(before, tried) + CLEAR_WIN;
      if (wins && gained > (best?.merit ?? 0)) best = { repair, controller, merit: gained };
    }
  }
  const words = best ? faulty.written() : [];
  const mended = best?.repair.mend(words, best.controller);
  if (!best || !mended) return undefined;
  const first = words.findIndex((word, at) => word !== mended[at]);
  return { repair: best.repair, words: faulty.rewritten(mended), faulty, change: { first, words, mended } };
}

export function verdictOfRepair({ repair, faulty, change }: Mending, bench: Bench): Verdict[] {
  const { rule, explain } = repair;
  if (!rule || !explain) return [];
  const tick = faulty.tickOf(Math.max(0, change.first));
  return [{ rule, report: { severity: "error", tick, ...explain(bench, change), source: OWN_ANALYSIS } }];
}
