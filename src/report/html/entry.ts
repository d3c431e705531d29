import type { CaptureDetail } from "../../analysis/detail.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import { OUTCOME_WORDS, wordOf } from "../outcome.ts";

export interface UnreadableEntry {
  file: string;
  problem: string;
}

export type ReportEntry = { result: CaptureResult; detail: CaptureDetail } | UnreadableEntry;

export function entryFile(entry: ReportEntry): string {
  return "problem" in entry ? entry.file : entry.result.file;
}

/** Each entry with the id of its article, the gravest first. */
export function rankedEntries(entries: readonly ReportEntry[], strict: boolean) {
  return entries
    .map((entry, index) => ({ entry, id: `capture-${index + 1}`, place: OUTCOME_WORDS.indexOf(wordOf(entry, strict)) }))
    .sort((a, b) => a.place - b.place);
}
