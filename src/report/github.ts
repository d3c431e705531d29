/** GitHub Actions: workflow commands for the log, and Markdown for the step summary. */

import { isUnsettled } from "../analysis/result.ts";
import type { Finding } from "../rules/finding.ts";
import { utf8 } from "../support/bytes.ts";
import { formatTime } from "../support/units.ts";
import { counted, printable } from "../support/words.ts";
import { describeRow, isFatal, nameOf, OUTCOME_WORDS, type Outcome, runVerdict, wordOf } from "./outcome.ts";
import { ACCEPTED_WORDS, describeBus } from "./phrases.ts";
import { symptomAdvice, verdictOf } from "./verdict.ts";
import { isWaivable, waiverEntries } from "./waiver.ts";

/** GitHub drops a step's whole summary beyond 1 MiB. */
const MOST_SUMMARY_BYTES = 1_000_000;
/** Of each level, in one step. The rest are only in the log. */
const ANNOTATIONS_SHOWN = 10;
const LEVELS = ["error", "warning", "notice"] as const;
const MARKS = { PASS: "✅", WARN: "⚠️", FAIL: "❌", ERROR: "⛔" };

interface Annotation {
  level: (typeof LEVELS)[number];
  title: string;
  lines: string[];
  file?: string;
}

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}

function command({ level, title, lines, file }: Annotation): string {
  const properties = `${file === undefined ? "" : `file=${escaped(file, /[%:,]/g)},`}title=${escaped(title, /[%:,]/g)}`;
  return `::${level} ${properties}::${lines.map((line) => escaped(line, /%/g)).join("%0A")}`;
}

/** One for each root cause, since GitHub shows only the first few of a step. */
function annotationsOf(outcome: Outcome, strict: boolean): Annotation[] {
  if ("problem" in outcome)
    return [{ level: "error", title: "Could not be checked", lines: outcome.problem.split("\n") }];
  const { file, findings, timing } = outcome.result;
  const open = findings.filter(({ accepted }) => !accepted);
  const roots = open.filter(({ causedBy }) => !open.some(({ rule }) => rule === causedBy));
  const ofFindings = roots.map((root): Annotation => {
    const consequences = open.filter(({ causedBy }) => causedBy === root.rule);
    const fails = [root, ...consequences].some((finding) => isFatal(finding, strict));
    return {
      level: fails ? "error" : root.severity === "warning" ? "warning" : "notice",
      title: root.rule,
      lines: [
        `${file} at ${formatTime(root.atS)}: ${root.message}`,
        `Fix: ${root.hint}`,
        `Source: ${root.source}`,
        ...consequences.map(({ rule, message }) => `Also ${rule}: ${message}`),
        ...(isWaivable(root)
          ? ["To accept it, add this under waive: in panelscope.yaml.", ...waiverEntries(root, outcome.result)]
          : []),
      ],
    };
  });
  const rows = timing.filter(isUnsettled).map((row) => `${row.symbol}: ${describeRow(row)}.`);
  const lines = [`${file}: the capture cannot settle these rows.`, ...rows];
  const advice = symptomAdvice(outcome.result);
  return [
    ...ofFindings,
    ...(advice ? [{ level: "notice" as const, title: "Symptom", lines: [`${file}: ${advice}`] }] : []),
    ...(rows.length > 0
      ? [{ level: strict ? ("error" as const) : ("notice" as const), title: "Inconclusive timing", lines }]
      : []),
  ];
}

/** Where a level has too many, the last that GitHub shows says so. */
function withOverflowNotes(all: readonly Annotation[]): Annotation[] {
  return all.flatMap((note) => {
    const { level } = note;
    const ofLevel = all.filter((other) => other.level === level);
    if (ofLevel.length <= ANNOTATIONS_SHOWN || note !== ofLevel[ANNOTATIONS_SHOWN - 1]) return note;
    const title = counted(ofLevel.length - ANNOTATIONS_SHOWN + 1, `more ${level}`);
    const lines = [
      `GitHub shows only ${ANNOTATIONS_SHOWN} annotations of a level. All ${ofLevel.length} are in this step's log and its summary.`,
    ];
    return [{ level, title, lines }, note];
  });
}

/** Names appear only inside a command, where they cannot start another. `locate` gives a path in the repository. */
export function githubLog(outcomes: readonly Outcome[], strict: boolean, locate: (path: string) => string): string[] {
  const { word, summary } = runVerdict(outcomes, strict);
  const all = outcomes.flatMap((outcome) =>
    annotationsOf(outcome, strict).map((note) => ({ ...note, file: locate(outcome.path) })),
  );
  return [...withOverflowNotes(all).map(command), `${word}  ${summary}`];
}

function markdown(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~$#@!]|:(?=\S)|(?<=www)\./g, "\\$&");
}

function tableRow(cells: readonly string[]): string {
  return `| ${cells.map(markdown).join(" | ")} |`;
}

function findingItem({ rule, severity, message, hint, causedBy, accepted }: Finding): string {
  const label = accepted ? `${ACCEPTED_WORDS[accepted.kind]} ${accepted.severity}` : severity;
  const after = causedBy ? "" : accepted ? ` **Reason:** ${markdown(accepted.reason)}` : ` **Fix:** ${markdown(hint)}`;
  return `${causedBy ? "  " : ""}- **${label}** ${markdown(rule)}: ${markdown(message)}${after}`;
}

function detailOf(outcome: Outcome, strict: boolean): string[] {
  const items =
    "problem" in outcome
      ? [`- ${outcome.problem.split("\n").map(markdown).join("<br>")}`]
      : [
          ...outcome.result.findings.map(findingItem),
          ...[symptomAdvice(outcome.result) ?? []].flat().map((advice) => `- ${markdown(advice)}`),
          ...outcome.result.timing
            .filter(isUnsettled)
            .map((row) => `- **inconclusive** ${markdown(`${row.symbol}: ${describeRow(row)}`)}`),
        ];
  return items.length === 0
    ? []
    : ["", `### ${MARKS[wordOf(outcome, strict)]} ${markdown(nameOf(outcome))}`, "", ...items];
}

export function stepSummary(outcomes: readonly Outcome[], strict: boolean): string {
  const { word, summary } = runVerdict(outcomes, strict);
  const passed = (outcome: Outcome) => OUTCOME_WORDS.indexOf(wordOf(outcome, strict));
  const failuresFirst = outcomes.toSorted((a, b) => passed(a) - passed(b));
  const rows = failuresFirst.map((outcome) => {
    const verdict = wordOf(outcome, strict);
    const lead = [`${MARKS[verdict]} ${verdict}`, nameOf(outcome)];
    if ("problem" in outcome) return tableRow([...lead, "", "", "not checked", "", ""]);
    const { result } = outcome;
    const { picture, datasheet, counts } = verdictOf(result);
    return tableRow([...lead, result.module, describeBus(result), picture, datasheet, counts]);
  });
  const lines = [
    `## panelscope: ${word}`,
    "",
    summary,
    "",
    tableRow(["Verdict", "Capture", "Module", "Bus", "Picture", "Datasheet", "Findings"]),
    "|---|---|---|---|---|---|---|",
    ...rows,
    ...failuresFirst.flatMap((outcome) => detailOf(outcome, strict)),
  ];
  let bytes = 0;
  const fitting = lines.filter((line) => {
    bytes += utf8(line).length + 1;
    return bytes <= MOST_SUMMARY_BYTES;
  });
  const rest = fitting.length < lines.length ? ["", "The rest is left out, to stay within GitHub's limit."] : [];
  return `${[...fitting, ...rest].join("\n")}\n\n`;
}
