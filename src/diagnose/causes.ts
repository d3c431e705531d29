/** Links each finding to its root cause, and puts the roots in order. */
import { secondsAt, type Timebase } from "../bus/timebase.ts";
import { type Finding, SEVERITIES, type Severity } from "../rules/finding.ts";
import type { Verdict } from "../rules/rule.ts";
import { LOOSE_MEANINGS, type Symptom } from "../rules/symptoms.ts";

/** From the wires to the glass, and then what is only outside the datasheet. */
const GROUP_ORDER = ["wiring", "capture", "i2c", "spi", "panel", "frame", "command", "reset", "power", "timing"];
const USUAL_LIKELIHOOD: Record<Severity, number> = { error: 0.9, warning: 0.7, note: 0.3 };
const COMMON_LIKELIHOOD = 0.12;
/** How well a fault fits a word that may only be meant for its symptom. */
const LOOSE_FIT = 0.5;
/** No more notes than this come before an error or a warning that has the symptom. */
const MOST_NOTES_AHEAD = 2;

interface Suspect {
  finding: Finding;
  verdict: Verdict;
  explains: Symptom[];
  causes: string[];
  likelihood: number;
  needsSymptom: boolean;
}

function groupOf({ rule }: Pick<Finding, "rule">): string {
  return rule.split("/")[0];
}

export function explainsOf({ rule, report }: Verdict): Symptom[] {
  return report.explains ?? rule.explains;
}

/** 1 for the most typical of some symptoms, less for the others, and 0 for one that is not among them. */
export function fitOf(explains: readonly Symptom[], symptom: Symptom | undefined): number {
  const place = symptom ? explains.indexOf(symptom) : -1;
  return place < 0 ? 0 : Math.max(0.7, 1 - 0.1 * place);
}

export function looseFitOf(explains: readonly Symptom[], symptom: Symptom | undefined): number {
  const fitsLoosely = symptom && LOOSE_MEANINGS[symptom].some((word) => explains.includes(word));
  return fitOf(explains, symptom) || (fitsLoosely ? LOOSE_FIT : 0);
}

function suspectOf(verdict: Verdict, time: Timebase): Suspect {
  const { rule, report } = verdict;
  const { id = rule.id, severity, tick, count = 1, ticks = [], message, hint, source, common } = report;
  return {
    finding: {
      rule: id,
      severity,
      atS: secondsAt(time, tick),
      count,
      ...(ticks.length > 1 && { timesS: ticks.toSorted((a, b) => a - b).map((each) => secondsAt(time, each)) }),
      message,
      hint,
      source,
      ...(common && { common }),
    },
    verdict,
    explains: explainsOf(verdict),
    causes: report.causes ?? rule.causes ?? [],
    likelihood: report.likelihood ?? (common ? COMMON_LIKELIHOOD : USUAL_LIKELIHOOD[severity]),
    needsSymptom: report.needsSymptom === true,
  };
}

/** Whether a finding of this rule says that the picture is harmed, and not only that a limit is missed. */
export function isAboutPicture({ rule }: Pick<Finding, "rule">): boolean {
  const isElectrical = ["timing", "power", "reset", "ci"].includes(groupOf({ rule }));
  return !isElectrical || rule === "power/unwritten-ram-shown" || rule === "reset/held";
}

export function rank(finding: Finding): number {
  const { severity, rule, common } = finding;
  const breaksPicture = severity === "warning" && /^(wiring\/|panel\/|frame\/|power\/drive-voltage)/.test(rule);
  const missesLimit = severity === "error" && rule.startsWith("timing/");
  const weight = missesLimit ? (common ? 1.5 : 0.7) : breaksPicture ? 0.5 : SEVERITIES.indexOf(severity);
  return weight * 1000 + GROUP_ORDER.indexOf(groupOf(finding));
}

function leadsTo({ finding: cause, causes }: Suspect, { finding }: Suspect): boolean {
  if (cause.rule === finding.rule || cause.severity === "note") return false;
  // A warning does not hide an error, unless it is what garbled the bytes.
  const hides = SEVERITIES.indexOf(finding.severity) < SEVERITIES.indexOf(cause.severity);
  if (hides && !causes.includes("panel/")) return false;
  return causes.some((id) => (id.endsWith("/") ? finding.rule.startsWith(id) : finding.rule === id));
}

/** Of two that could each follow from the other, the one that comes first in `suspects` is the cause. */
function rootOf(suspect: Suspect, suspects: readonly Suspect[]): Suspect {
  const chain = [suspect];
  for (;;) {
    const last = chain[chain.length - 1];
    const yields = (other: Suspect) => leadsTo(last, other) && suspects.indexOf(last) < suspects.indexOf(other);
    const cause = suspects.find((other) => leadsTo(other, last) && !yields(other));
    if (!cause) return last;
    if (chain.includes(cause))
      return suspects.find((other) => chain.slice(chain.indexOf(cause)).includes(other)) ?? last;
    chain.push(cause);
  }
}

function chanceOf({ finding, explains, likelihood }: Suspect, symptom: Symptom | undefined): number {
  const isFault = finding.severity !== "note" && !finding.common;
  return likelihood * (isFault ? looseFitOf : fitOf)(explains, symptom);
}

function byGravity(a: Suspect, b: Suspect): number {
  return rank(a.finding) - rank(b.finding) || b.likelihood - a.likelihood || a.finding.atS - b.finding.atS;
}

/** Those that follow from no other, the gravest first. */
export function rootVerdicts(verdicts: readonly Verdict[]): Verdict[] {
  const time = { tickSeconds: 1, originS: 0, sampleTicks: 0, roundingTicks: 0 };
  const suspects = verdicts.map((verdict) => suspectOf(verdict, time)).sort(byGravity);
  return suspects.filter((suspect) => rootOf(suspect, suspects) === suspect).map(({ verdict }) => verdict);
}

/** The roots that explain the symptom, the likeliest first; then the gravest. Each is followed by what it caused. */
export function orderFindings(verdicts: readonly Verdict[], time: Timebase, symptom?: Symptom): Finding[] {
  const suspects = verdicts
    .map((verdict) => suspectOf(verdict, time))
    .filter((suspect) => !suspect.needsSymptom || chanceOf(suspect, symptom) > 0)
    .sort(byGravity);
  const roots = suspects.map((suspect) => rootOf(suspect, suspects));
  const ranked = suspects
    .filter((suspect, at) => roots[at] === suspect)
    .map((root) => {
      const effects = suspects.filter((suspect, at) => roots[at] === root && suspect !== root);
      // A cause also explains what its effects do.
      const byEffect = Math.max(0, ...effects.map((effect) => chanceOf(effect, symptom)));
      return { root, effects, chance: Math.max(chanceOf(root, symptom), Math.min(byEffect, root.likelihood)) };
    })
    .sort((a, b) => b.chance - a.chance);
  const fault = ranked.findIndex(({ root, chance }) => chance > 0 && root.finding.severity !== "note");
  if (fault > MOST_NOTES_AHEAD) ranked.splice(MOST_NOTES_AHEAD, 0, ...ranked.splice(fault, 1));
  return ranked.flatMap(({ root, effects, chance }) => [
    { ...root.finding, ...(chance > 0 && { explains: true as const }) },
    ...effects.map(({ finding }) => ({ ...finding, causedBy: root.finding.rule })),
  ]);
}
