import type { CaptureDetail } from "../../analysis/detail.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import { verdictOf } from "../phrases.ts";
import { html } from "./markup.ts";

export type ReportEntry = { result: CaptureResult; detail: CaptureDetail } | { file: string; problem: string };

export function htmlReport(entries: ReportEntry[], options: { strict: boolean }): string {
  const sections = entries.map((entry) => {
    if ("problem" in entry) return html`<h2>${entry.file}</h2><p>${entry.problem}</p>`;
    const { word, summary } = verdictOf(entry.result, options.strict);
    const findings = entry.result.findings.map(({ rule, message, hint }) => html`<li>${rule}: ${message} ${hint}</li>`);
    return html`<h2>${entry.result.file}</h2><p>${word}: ${summary}</p><ul>${findings}</ul>`;
  });
  return html`<!doctype html><meta charset="utf-8"><title>panelscope report</title>${sections}`.text;
}
