/** The picture as it was shown, and as it would be after the fix. */
import { WordLog } from "../bus/word-log.ts";
import type { Module } from "../controller/module.ts";
import { Panel } from "../controller/panel.ts";
import { type Picture, samePicture } from "../controller/picture.ts";
import { countPixels } from "../controller/pixels.ts";
import type { Identified } from "../identify/bench.ts";
import { chooseModule, chooseVariant } from "../identify/module.ts";
import { guessedPicture } from "../identify/unknown-chip.ts";
import type { Observations } from "../rules/observe/observations.ts";
import { setUpLost } from "../rules/panel/darkness.ts";
import type { Verdict } from "../rules/rule.ts";
import { tryOn } from "./trial.ts";
import type { Mending } from "./word-repairs.ts";

export interface Meant {
  caption: string;
  /** The glass that would show it. */
  module: string;
  picture: Picture;
}

export interface Pictures {
  picture: Picture;
  pictureTick: number;
  meant?: Meant;
}

const OTHER_GLASS = /^panel\/(column-offset|row-offset|com-layout|multiplex|size)$/;

function replayed(
  caption: string,
  words: WordLog,
  { bench, choice }: Identified,
  candidates: readonly Module[],
  keepsModule: boolean,
): Meant {
  const { tickSeconds } = bench.time;
  const { module } = keepsModule
    ? chooseVariant(words, choice.module, tickSeconds)
    : chooseModule(words, candidates, tickSeconds);
  return { caption, module: module.id, picture: tryOn(words, { ...bench, module }).picture };
}

function withoutResetsFrom(tick: number, words: WordLog): WordLog {
  const log = new WordLog();
  words.replay({
    write: (...word) => log.write(...word),
    read() {},
    pins: (levels, at) => at < tick && log.pins(levels, at),
    awaitsReply: log.awaitsReply,
  });
  return log;
}

function afterFix(
  { rule, report }: Verdict,
  seen: Observations,
  plan: Identified,
  modules: readonly Module[],
): Meant | undefined {
  const { panel, endTick, bench } = seen;
  const { repaired, darkens, afterFix: registers } = report;
  const isNamed = plan.choice.chip === "given";
  const module = bench.module.id;
  if (repaired) {
    const { caption } = repaired;
    return "words" in repaired
      ? replayed(caption, repaired.words, plan, modules, isNamed)
      : { caption, module, picture: repaired.picture() };
  }
  if (rule === setUpLost && report.tick > plan.words.tickOf(0) && typeof seen.setUp.wipe?.by === "string") {
    return replayed("As meant, with the set-up kept", withoutResetsFrom(report.tick, plan.words), plan, modules, true);
  }
  if (darkens || registers) {
    const copy = new Panel(bench.module, bench.time.tickSeconds);
    copy.restore(panel.snapshot());
    copy.chip.set(Object.entries(registers ?? {}));
    return {
      caption: darkens ? "As meant, with the display on" : "As meant, after the fix",
      module,
      picture: copy.picture(endTick, true),
    };
  }
  const sameChip = modules.filter(({ controller }) => controller.id === bench.module.controller.id);
  if (!isNamed || !OTHER_GLASS.test(rule.id) || sameChip.length === 0) return undefined;
  return replayed("As meant, on the glass that the driver is for", plan.words, plan, sameChip, false);
}

export function picturesOf(
  seen: Observations,
  plan: Identified & { mending?: Mending },
  roots: readonly Verdict[],
  modules: readonly Module[],
): Pictures {
  const { panel, watch, endTick, bench } = seen;
  const { mending } = plan;
  const faults = roots.filter(({ report }) => report.severity !== "note" || report.darkens);
  const isUnknown = plan.choice.chip === "unknown";
  const endsDark = !panel.isLit && (!watch.lastLit || faults.some(({ report }) => report.darkens));
  const { picture, tick } = isUnknown
    ? { picture: guessedPicture(plan.words), tick: endTick }
    : endsDark
      ? { picture: panel.picture(endTick), tick: endTick }
      : watch.settled();
  // A repair that has no finding of its own still shows what the driver meant.
  let meant =
    mending && !mending.repair.rule
      ? replayed(`As meant, ${mending.repair.caption}`, mending.words, plan, modules, true)
      : undefined;
  for (const fault of faults) if (!isUnknown || fault.report.repaired) meant ??= afterFix(fault, seen, plan, modules);
  if (endsDark && !isUnknown)
    meant ??= { caption: "As meant, with the display on", module: bench.module.id, picture: watch.settled().picture };
  const isWorthShowing = meant && countPixels(meant.picture).lit > 0 && !samePicture(meant.picture, picture);
  return { picture, pictureTick: tick, ...(isWorthShowing && { meant }) };
}
