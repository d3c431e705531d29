import type { UnpoweredInputs } from "../../bus/unpowered-inputs.ts";
import { Footprint } from "../../controller/footprint.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Bench } from "../../identify/bench.ts";
import type { BusPlan } from "../../identify/bus-plan.ts";
import type { Replay } from "../../identify/replay.ts";
import type { PowerTimeline } from "../power/timeline.ts";
import type { TimingEvidence } from "../timing/readings.ts";
import type { TimingRow } from "../timing/row.ts";
import { CommandWatch } from "./command-watch.ts";
import { PanelWatch } from "./panel-watch.ts";

/** What the words alone show. */
export interface PanelObservations {
  bench: Bench;
  panel: Panel;
  commands: CommandWatch;
  watch: PanelWatch;
  footprint: Footprint;
}

/** All that a pass over the capture has left for the rules to judge. */
export interface Observations extends PanelObservations, Replay {
  plan: BusPlan;
  /** Commands and data bytes that reached the chip. */
  received: number;
  power: PowerTimeline;
  unpowered: UnpoweredInputs;
  evidence: TimingEvidence;
  timing: TimingRow[];
}

/** They are complete once the panel has ended. */
export function observePanel(panel: Panel, bench: Bench): PanelObservations {
  const observers = {
    commands: new CommandWatch(panel),
    watch: new PanelWatch(panel),
    footprint: new Footprint(panel),
  };
  panel.observe(...Object.values(observers));
  return { bench, panel, ...observers };
}
