import type { Occurrences } from "../bus/occurrences.ts";
import type { WordLog } from "../bus/word-log.ts";
import { commandFor, commandSetting } from "../controller/commands.ts";
import type { Registers } from "../controller/datasheet.ts";
import type { Module } from "../controller/module.ts";
import type { Picture } from "../controller/picture.ts";
import type { Bench } from "../identify/bench.ts";
import { hexBytes } from "../support/words.ts";
import type { Finding } from "./finding.ts";
import type { Observations, PanelObservations } from "./observe/observations.ts";
import type { Symptom } from "./symptoms.ts";

/** What a rule found. One report gives one cause, in at most 600 characters with its hint. */
export interface Report extends Pick<Finding, "severity" | "message" | "hint" | "source" | "common"> {
  tick: number;
  count?: number;
  /** Of each occurrence, in any order, for the viewer to step through. */
  ticks?: readonly number[];
  /** In place of the rule's own, where they depend on what was seen. */
  id?: string;
  explains?: Symptom[];
  causes?: string[];
  /** From 0 to 1: how often this is the cause, for someone who sees its symptom. By default it follows the severity. */
  likelihood?: number;
  /** The traffic is legal, so this note is given only to someone who names one of its symptoms. */
  needsSymptom?: boolean;
  /** What the chip would get once this is put right, from which the picture after the fix is drawn. */
  repaired?: { caption: string } & ({ words: WordLog } | { picture(): Picture });
  /** The registers that the cure sets, for the same purpose. */
  afterFix?: Registers;
  /** The glass ends dark because of it, whatever it showed before. */
  darkens?: boolean;
}

const LONGEST_REPORT = 600;

export function fits({ message, hint }: Pick<Report, "message" | "hint">): boolean {
  return message.length + 1 + hint.length <= LONGEST_REPORT;
}

export interface Rule<Seen = Observations> {
  id: string;
  /** Its row in docs/rules.md, which `npm run manual` writes. */
  manual: { severity: string; cause: string; cure: string };
  /** What it can do to the glass, the most typical first. */
  explains: Symptom[];
  /** The rules that can follow from it. An id that ends in a slash is a whole group. */
  causes?: string[];
  check(seen: Seen): Report | Report[] | undefined;
}

export type PanelRule = Rule<PanelObservations>;

export interface Verdict {
  rule: Omit<Rule, "check">;
  report: Report;
}

export function verdictsOf<Seen>(rules: readonly Rule<Seen>[], seen: Seen): Verdict[] {
  return rules.flatMap((rule) => [rule.check(seen) ?? []].flat().map((report) => ({ rule, report })));
}

/** The rules that some files export. */
export function rulesIn<Seen = Observations>(...files: Record<string, unknown>[]): Rule<Seen>[] {
  const isRule = (value: unknown): value is Rule<Seen> =>
    typeof value === "object" && value !== null && "check" in value;
  return files.flatMap((file) => Object.values(file).filter(isRule));
}

/** What follows when the chip gets other bytes than the driver meant. */
export const GARBLED = [
  "command/",
  "panel/",
  "frame/",
  "spi/shifted-bits",
  "power/unwritten-ram-shown",
  "power/display-off-first",
  "capture/unknown-controller",
];

/** The source of a finding that is about the capture itself, and no datasheet's requirement. */
export const OWN_ANALYSIS = "panelscope's reading of the capture";

/** The command that gives a register this value, and otherwise repeats what the driver last sent. */
export function sendFor(
  { bench, watch, setUp }: PanelObservations,
  register: string,
  value: number,
  others = watch.settled().registers,
): string {
  const { controller } = bench.module;
  const spec = commandSetting(controller, register);
  return hexBytes(commandFor(controller, register, value, others, spec && setUp.last.get(spec)?.bytes));
}

export function tableSource({ module }: Bench): string {
  return `${module.controller.document}, command table`;
}

export function glassSource({ id, controller }: Module): string {
  return `${controller.document}, RAM mapping; the glass of ${id}`;
}

/** The time and count of a report. */
export function when({ firstTick, count, ticks }: Occurrences): Required<Pick<Report, "tick" | "count" | "ticks">> {
  return { tick: firstTick, count, ticks };
}
