import { ANALYZER_CLOCK_ERROR } from "../bus/fast-run.ts";
import { maskOf, type Role } from "../bus/roles.ts";
import type { Timebase } from "../bus/timebase.ts";
import type { PowerSequence, PowerStepName } from "../controller/module.ts";
import type { Bench, FindingLog } from "./finding.ts";
import type { CycleEvents, SupplyRail } from "./power-log.ts";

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
  bench: Bench;
  log: FindingLog;
}

export function met(tick: number, detail = ""): Outcome {
  return { status: "met", tick, detail };
}

export function notObserved(detail: string): Outcome {
  return { status: "not-observed", detail };
}

/** Logs the finding, and returns the broken step. */
export function broken(
  { log, sequence }: CycleContext,
  rule: Parameters<FindingLog["add"]>[0],
  report: Omit<Parameters<FindingLog["add"]>[1], "source"> & { source?: string },
): Outcome {
  log.add(rule, { source: sequence.source, ...report });
  return { status: "broken", tick: report.tick, detail: report.message, rule };
}

export function isProbed({ probed }: Bench, role: Role): boolean {
  return (probed & maskOf([role])) !== 0;
}

export function railName({ module }: Bench, rail: "vdd" | SupplyRail): string {
  return module.rails[rail]?.name ?? rail.toUpperCase();
}

/** Holds a measured time against a minimum, as the timing rows are. */
export function lastsAtLeast(time: Timebase, ticks: number, leastSeconds: number): StepStatus {
  if (time.untimed) return "not-observed";
  const least = (leastSeconds / time.tickSeconds) * (1 - 1e-12);
  const error = time.sampleTicks > 0 ? time.sampleTicks + least * ANALYZER_CLOCK_ERROR : 0;
  return ticks - error >= least ? "met" : ticks + error < least ? "broken" : "not-observed";
}
