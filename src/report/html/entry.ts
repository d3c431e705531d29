import type { CaptureDetail } from "../../analysis/detail.ts";
import { type CaptureResult, passes } from "../../analysis/result.ts";

export interface UnreadableEntry {
  file: string;
  problem: string;
}

export type ReportEntry = { result: CaptureResult; detail: CaptureDetail } | UnreadableEntry;

export function entryFile(entry: ReportEntry): string {
  return "problem" in entry ? entry.file : entry.result.file;
}

function entryPasses(entry: ReportEntry, strict: boolean): boolean {
  return !("problem" in entry) && passes(entry.result, strict);
}

export function overallWord(entries: readonly ReportEntry[], strict: boolean): "PASS" | "FAIL" | "ERROR" {
  if (entries.some((entry) => "problem" in entry)) return "ERROR";
  return entries.every((entry) => entryPasses(entry, strict)) ? "PASS" : "FAIL";
}

/** Each entry with the id of its article, those that do not pass first. */
export function rankedEntries(entries: readonly ReportEntry[], strict: boolean) {
  return entries
    .map((entry, index) => ({ entry, id: `capture-${index + 1}`, passed: entryPasses(entry, strict) }))
    .sort((a, b) => Number(a.passed) - Number(b.passed));
}
