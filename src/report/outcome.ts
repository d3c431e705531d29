/** One run of `check` over any number of captures, and the wording that its reports share. */
import { type CaptureResult, isUnsettled, passes } from "../analysis/result.ts";
import type { Finding } from "../rules/finding.ts";
import { formatFigure, type TimingRow } from "../rules/timing/row.ts";
import { counted } from "../support/words.ts";
import { ACCEPTED_WORDS } from "./phrases.ts";

/** `path` is the file that stands for the capture, which may have several. */
export type Outcome = { path: string; result: CaptureResult } | { path: string; file: string; problem: string };

export type OutcomeWord = "PASS" | "FAIL" | "ERROR";

export function wordOf(outcome: Outcome, strict: boolean): OutcomeWord {
  return "problem" in outcome ? "ERROR" : passes(outcome.result, strict) ? "PASS" : "FAIL";
}

export function nameOf(outcome: Outcome): string {
  return "problem" in outcome ? outcome.file : outcome.result.file;
}

export function runVerdict(outcomes: readonly Outcome[], strict: boolean): { word: OutcomeWord; summary: string } {
  const count = (word: OutcomeWord) => outcomes.filter((outcome) => wordOf(outcome, strict) === word).length;
  const [passed, failed, unread] = [count("PASS"), count("FAIL"), count("ERROR")];
  const parts = [`${passed} passed`, failed > 0 && `${failed} failed`, unread > 0 && `${unread} could not be checked`];
  return {
    word: unread > 0 ? "ERROR" : failed > 0 ? "FAIL" : "PASS",
    summary: `${counted(outcomes.length, "capture")}: ${parts.filter(Boolean).join(", ")}${strict ? " (--strict)" : ""}`,
  };
}

/** Whether this finding alone would fail its capture. */
export function isFatal(finding: Finding, strict: boolean): boolean {
  return !passes({ findings: [finding], timing: [] }, strict);
}

/** A capture in a few words, such as "1 warning, 2 waived, picture matches". */
export function briefOf({ findings, timing, config }: CaptureResult): string {
  const open = findings.filter(({ accepted }) => !accepted);
  const unsettled = timing.filter(isUnsettled).length;
  const parts = [
    ...(["error", "warning", "note"] as const).map((severity) => {
      const count = open.filter((finding) => finding.severity === severity).length;
      return count > 0 && counted(count, severity);
    }),
    unsettled > 0 && `${unsettled} inconclusive`,
    ...(["waiver", "expected"] as const).map((kind) => {
      const accepted = [...findings, ...timing.filter(({ status }) => status === "inconclusive")];
      const count = accepted.filter((item) => item.accepted?.kind === kind).length;
      return count > 0 && `${count} ${ACCEPTED_WORDS[kind]}`;
    }),
    config?.picture?.status === "match" && "picture matches",
  ];
  return parts.filter(Boolean).join(", ") || "no findings";
}

/** A row's figures and, where it has one, the reason for its status. */
export function describeRow({ name, bound, limit, unit, worst, uncertainty, reason }: TimingRow): string {
  const error = uncertainty ? ` ± ${formatFigure(uncertainty, unit)}` : "";
  const reading = worst === null ? "" : ` reads ${formatFigure(worst, unit)}${error}`;
  return `${name}${reading}, ${bound}imum ${formatFigure(limit, unit)}${reason ? `; ${reason}` : ""}`;
}
