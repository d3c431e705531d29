import { ROLE_BITS } from "../../bus/roles.ts";
import { durationOf, secondsAt } from "../../bus/timebase.ts";
import type { AnalogSummary } from "../../capture/capture.ts";
import { type PowerStepName, type PowerStepSpec, powerSequence } from "../../controller/module.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Bench } from "../../identify/bench.ts";
import { formatDuration } from "../../support/units.ts";
import { type CycleEvents, PowerLog } from "../observe/power-log.ts";
import { tooEarly } from "../reset/pulse.ts";
import {
  broken,
  type CycleContext,
  lastsAtLeast,
  met,
  notObserved,
  type Outcome,
  type PowerCycle,
  type PowerStep,
  railName,
  TimelineReports,
  tooClose,
} from "./step.ts";
import { gapLabel, judgeGap } from "./waits.ts";
import { DOWN_STEPS, vccDischarge } from "./way-down.ts";
import { UP_STEPS, vccSettle } from "./way-up.ts";

/** Later cycles are judged too, but not listed. */
export const CYCLES_LISTED = 32;
/** Cycles wait for the analog rails, which are known only at the end. Beyond this many, they are judged without. */
const MOST_CYCLES_KEPT = 4096;

/** Waking from sleep repeats only the end of the power-up order. */
const WAKE_STEPS: PowerStepName[] = ["supply-on", "display-on"];

export function stepLabel(step: PowerStepName, vdd: string, supply: string): string {
  const labels: Record<PowerStepName, string> = {
    "vdd-on": `${vdd} on`,
    reset: "reset pulse",
    "display-off": "display off",
    "set-up": "set-up",
    clear: "clear RAM",
    "supply-on": `${supply} on`,
    "sleep-out": "sleep out",
    "display-on": "display on",
    "sleep-in": "sleep in",
    "pump-off": "pump off",
    "supply-off": `${supply} off`,
    "vdd-off": `${vdd} off`,
  };
  return labels[step];
}

function labelIn({ bench, rail }: CycleContext, step: PowerStepName): string {
  return stepLabel(step, railName(bench, "vdd"), railName(bench, rail));
}

function judgeWait(
  context: CycleContext,
  spec: PowerStepSpec,
  since: PowerStepName,
  from: Outcome,
  to: Outcome,
): Outcome {
  const { time } = context.bench;
  const unseen = [from, to].find(({ tick }) => tick === undefined);
  if (from.tick === undefined || to.tick === undefined) return notObserved(unseen?.detail ?? "");
  // A step that was left out has been reported, and has no time of its own to wait from.
  if (from.status === "broken" && from.tick === to.tick) return notObserved("the step before it is missing");
  const seconds = (spec.waitMs ?? 0) / 1000;
  const elapsed = durationOf(time, to.tick - from.tick);
  const status = lastsAtLeast(time, to.tick - from.tick, seconds);
  if (status === "met") return met(from.tick, elapsed);
  if (status === "not-observed") return tooClose(time, elapsed);
  const [first, second, wait] = [labelIn(context, since), labelIn(context, spec.step), formatDuration(seconds)];
  const rule = spec.step === "reset" ? tooEarly : spec.step.endsWith("-off") ? vccDischarge : vccSettle;
  const purpose = rule === vccDischarge ? "the panel to discharge" : "the supply to settle";
  return broken(context, rule, {
    severity: spec.typical ? "warning" : "error",
    tick: from.tick,
    message: `Only ${elapsed} passed from ${first} to ${second}; ${wait} is ${spec.typical ? "typical" : "required"} for ${purpose}.`,
    hint: `Wait ${wait} between ${first} and ${second}.`,
  });
}

/** The wait before a reset ends as RES falls. Where RES is low from power-up on, only its release can end it. */
function beginning({ cycle: { reset, startTick } }: CycleContext, step: PowerStepName): number | undefined {
  return step === "reset" && reset && reset.fell > startTick ? reset.fell : undefined;
}

