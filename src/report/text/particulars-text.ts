/** What `check` prints above the picture: what it read, what it assumed, and the timing and the power order. */
import { platform } from "#platform";
import type { CaptureResult } from "../../analysis/result.ts";
import { shellQuoted } from "../../support/shell.ts";
import { formatSampleRate } from "../../support/units.ts";
import { counted, listed, printable } from "../../support/words.ts";
import {
  describeBus,
  describeModule,
  describeRecording,
  describeResolution,
  describeRoles,
  describeStatuses,
  describeTraffic,
  describeVdd,
  powerSteps,
} from "../phrases.ts";
import { powerLines } from "./power-text.ts";
import { paint, section, type Terminal, table, wrapped } from "./terminal.ts";
import { timingLines } from "./timing-text.ts";

type Row = [label: string, text: string];

const LABEL_WIDTH = "Traffic".length;

/** Flags that can be pasted: lines are joined as a shell joins them, and a long --map is given in several. */
function flagLines({ columns }: Terminal, { flags, map }: CaptureResult, lead: string): string[] {
  const text = printable(flags);
  const at = text.indexOf(" --map ");
  // cmd and PowerShell have no way in common to continue a line.
  if (at < 0 || platform.isWindows || lead.length + text.length <= columns) return [lead + text];
  const lineOf = (pairs: string[]) => `${" ".repeat(lead.length)}--map ${printable(shellQuoted(pairs.join(",")))}`;
  const groups: string[][] = [];
  for (const [role, channel] of Object.entries(map)) {
    const [last, pair] = [groups.at(-1), `${role}=${channel}`];
    if (last && `${lineOf([...last, pair])} \\`.length <= columns) last.push(pair);
    else groups.push([pair]);
  }
  return [lead + text.slice(0, at), ...groups.map(lineOf)].join(" \\\n").split("\n");
}

function rowLines(terminal: Terminal, rows: readonly Row[]): string[] {
  const cells = rows
    .filter(([, text]) => text !== "")
    .map(([label, text]) => [{ text: label.padEnd(LABEL_WIDTH), tones: ["dim" as const] }, printable(text)]);
  return table(terminal, cells, "ll");
}

function readLines(terminal: Terminal, result: CaptureResult): string[] {
  const roles = result.mapSource === "option" ? undefined : describeRoles(result);
  const chose = result.moduleSource === "traffic" || roles !== undefined;
  const flags = chose ? flagLines(terminal, result, "  Flags    ") : [];
  return [
    ...rowLines(terminal, [
      ["Capture", `${describeRecording(result)}, ${describeResolution(result)}`],
      ["Module", `${describeModule(result)}; VDD ${describeVdd(result)}`],
      ["Bus", describeBus(result) + (roles ? `; ${roles}` : "")],
      ["Traffic", describeTraffic(result)],
    ]),
    ...flags.map((line) => line.replace("Flags", paint(terminal, "Flags", "dim"))),
  ];
}

function timingInBrief({ timing }: CaptureResult): string {
  const measured = timing.filter(({ status }) => status !== "not-measured");
  const unsettled = timing.filter(({ status }) => status === "inconclusive");
  const rate = Math.max(0, ...unsettled.map(({ settlingRateHz = 0 }) => settlingRateHz));
  const symbols = listed([...new Set(unsettled.map(({ symbol }) => symbol))]);
  const way = unsettled.every(({ settlingRateHz }) => settlingRateHz)
    ? `; ${formatSampleRate(rate)} should settle that`
    : "";
  return describeStatuses(measured) + (unsettled.length > 0 ? ` (${symbols}${way})` : "");
}

function powerInBrief(result: CaptureResult): string {
  const [met, broken] = [powerSteps(result, "met"), powerSteps(result, "broken")];
  return [met.length > 0 && `${counted(met.length, "step")} met`, broken.length > 0 && `not met: ${listed(broken)}`]
    .filter(Boolean)
    .join("; ");
}

/** Each sentence says what was not checked, and after a colon why. */
function unseenInBrief({ notChecked, timing }: CaptureResult): string {
  const subjects = notChecked.map((text) =>
    text
      .split(":")[0]
      .replace(/\.$/, "")
      .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase()),
  );
  const unmeasured = timing.filter(({ status }) => status === "not-measured").length;
  const rows = unmeasured > 0 && unmeasured < timing.length ? [counted(unmeasured, "timing row")] : [];
  return [...subjects, ...rows].join("; ");
}

function bulleted(terminal: Terminal, sentences: readonly string[]): string[] {
  return sentences.flatMap((sentence) => wrapped(terminal, printable(sentence), "  - "));
}

export function particularLines(terminal: Terminal, result: CaptureResult, verbose: boolean): string[] {
  const hasTraffic = result.start !== "no-traffic";
  if (!verbose) {
    return [
      ...readLines(terminal, result),
      ...rowLines(terminal, [
        ["Assumed", result.assumptions.join(" ")],
        ["Timing", timingInBrief(result)],
        ["Power", hasTraffic ? powerInBrief(result) : ""],
        ["Unseen", unseenInBrief(result)],
      ]),
      paint(terminal, "  --verbose prints the tables, and what to probe.", "dim"),
    ];
  }
  return [
    ...readLines(terminal, result),
    ...section(terminal, "Assumed", bulleted(terminal, result.assumptions)),
    ...section(terminal, "Not checked", bulleted(terminal, result.notChecked)),
    ...section(terminal, "Timing", result.resolutionSource === "none" ? [] : timingLines(terminal, result.timing)),
    ...section(terminal, "Power order", hasTraffic ? powerLines(terminal, result.power) : []),
  ];
}
