import { isUnsettled } from "../../analysis/result.ts";
import { printable } from "../../support/words.ts";
import { briefOf, describeRow, nameOf, type Outcome, type OutcomeWord, runVerdict, wordOf } from "../outcome.ts";
import { symptomAdvice } from "../verdict.ts";
import { findingLines } from "./findings-text.ts";
import { paint, section, type Terminal, WORD_TONES, wrapped } from "./terminal.ts";

const WORD_WIDTH = "ERROR  ".length;
const NARROWEST_BRIEF = 50;

function painted(terminal: Terminal, word: OutcomeWord): string {
  return paint(terminal, word, WORD_TONES[word], "bold") + " ".repeat(WORD_WIDTH - word.length);
}

function listLines(terminal: Terminal, outcomes: readonly Outcome[], strict: boolean): string[] {
  const names = outcomes.map((outcome) => printable(nameOf(outcome)));
  const room = terminal.columns - WORD_WIDTH - NARROWEST_BRIEF - 2;
  const width = names.reduce((most, { length }) => Math.max(most, length), 0);
  const isNarrow = width > room;
  return outcomes.flatMap((outcome, at) => {
    const title = painted(terminal, wordOf(outcome, strict)) + names[at].padEnd(width);
    const brief = "problem" in outcome ? "not checked" : briefOf(outcome.result);
    return isNarrow
      ? [
          title.trimEnd(),
          ...wrapped(terminal, brief, " ".repeat(WORD_WIDTH)).map((line) => paint(terminal, line, "dim")),
        ]
      : wrapped(terminal, brief, " ".repeat(WORD_WIDTH + width + 2), `${title}  `);
  });
}

/** All that is not accepted of a capture that fails; of another, its warnings, its symptom and what is about panelscope.yaml. */
function detailLines(terminal: Terminal, outcome: Outcome, strict: boolean): string[] {
  if ("problem" in outcome)
    return outcome.problem.split("\n").flatMap((line) => wrapped(terminal, printable(line), "  "));
  const fails = wordOf(outcome, strict) === "FAIL";
  const { findings, timing } = outcome.result;
  const shown = findings.filter(
    ({ rule, accepted, severity, explains }) =>
      !accepted && (fails || explains || severity === "warning" || rule.startsWith("ci/")),
  );
  const rows = (strict ? timing.filter(isUnsettled) : []).flatMap((row) =>
    wrapped(
      terminal,
      `${row.symbol}: ${describeRow(row)}.`,
      "  inconclusive ",
      `  ${paint(terminal, "inconclusive", "yellow", "bold")} `,
    ),
  );
  const advice = symptomAdvice(outcome.result);
  return [findingLines(terminal, shown, outcome.result), rows, advice ? wrapped(terminal, advice, "  ") : []]
    .filter(({ length }) => length > 0)
    .flatMap((lines, at) => (at > 0 ? ["", ...lines] : lines));
}

/** Several captures: a line each, what went wrong, and one verdict. */
export function summaryText(terminal: Terminal, outcomes: readonly Outcome[], strict: boolean): string[] {
  const { word, summary } = runVerdict(outcomes, strict);
  const configs = new Set(outcomes.flatMap((outcome) => ("result" in outcome && outcome.result.config?.file) || []));
  return [
    ...[...configs].map((file) => paint(terminal, `Settings from ${printable(file)}`, "dim")),
    ...listLines(terminal, outcomes, strict),
    ...outcomes.flatMap((outcome) =>
      section(terminal, printable(nameOf(outcome)), detailLines(terminal, outcome, strict)),
    ),
    "",
    ...wrapped(terminal, summary, " ".repeat(WORD_WIDTH), painted(terminal, word)),
  ];
}
