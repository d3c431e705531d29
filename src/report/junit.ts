import { XMLBuilder } from "fast-xml-parser";
import { type CaptureResult, isUnsettled } from "../analysis/result.ts";
import type { Finding } from "../rules/finding.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import { formatTime } from "../support/units.ts";
import { counted, printable } from "../support/words.ts";
import { describeRow, isFatal, nameOf, type Outcome } from "./outcome.ts";
import { ACCEPTED_WORDS, STATUS_WORDS } from "./phrases.ts";
import { symptomAdvice, verdictOf } from "./verdict.ts";

interface Case {
  name: string;
  /** Left out for a case that passes. */
  status?: "failure" | "error" | "skipped";
  message?: string;
  detail?: string[];
}

/** XML cannot hold these even as references. */
function xmlText(text: string): string {
  return printable(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

function findingDetail({ severity, atS, count, message, hint, source, causedBy, accepted }: Finding): string[] {
  return [
    `${accepted?.severity ?? severity} at ${formatTime(atS)}, ${counted(count, "time")}: ${message}`,
    ...(accepted ? [`${ACCEPTED_WORDS[accepted.kind]}: ${accepted.reason}`] : []),
    ...(causedBy ? [`Follows from ${causedBy}.`] : []),
    `Fix: ${hint}`,
    `Source: ${source}`,
  ];
}

/** What is waived was not met, so it is skipped. What is expected is the test's own claim, so it passes. */
function findingsCase(name: string, findings: readonly Finding[], strict: boolean): Case {
  const detail = findings.flatMap(findingDetail);
  const fatal = findings.find((finding) => isFatal(finding, strict));
  if (fatal) return { name, status: "failure", message: fatal.message, detail };
  const waiver = findings.find(({ accepted }) => accepted?.kind === "waiver")?.accepted;
  return waiver ? { name, status: "skipped", message: `waived: ${waiver.reason}`, detail } : { name, detail };
}

function rowCase(row: TimingRow, findings: readonly Finding[], strict: boolean): Case {
  const rule = `timing/${row.symbol}`;
  const name = `${rule} (${row.name}, ${row.bound})`;
  if (row.status === "fail")
    return findingsCase(
      name,
      findings.filter((finding) => finding.rule === rule),
      strict,
    );
  if (row.status === "pass") return { name, detail: [describeRow(row)] };
  const waived = row.accepted ? `; waived: ${row.accepted.reason}` : "";
  const message = `${STATUS_WORDS[row.status]}: ${describeRow(row)}${waived}`;
  return { name, status: strict && isUnsettled(row) ? "failure" : "skipped", message };
}

/** A rule that gave nothing has a case only if it certainly ran: many need a channel that the capture may lack. */
function casesOf({ timing, findings, config }: CaptureResult, strict: boolean): Case[] {
  const inRows = timing.filter(({ status }) => status === "fail").map(({ symbol }) => `timing/${symbol}`);
  const compared = config?.picture?.status === "match" ? ["ci/picture-mismatch"] : [];
  const rules = new Set([...findings.map(({ rule }) => rule), "capture/no-traffic", ...compared]);
  const ofRule = (rule: string) => findings.filter((finding) => finding.rule === rule);
  const cases = [
    ...[...rules].filter((rule) => !inRows.includes(rule)).map((rule) => findingsCase(rule, ofRule(rule), strict)),
    ...timing.map((row) => rowCase(row, findings, strict)),
  ];
  const explaining = findings.flatMap(({ rule, explains }) =>
    explains ? cases.filter(({ name }) => name.split(" ")[0] === rule) : [],
  );
  return [...new Set([...explaining, ...cases])];
}

function tally(cases: readonly Case[]) {
  const count = (status: Case["status"]) => cases.filter((other) => other.status === status).length;
  return { $tests: cases.length, $failures: count("failure"), $errors: count("error"), $skipped: count("skipped") };
}

function caseElement({ name, status, message = "", detail = [] }: Case, outcome: Outcome) {
  const text = detail.map(xmlText).join("\n") || undefined;
  const isFault = status === "failure" || status === "error";
  return {
    $name: xmlText(name),
    $classname: xmlText(nameOf(outcome)),
    $file: xmlText(outcome.path),
    ...(status && {
      [status]: { $message: xmlText(message), "#text": isFault ? (text ?? xmlText(message)) : undefined },
    }),
    "system-out": isFault ? undefined : text,
  };
}

function propertiesOf(result: CaptureResult, strict: boolean) {
  const { word, picture, datasheet } = verdictOf(result, strict);
  const values = { verdict: word, picture, datasheet, symptom: result.symptom?.word, advice: symptomAdvice(result) };
  return {
    property: Object.entries(values).flatMap(([name, value]) => (value ? { $name: name, $value: xmlText(value) } : [])),
  };
}

/** A suite for each capture. It holds no dates or durations, so that the same captures give the same bytes. */
export function junitXml(outcomes: readonly Outcome[], strict: boolean): string {
  const suites = outcomes.map((outcome): Case[] => {
    if ("result" in outcome) return casesOf(outcome.result, strict);
    const detail = outcome.problem.split("\n");
    return [{ name: "can be checked", status: "error", message: detail[0], detail }];
  });
  const builder = new XMLBuilder({
    ignoreAttributes: false,
    attributeNamePrefix: "$",
    format: true,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  return builder.build({
    "?xml": { $version: "1.0", $encoding: "UTF-8" },
    testsuites: {
      $name: "panelscope",
      ...tally(suites.flat()),
      testsuite: outcomes.map((outcome, at) => ({
        $name: xmlText(nameOf(outcome)),
        ...tally(suites[at]),
        properties: "result" in outcome ? propertiesOf(outcome.result, strict) : undefined,
        testcase: suites[at].map((testCase) => caseElement(testCase, outcome)),
      })),
    },
  });
}
