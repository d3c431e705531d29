import { analyze } from "../../analysis/analyze.ts";
import { passes } from "../../analysis/result.ts";
import { resultJson, SCHEMA_VERSION } from "../../report/json.ts";
import { checkText } from "../../report/text/check-text.ts";
import { refuseToOverwrite, writeWhole } from "../../support/write-whole.ts";
import { type CaptureFlags, captureOptions } from "../capture-flags.ts";
import { print, terminalOf } from "../output.ts";
import { withProgress } from "../progress.ts";

export interface CheckFlags extends CaptureFlags {
  format: "text" | "json";
  strict?: boolean;
  html?: string;
}

export async function check(paths: string[], flags: CheckFlags): Promise<number> {
  const { strict = false } = flags;
  const results = [];
  if (flags.html) {
    refuseToOverwrite(flags.html, paths);
    const { analyzeForReport } = await import("../../analysis/detail.ts");
    const { htmlReport } = await import("../../report/html/report.ts");
    const entries = [];
    for (const path of paths) entries.push(await analyzeForReport([path], captureOptions(flags)));
    writeWhole(flags.html, htmlReport(entries, { strict }));
    results.push(...entries.map(({ result }) => result));
  }
  for (const path of flags.html ? [] : paths) {
    results.push(await withProgress(path, (onProgress) => analyze(path, { ...captureOptions(flags), onProgress })));
  }
  const passed = results.every((result) => passes(result, strict));
  process.exitCode = passed ? 0 : 1;
  if (flags.format === "json")
    await print([JSON.stringify({ schemaVersion: SCHEMA_VERSION, captures: results.map(resultJson) }, null, 2)]);
  else await print(results.flatMap((result) => checkText(terminalOf(), result, strict)));
  return process.exitCode;
}
