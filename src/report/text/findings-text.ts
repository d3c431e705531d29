import type { Finding, Severity } from "../../rules/finding.ts";
import { formatTime } from "../../support/units.ts";
import { capitalized, firstSentence, grouped, printable } from "../../support/words.ts";
import { ACCEPTED_WORDS } from "../phrases.ts";
import { paint, type Terminal, type Tone, wrapped } from "./terminal.ts";

export const SEVERITY_TONES: Record<Severity, Tone> = { error: "red", warning: "yellow", note: "cyan" };

export function findingTitle(terminal: Terminal, { severity, rule, atS, count }: Finding): string {
  const when = `at ${formatTime(atS)}${count > 1 ? `, ${grouped(count)} times` : ""}`;
  return `${paint(terminal, severity, SEVERITY_TONES[severity], "bold")} ${paint(terminal, rule, "bold")} ${paint(terminal, when, "dim")}`;
}

function acceptedLabel({ kind, severity }: NonNullable<Finding["accepted"]>): string {
  return `${capitalized(ACCEPTED_WORDS[kind])} ${severity}:`;
}

/** Root causes in full, each with its consequences in brief. */
export function findingLines(terminal: Terminal, findings: readonly Finding[]): string[] {
  const labelled = (label: string, text: string) =>
    wrapped(terminal, printable(text), `    ${label} `, `    ${paint(terminal, label, "bold")} `);
  const dim = (lines: string[]) => lines.map((line) => paint(terminal, line, "dim"));
  const isRoot = ({ causedBy }: Finding) => !findings.some(({ rule }) => rule === causedBy);
  return findings
    .filter(isRoot)
    .flatMap((finding, index) => [
      ...(index > 0 ? [""] : []),
      `  ${findingTitle(terminal, finding)}`,
      ...wrapped(terminal, printable(finding.message), "    "),
      ...(finding.accepted ? labelled(acceptedLabel(finding.accepted), finding.accepted.reason) : []),
      ...labelled("Fix:", finding.hint),
      ...dim(wrapped(terminal, printable(finding.source), "    Source: ")),
      ...dim(
        findings
          .filter(({ causedBy }) => causedBy === finding.rule)
          .flatMap(({ rule, message }) => wrapped(terminal, `${rule}: ${printable(firstSentence(message))}`, "    ↳ ")),
      ),
    ]);
}
