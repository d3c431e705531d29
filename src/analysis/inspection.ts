import { Measurements } from "../bus/measurements.ts";
import { VDD } from "../bus/roles.ts";
import { medianLength } from "../bus/tally.ts";
import { UndrivenInputs } from "../bus/undriven-inputs.ts";
import { UnpoweredInputs } from "../bus/unpowered-inputs.ts";
import type { EdgeBatch } from "../capture/capture.ts";
import { applicableLimits } from "../controller/limits.ts";
import type { Panel } from "../controller/panel.ts";
import type { Replay } from "../identify/replay.ts";
import { isAliased } from "../rules/capture/trust.ts";
import { type Observations, observePanel, type PanelObservations } from "../rules/observe/observations.ts";
import { PowerTimeline } from "../rules/power/timeline.ts";
import { judgeLimits } from "../rules/timing/verdict.ts";
import { significant } from "../support/units.ts";
import type { Plan } from "./plan.ts";

/** The mean of the periods near the median, which is finer than any one of them. */
function clockHzOf({ decoder }: Replay, { time }: Plan): number | null {
  const lengths = decoder?.measurements.tallies.clockPeriod.lengths() ?? [];
  const median = medianLength(lengths);
  if (median === undefined || time.untimed) return null;
  const near = lengths.filter(([length]) => Math.abs(length - median) <= 1.5 * time.sampleTicks);
  const [ticks, periods] = near.reduce(([sum, n], [length, count]) => [sum + length * count, n + count], [0, 0]);
  return significant(periods / (ticks * time.tickSeconds), 4);
}

/** Watches one pass over the capture for the rules. */
export class Inspection {
  readonly ofPanel: PanelObservations;
  private readonly power: PowerTimeline;
  private readonly undriven: UndrivenInputs;
  private readonly unpowered = new UnpoweredInputs();

  constructor(
    private readonly plan: Plan,
    panel: Panel,
  ) {
    this.ofPanel = observePanel(panel, plan.bench);
    this.undriven = new UndrivenInputs(plan.bench.bus, plan.bench.probed);
    this.power = new PowerTimeline(panel, plan.bench);
    panel.observe(this.power.events);
  }

  rows(batch: EdgeBatch): void {
    this.undriven.feed(batch);
    if (this.plan.bench.probed & VDD) this.unpowered.feed(batch);
  }

  /** To be called once the panel has ended. */
  conclude(replay: Replay): Observations {
    const { plan, ofPanel, power, unpowered } = this;
    const { bench, commands, panel } = ofPanel;
    power.conclude(replay.analog);
    const measurements = replay.decoder?.measurements ?? new Measurements();
    const evidence = { measurements, analog: replay.analog, aliased: isAliased(replay, bench) };
    const timing = judgeLimits(applicableLimits(bench.module.timing, bench.bus, bench.vdd), evidence, bench);
    const received = commands.commands + commands.dataBytes + commands.strayBytes + panel.owed.length;
    return {
      ...ofPanel,
      ...replay,
      plan,
      received,
      power,
      unpowered,
      undriven: this.undriven,
      evidence,
      timing,
      clockHz: clockHzOf(replay, plan),
    };
  }
}
