import { appendFileSync, existsSync } from "node:fs";
import { resolve } from "node:path";
import { looksLikeCapture } from "../../capture/open.ts";
import { refuseToOverwrite } from "../../node/write-whole.ts";
import { pathFrom } from "../../project/patterns.ts";
import { checkJson } from "../../report/json.ts";
import type { Outcome } from "../../report/outcome.ts";
import { checkText, type TextOptions } from "../../report/text/check-text.ts";
import { summaryText } from "../../report/text/summary-text.ts";
import { InputError } from "../../support/input-error.ts";
import { printable } from "../../support/words.ts";
import { tell, terminalOf } from "../output.ts";

export type CheckFormat = "text" | "json" | "junit" | "github";

export async function refuseOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  for (const [at, file] of outputs.entries()) {
    refuseToOverwrite(file, inputs);
    // "--html *.vcd" would otherwise take the first capture for the report's name.
    if (existsSync(file) && (await looksLikeCapture(file))) {
      throw new InputError({
        file,
        cause: "a report would overwrite this capture",
        wayOut: "Name another output file.",
      });
    }
    if (outputs.slice(0, at).some((other) => resolve(other) === resolve(file))) {
      throw new InputError({ file, cause: "both reports have this name", wayOut: "Give each a file of its own." });
    }
  }
}

async function github(outcomes: readonly Outcome[], strict: boolean): Promise<string[]> {
  const { githubLog, stepSummary } = await import("../../report/github.ts");
  const { GITHUB_STEP_SUMMARY: summaryFile, GITHUB_WORKSPACE: workspace } = process.env;
  try {
    if (summaryFile) appendFileSync(summaryFile, stepSummary(outcomes, strict));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    tell(`panelscope: no step summary: ${printable(summaryFile ?? "")} cannot be written (${code}).`);
  }
  return githubLog(outcomes, strict, (path) => pathFrom(workspace || ".", path));
}

/** The lines for standard output. `github` also adds to the step summary, where the runner offers one. */
export async function formatted(
  format: CheckFormat,
  outcomes: readonly Outcome[],
  options: TextOptions,
): Promise<string[]> {
  const { strict } = options;
  if (format === "json") return [JSON.stringify(checkJson(outcomes, strict), null, 2)];
  if (format === "junit") return [(await import("../../report/junit.ts")).junitXml(outcomes, strict).trimEnd()];
  if (format === "github") return github(outcomes, strict);
  const [first] = outcomes;
  const terminal = terminalOf();
  if (outcomes.length === 1 && "result" in first) return checkText(terminal, first.result, options);
  const each = outcomes.flatMap((outcome) =>
    options.verbose && "result" in outcome ? [...checkText(terminal, outcome.result, options), ""] : [],
  );
  return [...each, ...summaryText(terminal, outcomes, strict)];
}
