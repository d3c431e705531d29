/** Applies severities, waivers and expected findings to a result. */
import type { CaptureResult } from "../analysis/result.ts";
import { rank } from "../diagnose/causes.ts";
import { type Finding, SEVERITIES } from "../rules/finding.ts";
import { formatFigure, type TimingRow } from "../rules/timing/row.ts";
import { significant } from "../support/units.ts";
import { capitalized, counted, grouped } from "../support/words.ts";
import { ciFinding } from "./ci-rules.ts";
import type { Waiver } from "./config.ts";
import type { Expectation, Settings } from "./settings.ts";

type Acceptance = NonNullable<TimingRow["accepted"]>;

/** A bound copied from a report must hold the reading that it was printed from. */
const PRINTED_DIGITS = 4;

function openRows({ timing }: CaptureResult, rule: string): TimingRow[] {
  return timing.filter(
    ({ symbol, status }) => `timing/${symbol}` === rule && (status === "fail" || status === "inconclusive"),
  );
}

/** Says how a row goes beyond a waiver, if it does. */
function excessOf(row: TimingRow, waiver: Waiver): string | undefined {
  const sides = (["min", "max"] as const).flatMap((side) => {
    const bound = waiver[side];
    // A shortest period and a highest frequency are the same bound.
    const applies = bound && (bound.unit === row.unit ? side === row.bound : row.interval === "clockPeriod");
    return applies ? { side, ...bound } : [];
  });
  if (sides.length === 0)
    return `${capitalized(row.name)} misses its ${row.bound}imum, and the waiver gives no ${row.bound}.`;
  for (const { side, value, unit } of sides) {
    if (row.worst === null) continue;
    const [worst, bound] = [unit === row.unit ? row.worst : 1e6 / row.worst, value].map((figure) =>
      significant(figure, PRINTED_DIGITS),
    );
    if (side === "min" ? worst >= bound : worst <= bound) continue;
    const name = unit === row.unit ? row.name : unit === "kHz" ? "clock frequency" : "clock period";
    return `${capitalized(name)} reads ${formatFigure(worst, unit)} at its worst; the waiver accepts ${side === "min" ? "no less" : "no more"} than ${formatFigure(bound, unit)}.`;
  }
  return undefined;
}

function exceeded(result: CaptureResult, waiver: Waiver): Finding[] {
  const { rule, maxCount, source } = waiver;
  const found = result.findings.filter((finding) => finding.rule === rule);
  const count = found.reduce((sum, finding) => sum + finding.count, 0);
  const [excess] = [
    ...openRows(result, rule).flatMap((row) => (row.status === "fail" ? (excessOf(row, waiver) ?? []) : [])),
    ...(count > (maxCount ?? count)
      ? [`It occurs ${counted(count, "time")}; the waiver accepts ${grouped(maxCount ?? 0)}.`]
      : []),
  ];
  if (!excess) return [];
  const message = `${rule} is worse than its waiver allows. ${excess}`;
  const hint = "Undo what made it worse. If the new figure is acceptable too, move the waiver's bound.";
  return [ciFinding("ci/waiver-exceeded", { atS: found[0]?.atS ?? result.startS, message, hint, source })];
}

function missing(result: CaptureResult, { rule, source }: Expectation): Finding[] {
  if (result.findings.some((finding) => finding.rule === rule)) return [];
  const message = `${rule} is expected of this capture, and was not found.`;
  const hint = "If the fault was cured, remove the rule from expect. If not, check the capture and its module.";
  return [ciFinding("ci/missing-finding", { atS: result.startS, message, hint, source })];
}

export function isInUse({ rule }: Waiver, result: CaptureResult): boolean {
  return result.findings.some((finding) => finding.rule === rule) || openRows(result, rule).length > 0;
}

export function staleWaiver({ rule, source }: Waiver, result: CaptureResult, captures: number): Finding {
  const where =
    captures === 1 ? "this capture does not give it" : `none of the ${captures} captures that it covers gives it`;
  const unmeasured = result.timing.find(
    ({ symbol, status }) => `timing/${symbol}` === rule && status === "not-measured",
  );
  const why = unmeasured ? ` The row was not measured: ${unmeasured.reason}.` : "";
  const hint = "Remove the waiver, so that it cannot hide the fault's return.";
  return ciFinding("ci/stale-waiver", {
    atS: result.startS,
    message: `${rule} is waived, but ${where}.${why}`,
    hint,
    source,
  });
}