function judgePhase(context: CycleContext, phase: PowerStep["phase"], specs: readonly PowerStepSpec[]): PowerStep[] {
  const judges = phase === "up" ? UP_STEPS : DOWN_STEPS;
  const outcomes = new Map<PowerStepName, Outcome>();
  const at = (tick: number | undefined) => (tick === undefined ? null : secondsAt(context.bench.time, tick));
  const stepOf = (step: PowerStep["step"], label: string, { status, tick, detail, rule }: Outcome): PowerStep => ({
    step,
    phase,
    label,
    status,
    atS: at(tick),
    detail,
    rule,
  });
  return specs.flatMap((spec, index) => {
    const outcome = judges[spec.step]?.(context) ?? notObserved(`not a step of power-${phase}`);
    outcomes.set(spec.step, outcome);
    const step = stepOf(spec.step, labelIn(context, spec.step), outcome);
    const since = spec.since ?? specs[index - 1]?.step;
    const from = outcomes.get(since);
    if (spec.waitMs === undefined || !from) return [step];
    const until = { ...outcome, tick: beginning(context, spec.step) ?? outcome.tick };
    const wait = judgeWait(context, spec, since, from, until);
    const untilS = wait.tick === undefined ? undefined : (at(until.tick) ?? undefined);
    return [{ ...stepOf("wait", `wait ${formatDuration(spec.waitMs / 1000)}`, wait), untilS }, step];
  });
}

/** Puts the datasheet's waits among the steps, each after the last one that began before it. */
function withGaps(context: CycleContext, steps: PowerStep[]): PowerStep[] {
  const { cycle, bench } = context;
  const all = [...steps];
  const gaps = cycle.isSuperseded ? [] : [...cycle.gaps.values()];
  for (const gap of gaps.sort((a, b) => a.fromTick - b.fromTick)) {
    const { status, detail, rule } = judgeGap(context, gap);
    if (gap.wait.frames) continue;
    const [atS, untilS] = [gap.fromTick, gap.next.startTick].map((tick) => secondsAt(bench.time, tick));
    const place = all.findLastIndex((step) => step.atS !== null && step.atS <= atS);
    const next = place < 0 ? all.findIndex((step) => step.atS !== null) : place + 1;
    const phase = all[place]?.phase ?? "up";
    const label = gapLabel(context, gap);
    all.splice(Math.max(0, next), 0, { step: "wait", phase, label, status, atS, untilS, detail, rule });
  }
  return all;
}

/** Judges each power cycle against the module's own order. */
export class PowerTimeline {
  readonly cycles: PowerCycle[] = [];
  readonly events: PowerLog;
  readonly reports = new TimelineReports();
  total = 0;
  private ended: [cycle: CycleEvents, isLast: boolean][] = [];

  constructor(
    private readonly panel: Panel,
    private readonly bench: Bench,
  ) {
    this.events = new PowerLog(panel, bench, (cycle, isLast) => {
      if (this.ended.push([cycle, isLast]) === MOST_CYCLES_KEPT) this.conclude([]);
    });
  }

  /** Judges the cycles that have ended. `analog` is by role bit. */
  conclude(analog: readonly (AnalogSummary | undefined)[]): void {
    const courses = { vcc: analog[ROLE_BITS.vcc]?.course, vbat: analog[ROLE_BITS.vbat]?.course };
    for (const [cycle, isLast] of this.ended) this.judge(cycle, isLast, courses);
    this.ended = [];
  }

  private judge(cycle: CycleEvents, isLast: boolean, courses: CycleContext["courses"]): void {
    const { bench, reports } = this;
    const sequence = powerSequence(bench.module, cycle.supply);
    const sawStart = cycle.kind !== "capture" || this.panel.start.kind === "cold";
    const context: CycleContext = {
      cycle,
      sequence,
      rail: cycle.rail,
      sawStart,
      courses,
      bench,
      reports,
    };
    const up = sequence.up.filter(({ step }) => cycle.kind !== "wake" || WAKE_STEPS.includes(step));
    const down = judgePhase(context, "down", sequence.down);
    // A cycle that ends in a reset or a wake is not expected to go all the way down.
    const steps = withGaps(context, [
      ...judgePhase(context, "up", up),
      ...down.filter(({ status }) => isLast || status !== "not-observed"),
    ]);
    if (this.total++ < CYCLES_LISTED) {
      this.cycles.push({
        kind: cycle.kind,
        atS: secondsAt(bench.time, cycle.startTick),
        source: sequence.source,
        steps,
      });
    }
  }
}
