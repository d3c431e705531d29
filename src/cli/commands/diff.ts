import { analyze } from "../../analysis/analyze.ts";
import { compare } from "../../analysis/compare.ts";
import type { CaptureOptions } from "../../identify/options.ts";
import { diffText } from "../../report/text/diff-text.ts";
import type { CaptureFlags } from "../capture-flags.ts";
import { withOptions } from "../configured.ts";
import { print, terminalOf } from "../output.ts";
import { withProgress } from "../progress.ts";

/** Exits with 1 only for an error in the second capture that the first does not have. */
export async function diff(firstFile: string, secondFile: string, flags: CaptureFlags): Promise<number> {
  const read = (file: string, options: CaptureOptions) =>
    withProgress(file, (onProgress) => analyze(file, { ...options, onProgress }));
  const { first, module } = await withOptions([firstFile], flags, async (options) => {
    const first = await read(firstFile, options);
    // Both boards carry the same panel, and the one that works is the better guide to which.
    return { first, module: options.module ?? first.module };
  });
  const second = await withOptions([secondFile], flags, (options) => read(secondFile, { ...options, module }));
  const comparison = compare(first, second);
  await print(diffText(terminalOf(), first, second, comparison));
  return comparison.findings.second.some(({ severity }) => severity === "error") ? 1 : 0;
}
