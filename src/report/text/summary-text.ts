import { isUnsettled } from "../../analysis/result.ts";
import { printable } from "../../support/words.ts";
import { briefOf, describeRow, nameOf, type Outcome, type OutcomeWord, runVerdict, wordOf } from "../outcome.ts";
import { findingLines } from "./findings-text.ts";
import { paint, section, type Terminal, wrapped } from "./terminal.ts";

const WORD_WIDTH = "ERROR  ".length;
const NARROWEST_BRIEF = 20;

function painted(terminal: Terminal, word: OutcomeWord): string {
  return paint(terminal, word, word === "PASS" ? "green" : "red", "bold") + " ".repeat(WORD_WIDTH - word.length);
}

function listLines(terminal: Terminal, outcomes: readonly Outcome[], strict: boolean): string[] {
  const names = outcomes.map((outcome) => printable(nameOf(outcome)));
  const room = terminal.columns - WORD_WIDTH - NARROWEST_BRIEF - 2;
  const width = names.reduce((most, { length }) => (length <= room ? Math.max(most, length) : most), 0);
  return outcomes.flatMap((outcome, at) => {
    const title = painted(terminal, wordOf(outcome, strict)) + names[at].padEnd(width);
    const brief = "problem" in outcome ? "not checked" : briefOf(outcome.result);
    const indent = " ".repeat(WORD_WIDTH + width + 2);
    return names[at].length > width
      ? [title, ...wrapped(terminal, brief, indent)]
      : wrapped(terminal, brief, indent, `${title}  `);
  });
}

/** All that is not accepted of a capture that fails; of one that passes, only what panelscope.yaml needs to hear. */
function detailLines(terminal: Terminal, outcome: Outcome, strict: boolean): string[] {
  if ("problem" in outcome)
    return outcome.problem.split("\n").flatMap((line) => wrapped(terminal, printable(line), "  "));
  const fails = wordOf(outcome, strict) === "FAIL";
  const { findings, timing } = outcome.result;
  const shown = findings.filter(({ rule, accepted }) => !accepted && (fails || rule.startsWith("ci/")));
  const rows = (strict ? timing.filter(isUnsettled) : []).flatMap((row) =>
    wrapped(
      terminal,
      `${row.symbol}: ${describeRow(row)}.`,
      "  inconclusive ",
      `  ${paint(terminal, "inconclusive", "yellow", "bold")} `,
    ),
  );
  return [...findingLines(terminal, shown), ...(shown.length > 0 && rows.length > 0 ? [""] : []), ...rows];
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
