/** Tries one small change to the words at a time, and keeps the one under which the commands make sense. */
import { secondsAt } from "../bus/timebase.ts";
import { DATA_FLAG, type WordLog } from "../bus/word-log.ts";
import type { Controller } from "../controller/datasheet.ts";
import { upTo } from "../controller/multiplex.ts";
import type { Bench } from "../identify/bench.ts";
import { briefOf, type Evidence, evidenceFor, LONGEST_ARGUMENTS, weigh } from "../identify/evidence.ts";
import type { ModuleChoice } from "../identify/module.ts";
import { losesData } from "../identify/rehearsal.ts";
import { CONVINCING, isUnderstood } from "../identify/sureness.ts";
import { OWN_ANALYSIS, type Verdict } from "../rules/rule.ts";
import { formatTime } from "../support/units.ts";
import * as bits from "./repairs/bits.ts";
import * as dc from "./repairs/dc.ts";
import { dcOneByteLater } from "./repairs/dc-early.ts";
import type { WordRepair } from "./repairs/repair.ts";

export const WORD_REPAIRS: WordRepair[] = [...Object.values(dc), ...Object.values(bits), dcOneByteLater];

export interface Mending {
  repair: WordRepair;
  /** The traffic with the repair. */
  words: WordLog;
  /** The traffic without it, and the place of the first word that differs. */
  faulty: WordLog;
  /** Sound traffic came before the fault. */
  isLate: boolean;
  change: { first: number; words: readonly number[]; mended: readonly number[] };
}

/** Both at once. They are independent, so their order does not matter. */
function together(one: WordRepair, other: WordRepair): WordRepair {
  return {
    rule: one.rule,
    caption: `${one.caption} and ${other.caption}`,
    mend(words, controller) {
      const half = one.mend(words, controller);
      return half && other.mend(half, controller);
    },
    explain(bench, change) {
      const [first, second] = [one, other].map(({ explain }) => explain?.(bench, change));
      return {
        message: `${first?.message} There is a second fault. ${second?.message}`,
        hint: `${first?.hint} ${second?.hint}`,
      };
    },
  };
}

const PAIRS = [together(dc.dcInverted, bits.lsbFirst), together(dc.dcInverted, bits.dataInverted)];

const TRIED_WORDS = 8000;
const MOST_ONSETS = 4;
const OPENING_WORDS = 600;
/** About three faults fewer, or four more commands that make sense. */
const CLEAR_WIN = 8;

/** Pixels count too: where D/C never rises, the set-up is sound and only they are missing. */
function merit({ score }: Evidence, words: readonly number[]): number {
  const data = briefOf(words).filter((word) => word >= DATA_FLAG).length;
  return score + (data >= 64 && score > 0 ? CLEAR_WIN : 0);
}

/** Whether nothing in the traffic asks for a repair. */
export function isSound(words: WordLog, { evidence, rehearsal }: ModuleChoice): boolean {
  const opening = words.written(OPENING_WORDS, OPENING_WORDS);
  if (WORD_REPAIRS.some(({ isEvident, mend }) => isEvident && mend(opening, evidence.controller))) return false;
  const { faults, support } = evidence;
  return (
    faults.length === 0 &&
    (support >= CONVINCING || rehearsal.windows.filled > 0) &&
    !losesData(rehearsal) &&
    rehearsal.footprint.latest !== undefined
  );
}

/** Where a fault may have begun after sound pixels: at any of the commands that lead up to the first bad one. */
function onsetsIn(words: readonly number[], controller: Controller): number[] {
  const { firstFault = 0 } = evidenceFor(controller, words, Number.POSITIVE_INFINITY);
  const from = words.findLastIndex((word, at) => at < firstFault && word >= DATA_FLAG) + 1;
  return from > LONGEST_ARGUMENTS ? upTo(Math.min(MOST_ONSETS, firstFault - from + 1)).map((more) => from + more) : [];
}

function mendFrom(from: number, words: readonly number[], repair: WordRepair, controller: Controller) {
  const mended = repair.mend(words.slice(from), controller);
  return mended && words.slice(0, from).concat(mended);
}

/** The words from `from` on, behind enough of the first ones to show the chip. */
function excerpt(words: readonly number[], from: number): readonly number[] {
  if (from === 0) return words.slice(0, TRIED_WORDS);
  const opening = briefOf(words.slice(0, from)).slice(0, OPENING_WORDS);
  return [
    ...opening.slice(0, opening.findLastIndex((word) => word >= DATA_FLAG) + 1),
    ...words.slice(from, from + TRIED_WORDS),
  ];
}

/** A fault may be there from the start, or begin in mid-capture. */
function bestOf(repairs: readonly WordRepair[], words: readonly number[], controllers: readonly Controller[]) {
  const [{ controller: likeliest }] = weigh(words, controllers);
  let best: { repair: WordRepair; controller: Controller; from: number; gain: number } | undefined;
  for (const from of [0, ...onsetsIn(words, likeliest)]) {
    const tried = excerpt(words, from);
    const kept = from === 0 ? 0 : tried.length - Math.min(TRIED_WORDS, words.length - from);
    const candidates = from === 0 ? controllers : [likeliest];
    const [asSent] = weigh(tried, candidates);
    const [before, faultsBefore] = [merit(asSent, tried), asSent.faults.length];
    for (const repair of repairs.filter(({ byChip }) => from === 0 || !byChip)) {
      for (const controller of repair.byChip ? candidates : [likeliest]) {
        const mended = mendFrom(kept, tried, repair, controller);
        if (!mended) continue;
        const [after] = weigh(mended, repair.byChip ? [controller] : candidates);
        const gain = merit(after, mended) - before + (repair.isEvident ? 2 * CLEAR_WIN : 0);
        const isClear = gain >= CLEAR_WIN || (from > 0 && gain > 0 && after.faults.length === 0 && faultsBefore >= 2);
        if (isClear && after.support >= CONVINCING && isUnderstood(after) && gain > (best?.gain ?? 0))
          best = { repair, controller, from, gain };
      }
    }
  }
  return best;
}

export function findRepair(faulty: WordLog, controllers: readonly Controller[]): Mending | undefined {
  const words = faulty.written();
  const best = bestOf(WORD_REPAIRS, words, controllers) ?? bestOf(PAIRS, words, controllers);
  const mended = best && mendFrom(best.from, words, best.repair, best.controller);
  if (!best || !mended) return undefined;
  const first = words.findIndex((word, at) => word !== mended[at]);
  return {
    repair: best.repair,
    words: faulty.rewritten(mended),
    faulty,
    isLate: best.from > 0,
    change: { first, words, mended },
  };
}

export function verdictOfRepair({ repair, words, faulty, change, isLate }: Mending, bench: Bench): Verdict[] {
  const { rule, explain } = repair;
  if (!rule || !explain) return [];
  const tick = faulty.tickOf(Math.max(0, change.first));
  const { message, hint } = explain(bench, change);
  const onset = isLate ? ` This begins at ${formatTime(secondsAt(bench.time, tick))}, after sound traffic.` : "";
  const repaired = { caption: `As meant, ${repair.caption}`, words };
  return [
    { rule, report: { severity: "error", tick, message: message + onset, hint, repaired, source: OWN_ANALYSIS } },
  ];
}
