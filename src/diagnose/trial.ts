import type { WordLog } from "../bus/word-log.ts";
import { Panel } from "../controller/panel.ts";
import type { Picture } from "../controller/picture.ts";
import type { Bench } from "../identify/bench.ts";
import { PANEL_RULES } from "../rules/all.ts";
import { observePanel, type PanelObservations } from "../rules/observe/observations.ts";
import { type Verdict, verdictsOf } from "../rules/rule.ts";

/** Some words, replayed on one module. */
export interface Trial {
  seen: PanelObservations;
  picture: Picture;
  verdicts: Verdict[];
}

export function tryOn(words: WordLog, bench: Bench): Trial {
  const panel = new Panel(bench.module, bench.time.tickSeconds);
  const seen = observePanel(panel, bench);
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  return { seen, picture: seen.watch.settled().picture, verdicts: verdictsOf(PANEL_RULES, seen) };
}

export function isHarm({ rule, report }: Verdict): boolean {
  return /^(panel|frame)\//.test(rule.id) && report.severity !== "note";
}

/** The picture would be wrong or dark. */
export function isDamaged({ verdicts }: Trial): boolean {
  return verdicts.some(isHarm);
}
