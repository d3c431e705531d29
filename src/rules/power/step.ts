import { ANALYZER_CLOCK_ERROR } from "../../bus/fast-run.ts";
import { maskOf, type Role } from "../../bus/roles.ts";
import type { Timebase } from "../../bus/timebase.ts";
import type { Course } from "../../capture/capture.ts";
import { commandFor } from "../../controller/commands.ts";
import type { PowerSequence, PowerStepName } from "../../controller/module.ts";
import type { Bench } from "../../identify/bench.ts";
import { hexBytes } from "../../support/words.ts";
import { SEVERITIES } from "../finding.ts";
import type { CycleEvents, SupplyRail } from "../observe/power-log.ts";
import type { Report, Rule } from "../rule.ts";

export const STEP_STATUSES = ["met", "broken", "not-observed"] as const;
export type StepStatus = (typeof STEP_STATUSES)[number];

/** One step of the module's power order, as the capture shows it. */
export interface PowerStep {
  step: PowerStepName | "wait";
  phase: "up" | "down";
  label: string;
  status: StepStatus;
  /** When it happened; for a wait, when it began. */
  atS: number | null;
  /** When a wait ended. */
  untilS?: number;
  /** What was seen, or what to probe. */
  detail: string;
  /** The finding that a broken step gave. */
  rule?: string;
}

export interface PowerCycle {
  /** `capture` is whatever was going on when the capture began. */
  kind: CycleEvents["kind"];
  atS: number;
  source: string;
  steps: PowerStep[];
}

export interface Outcome {
  status: StepStatus;
  tick?: number;
  detail: string;
  rule?: string;
}

/** One cycle, with all that is needed to judge its steps. */
export interface CycleContext {
  cycle: CycleEvents;
  sequence: PowerSequence;
  rail: SupplyRail;
  /** The capture holds the panel's start, so a step that it lacks was left out. */
  sawStart: boolean;
  /** Of the rails that are analog. */
  courses: Partial<Record<SupplyRail, Course>>;
  bench: Bench;
  reports: TimelineReports;
}

export function met(tick: number, detail = ""): Outcome {
  return { status: "met", tick, detail };
}

export function notObserved(detail: string): Outcome {
  return { status: "not-observed", detail };
}

/** For a time that `lastsAtLeast` could not judge. */
export function tooClose({ untimed, isLowerBound }: Timebase, elapsed: string): Outcome {
  if (isLowerBound) return notObserved("a bus log shows only the least time that passed");
  return notObserved(untimed ?? `${elapsed}: too close to judge at this sample rate`);
}

/** The chip's own command for a state, in hexadecimal. */
export function commandText({ module }: Bench, register: "display" | "asleep", value: number): string {
  return hexBytes(commandFor(module.controller, register, value));
}

/** A rule that is judged with each power cycle. */
export function timelineRule(declared: Omit<Rule, "check">): Rule {
  const rule: Rule = { ...declared, check: ({ power }) => power.reports.get(rule) };
  return rule;
}

/** A repeat adds to the count of the first report, whose words are kept unless the repeat is graver or likelier. */
export class TimelineReports extends Map<Rule, Report> {
  add(rule: Rule, report: Report): void {
    const earlier = this.get(rule);
    const isGraver = !earlier || SEVERITIES.indexOf(report.severity) < SEVERITIES.indexOf(earlier.severity);
    const isLikelier = report.severity === earlier?.severity && (report.likelihood ?? 0) > (earlier.likelihood ?? 0);
    this.set(rule, {
      ...(isGraver || isLikelier ? report : earlier),
      count: 1 + (earlier?.count ?? 0),
      ticks: [...(earlier?.ticks ?? []), report.tick].slice(0, 1000),
    });
  }
}

/** Files the report, and returns the broken step. */
export function broken(
  { reports, sequence }: CycleContext,
  rule: Rule,
  report: Omit<Report, "source"> & { source?: string },
): Outcome {
  reports.add(rule, { source: sequence.source, ...report });
  return { status: "broken", tick: report.tick, detail: report.message, rule: rule.id };
}

export function isProbed({ probed }: Bench, role: Role): boolean {
  return (probed & maskOf([role])) !== 0;
}

export function railName({ module }: Bench, rail: "vdd" | SupplyRail): string {
  return module.rails[rail]?.name ?? rail.toUpperCase();
}

/** Holds a measured time against a minimum, as the timing rows are. */
export function lastsAtLeast(time: Timebase, ticks: number, leastSeconds: number): StepStatus {
  const least = (leastSeconds / time.tickSeconds) * (1 - 1e-12);
  if (time.untimed) return time.isLowerBound && ticks >= least ? "met" : "not-observed";
  const error = time.sampleTicks > 0 ? time.sampleTicks + least * ANALYZER_CLOCK_ERROR : 0;
  return ticks - error >= least ? "met" : ticks + error < least ? "broken" : "not-observed";
}
