import { type AnalyzeOptions, analyze } from "../../analysis/analyze.ts";
import type { CaptureDetail } from "../../analysis/detail.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import { findModule } from "../../catalog/catalog.ts";
import { type Picture, type Rotation, rotated } from "../../controller/picture.ts";
import { writeWhole } from "../../node/write-whole.ts";
import { type Checked, inputsOf, runCheck } from "../../project/run-check.ts";
import { findTargets } from "../../project/targets.ts";
import type { ReportEntry } from "../../report/html/report.ts";
import { EXIT_STATUSES, type Outcome, runVerdict } from "../../report/outcome.ts";
import { InputError } from "../../support/input-error.ts";
import { counted, printable } from "../../support/words.ts";
import { type CaptureFlags, captureOptions, type RotateFlag, rotationOf } from "../capture-flags.ts";
import { print, tell } from "../output.ts";
import { withProgress } from "../progress.ts";
import { type CheckFormat, formatted, refuseOutputs } from "./check-output.ts";

export interface CheckFlags extends CaptureFlags, RotateFlag {
  format: CheckFormat;
  html?: string;
  junit?: string;
  strict?: boolean;
  verbose?: boolean;
  update?: boolean;
}

interface Analysed {
  result: CaptureResult;
  detail?: CaptureDetail;
}

async function analyzed(files: string[], options: AnalyzeOptions): Promise<Analysed> {
  return { result: await analyze(files, options) };
}

function withPicturesTurned(result: CaptureResult, degrees: Rotation): CaptureResult {
  const turned = <T extends { picture: Picture }>(holder: T): T => ({
    ...holder,
    picture: rotated(holder.picture, degrees),
  });
  const { meant, frames, lookAlikes } = result;
  return {
    ...turned(result),
    meant: meant && turned(meant),
    frames: frames.map(turned),
    lookAlikes: lookAlikes.map(turned),
  };
}

function outcomeOf(checked: Checked<Analysed>): Outcome {
  const { name, files } = checked.target;
  const [path = name] = files;
  if ("analysed" in checked) return { path, result: checked.analysed.result };
  const { error } = checked;
  const problem =
    error instanceof InputError
      ? error.printableMessage
      : `${printable(`${name}: internal error: ${error}`)}\nThis is a fault in panelscope. Check this capture alone with PANELSCOPE_DEBUG=1, and report what it prints.`;
  return { path, file: name, problem };
}

async function writeHtml(path: string, checked: Checked<Analysed>[], strict: boolean): Promise<void> {
  const entries = checked.flatMap((item): ReportEntry | [] => {
    const outcome = outcomeOf(item);
    if ("problem" in outcome) return { file: outcome.file, problem: outcome.problem };
    return "analysed" in item && item.analysed.detail ? { result: outcome.result, detail: item.analysed.detail } : [];
  });
  writeWhole(path, (await import("../../report/html/report.ts")).htmlReport(entries, { strict }));
}

export async function check(paths: string[], flags: CheckFlags): Promise<number> {
  const { format, html, junit, strict = false, update = false } = flags;
  const options = captureOptions(flags);
  // A mistyped flag is one mistake, not one for each capture.
  if (options.module !== undefined) await findModule(options.module);
  const found = await findTargets(paths, flags.config);
  const { targets, hasFolder } = found;
  const outputs = [html, junit].filter((path) => path !== undefined);
  if (outputs.length > 0) await refuseOutputs(outputs, inputsOf(targets, options));

  const analyzeOne = html === undefined ? analyzed : (await import("../../analysis/detail.ts")).analyzeForReport;
  const checked = await withProgress(
    targets.length === 1 ? targets[0].name : counted(targets.length, "capture"),
    (onProgress) => runCheck<Analysed>(found, { flags: options, update, analyze: analyzeOne, onProgress }),
  );
  // A CI job on a folder gets its report even when the folder holds nothing readable.
  const wantsReport = hasFolder && (format !== "text" || outputs.length > 0);
  if (checked.length === 1 && "error" in checked[0] && !wantsReport) throw checked[0].error;

  // Expected pictures have been compared by now, as the glass has them.
  for (const item of checked) {
    if ("analysed" in item) item.analysed.result = withPicturesTurned(item.analysed.result, rotationOf(flags));
  }
  const outcomes = checked.map(outcomeOf);
  const status = EXIT_STATUSES[runVerdict(outcomes, strict).word];
  // A closed pipe ends the process at once, so the status and the files come before any printing.
  process.exitCode = status;
  if (html !== undefined) await writeHtml(html, checked, strict);
  if (junit !== undefined) writeWhole(junit, `${(await formatted("junit", outcomes, { strict })).join("\n")}\n`);
  const lines = await formatted(format, outcomes, { strict, verbose: flags.verbose });
  if (format !== "text" || !process.stdout.isTTY) {
    for (const outcome of outcomes) if ("problem" in outcome) complain(outcome.problem, format);
  }
  await print(lines);
  for (const path of outputs) tell(`Wrote ${printable(path)}`);
  return status;
}

/** GitHub reads commands from standard error too, and its annotation already holds the message. */
function complain(problem: string, format: CheckFormat): void {
  if (format !== "github") tell(`panelscope: ${problem}`);
}
