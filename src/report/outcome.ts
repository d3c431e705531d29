/** One run of `check` over any number of captures, and the wording that its reports share. */
import { type CaptureResult, passes } from "../analysis/result.ts";
import type { Finding } from "../rules/finding.ts";
import { formatFigure, type TimingRow } from "../rules/timing/row.ts";
import { counted } from "../support/words.ts";
import { type VerdictWord, verdictOf, verdictWord } from "./verdict.ts";

/** `path` is the file that stands for the capture, which may have several. */
export type Outcome = { path: string; result: CaptureResult } | { path: string; file: string; problem: string };

export type OutcomeWord = VerdictWord | "ERROR";

/** The gravest first. */
export const OUTCOME_WORDS = ["ERROR", "FAIL", "WARN", "PASS"] as const;
export const EXIT_STATUSES: Record<OutcomeWord, number> = { PASS: 0, WARN: 0, FAIL: 1, ERROR: 2 };

type Judged = { result: CaptureResult } | { problem: string };

export function wordOf(outcome: Judged, strict: boolean): OutcomeWord {
  return "problem" in outcome ? "ERROR" : verdictWord(outcome.result, strict);
}

export function nameOf(outcome: Outcome): string {
  return "problem" in outcome ? outcome.file : outcome.result.file;
}

export function runVerdict(outcomes: readonly Judged[], strict: boolean): { word: OutcomeWord; summary: string } {
  const count = (word: OutcomeWord) => outcomes.filter((outcome) => wordOf(outcome, strict) === word).length;
  const [unread, failed, warned, passed] = OUTCOME_WORDS.map(count);
  const parts = [
    `${passed + warned} passed${warned > 0 ? ` (${warned} with warnings)` : ""}`,
    failed > 0 && `${failed} failed`,
    unread > 0 && `${unread} could not be checked`,
  ];
  return {
    word: OUTCOME_WORDS.find((word) => count(word) > 0) ?? "PASS",
    summary: `${counted(outcomes.length, "capture")}: ${parts.filter(Boolean).join(", ")}${strict ? " (--strict)" : ""}`,
  };
}

/** Whether this finding alone would fail its capture. */
export function isFatal(finding: Finding, strict: boolean): boolean {
  return !passes({ findings: [finding], timing: [] }, strict);
}

/** A capture in a few words, such as "picture: as expected; datasheet: 7 checks met". */
export function briefOf(result: CaptureResult): string {
  const { picture, datasheet, counts } = verdictOf(result);
  return `picture: ${picture}; datasheet: ${datasheet}${result.findings.length > 0 ? `; ${counts}` : ""}`;
}

/** A row's figures and, where it has one, the reason for its status. */
export function describeRow({ name, bound, limit, unit, worst, uncertainty, reason }: TimingRow): string {
  const error = uncertainty ? ` ± ${formatFigure(uncertainty, unit)}` : "";
  const reading = worst === null ? "" : ` reads ${formatFigure(worst, unit)}${error}`;
  return `${name}${reading}, ${bound}imum ${formatFigure(limit, unit)}${reason ? `; ${reason}` : ""}`;
}