function isGraver(a: Finding, b: Finding): boolean {
  return SEVERITIES.indexOf(a.severity) < SEVERITIES.indexOf(b.severity);
}

/** A waiver reaches no further than its reason can: not to a graver finding, an unbounded row or an empty bus. */
function follows(finding: Finding, root: Finding, { kind }: Acceptance): boolean {
  return kind === "expected" || !(isGraver(finding, root) || /^timing\/|^capture\/no-traffic$/.test(finding.rule));
}

function rootOf({ causedBy }: Finding, findings: readonly Finding[]): Finding | undefined {
  return findings.find(({ rule }) => rule === causedBy);
}

/** A consequence is shown in brief under its root, so one that now matters more than the root has to stand alone. */
function inOrder(findings: readonly Finding[], isChanged: (finding: Finding) => boolean): Finding[] {
  const unlinked = findings.map((finding) => {
    const root = rootOf(finding, findings);
    const differs = root && (isGraver(finding, root) || finding.accepted?.reason !== root.accepted?.reason);
    return differs && (isChanged(root) || isChanged(finding)) ? { ...finding, causedBy: undefined } : finding;
  });
  // What explains the symptom is already in the order of its likelihood.
  const place = (finding: Finding) => (finding.explains ? -1 : rank(finding));
  const sorted = unlinked.toSorted((a, b) => place(a) - place(b));
  return sorted
    .filter(({ causedBy }) => !causedBy)
    .flatMap((root) => [root, ...sorted.filter((finding) => rootOf(finding, sorted) === root)]);
}

/** `added` are findings of the `ci/` group that were made elsewhere. */
export function accept(result: CaptureResult, settings: Settings, added: readonly Finding[]): CaptureResult {
  const { severity, waivers, expected } = settings;
  const isExpected = (rule: string) => expected.some((item) => item.rule === rule);
  const broken = waivers.filter((waiver) => !isExpected(waiver.rule) && exceeded(result, waiver).length > 0);
  const own = new Map<string, Acceptance>([
    ...waivers
      .filter((waiver) => !broken.includes(waiver))
      .map(({ rule, reason }) => [rule, { kind: "waiver", reason }] as const),
    ...expected.map(({ rule, reason }) => [rule, { kind: "expected", reason }] as const),
  ]);
  const graded = [
    ...result.findings,
    ...broken.flatMap((waiver) => exceeded(result, waiver)),
    ...expected.flatMap((item) => missing(result, item)),
    ...added,
  ].map((finding) => ({ ...finding, severity: severity[finding.rule] ?? finding.severity }));

  const acceptanceOf = (finding: Finding): Acceptance | undefined => {
    const root = rootOf(finding, graded);
    const inherited = root && own.get(root.rule);
    const mayInherit =
      inherited && follows(finding, root, inherited) && !broken.some(({ rule }) => rule === finding.rule);
    return own.get(finding.rule) ?? (mayInherit ? inherited : undefined);
  };
  const findings = graded.map((finding): Finding => {
    const accepted = acceptanceOf(finding);
    return accepted ? { ...finding, severity: "note", accepted: { ...accepted, severity: finding.severity } } : finding;
  });
  const timing = result.timing.map((row): TimingRow => {
    const rule = `timing/${row.symbol}`;
    const waiver = waivers.find((other) => other.rule === rule);
    if (row.status === "inconclusive" && waiver && !excessOf(row, waiver)) {
      return { ...row, accepted: { kind: "waiver", reason: waiver.reason } };
    }
    const accepted = row.status === "fail" && findings.find((finding) => finding.rule === rule)?.accepted;
    return accepted ? { ...row, accepted: { kind: accepted.kind, reason: accepted.reason } } : row;
  });
  const isChanged = (finding: Finding) => finding.accepted !== undefined || finding.rule in severity;
  return { ...result, timing, findings: inOrder(findings, isChanged) };
}
