import { analyze } from "../../analysis/analyze.ts";
import { compare } from "../../analysis/compare.ts";
import { diffText } from "../../report/text/diff-text.ts";
import { type CaptureFlags, captureOptions } from "../capture-flags.ts";
import { print, terminalOf } from "../output.ts";
import { withProgress } from "../progress.ts";

/** Exits with 1 only for an error in the second capture that the first does not have. */
export async function diff(firstFile: string, secondFile: string, flags: CaptureFlags): Promise<number> {
  const options = captureOptions(flags);
  const first = await withProgress(firstFile, (onProgress) => analyze(firstFile, { ...options, onProgress }));
  // Both boards carry the same panel, and the one that works is the better guide to which.
  const module = options.module ?? first.module;
  const second = await withProgress(secondFile, (onProgress) =>
    analyze(secondFile, { ...options, module, onProgress }),
  );
  const comparison = compare(first, second);
  await print(diffText(terminalOf(), first, second, comparison));
  return comparison.findings.second.some(({ severity }) => severity === "error") ? 1 : 0;
}
