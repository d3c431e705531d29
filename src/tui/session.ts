import { type AnalyzeOptions, analyzeCapture } from "../analysis/analyze.ts";
import type { CaptureResult } from "../analysis/result.ts";
import { DATA_BUS, DATA_ROLES, isParallel, maskOf, roleLabel } from "../bus/roles.ts";
import { type Timebase, tickAt } from "../bus/timebase.ts";
import type { Capture } from "../capture/capture.ts";
import { builtInModules } from "../catalog/catalog.ts";
import type { Module } from "../controller/module.ts";
import { rolesIn } from "../identify/wiring/wiring.ts";
import type { CheckChoices } from "../project/settings.ts";
import { matchesWords } from "../report/text/module-list-text.ts";
import type { PowerCycle, PowerStep } from "../rules/power/step.ts";
import type { Spans } from "./store/spans.ts";
import { Trace } from "./store/trace.ts";

/** A row of the waveform: wires by their role bits, or labels. */
export type Lane = { name: string; mask: number; spans?: undefined } | { name: string; mask?: undefined; spans: Spans };

/** One analysis of a capture, with the lists that the panes show. It never changes. */
export interface Session {
  options: CheckChoices;
  result: CaptureResult;
  trace: Trace;
  time: Timebase;
  endTick: number;
  lanes: Lane[];
  steps: { cycle: PowerCycle; step: PowerStep }[];
  /** The modules to choose from. */
  modules: Module[];
}

export function modulesMatching({ modules }: Session, filter = ""): Module[] {
  return modules.filter((module) => matchesWords(module, filter.split(" ")));
}

function lanesOf({ plan, bytes, entries }: Trace): Lane[] {
  const roles = plan.capture.kind === "waveform" ? rolesIn(plan.wiring) : [];
  const wires = roles.flatMap((role): Lane[] => {
    if (role === "d0" && isParallel(plan.wiring.bus)) return [{ name: "D7-0", mask: DATA_BUS }];
    return DATA_ROLES.some((data) => data === role) ? [] : [{ name: roleLabel(role), mask: maskOf([role]) }];
  });
  return [...wires, { name: "byte", spans: bytes }, { name: "cmd", spans: entries }];
}

/** `onPass` is called once the options have been accepted, before memory is taken for the new trace. */
export async function loadSession(
  capture: Capture,
  options: CheckChoices,
  { onProgress, onPass }: Pick<AnalyzeOptions, "onProgress"> & { onPass?: () => void } = {},
): Promise<Session> {
  const passes: Trace[] = [];
  const result = await analyzeCapture(capture, { ...options, lookAlikes: true, onProgress }, (plan, panel) => {
    onPass?.();
    passes.pop()?.release();
    passes.push(new Trace(plan, panel));
    return passes[0].listener;
  });
  const [trace] = passes;
  const { time, bench } = trace.plan;
  const builtIn = await builtInModules();
  const isOwn = options.module !== undefined && !builtIn.some(({ id }) => id === options.module?.toLowerCase());
  return {
    options,
    result,
    trace,
    time,
    endTick: tickAt(time, result.endS),
    lanes: lanesOf(trace),
    steps: result.power.flatMap((cycle) => cycle.steps.map((step) => ({ cycle, step }))),
    modules: [...(isOwn ? [bench.module] : []), ...builtIn.filter(({ id }) => !isOwn || id !== bench.module.id)],
  };
}
