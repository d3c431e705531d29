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

export function entryPasses(entry: ReportEntry, strict: boolean): boolean {
  return !("problem" in entry) && passes(entry.result, strict);
}

export function captureId(index: number): string {
  return `capture-${index + 1}`;
}
