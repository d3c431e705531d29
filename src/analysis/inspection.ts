import { Measurements } from "../bus/measurements.ts";
import { VDD } from "../bus/roles.ts";
import { UnpoweredInputs } from "../bus/unpowered-inputs.ts";
import type { EdgeBatch } from "../capture/capture.ts";
import type { Panel } from "../controller/panel.ts";
import type { Replay } from "../identify/replay.ts";
import { checkDcChannel, checkSampling, checkTraffic, checkTruncation, isAliased } from "../rules/capture-rules.ts";
import { foldCauses } from "../rules/causes.ts";
import { CommandRules } from "../rules/command-rules.ts";
import { type Finding, FindingLog } from "../rules/finding.ts";
import { checkGeometry } from "../rules/geometry-rules.ts";
import { checkI2c, checkSpikes } from "../rules/i2c-rules.ts";
import { checkInputLevels, checkRails, checkUnpoweredInputs } from "../rules/level-rules.ts";
import { checkLight } from "../rules/light-rules.ts";
import { checkController } from "../rules/module-fit.ts";
import { PanelWatch } from "../rules/panel-watch.ts";
import { PowerTimeline } from "../rules/power-timeline.ts";
import { checkBytesInReset } from "../rules/reset-rules.ts";
import { checkSpi } from "../rules/spi-rules.ts";
import type { TimingRow } from "../rules/timing-row.ts";
import { checkTiming } from "../rules/timing-rules.ts";
import type { Plan } from "./plan.ts";

/** Attaches every rule to a panel for one pass, and gathers their findings at its end. */
export class Inspection {
  readonly commands: CommandRules;
  readonly watch: PanelWatch;
  readonly power: PowerTimeline;
  private readonly log: FindingLog;
  private readonly unpowered = new UnpoweredInputs();

  constructor(
    private readonly plan: Plan,
    private readonly panel: Panel,
  ) {
    this.log = new FindingLog(plan.time);
    this.commands = new CommandRules(panel);
    this.watch = new PanelWatch(panel);
    this.power = new PowerTimeline(panel, plan.bench, this.log);
    panel.observe(this.commands, this.watch, this.power.events);
  }

  rows(batch: EdgeBatch): void {
    if (this.plan.bench.probed & VDD) this.unpowered.feed(batch);
  }

  /** To be called once the panel has ended. */
  conclude(replay: Replay): { findings: Finding[]; timing: TimingRow[] } {
    const { plan, panel, commands, watch, log } = this;
    const { bench, mismatch, vddSource } = plan;
    const { decoder, i2c, spi, spikes, analog } = replay;
    const received = commands.commands + commands.dataBytes + panel.owed.length;

    const undersampled = decoder !== undefined && checkSampling({ ...replay, decoder }, bench, log);
    checkTraffic(received, replay, bench, log);
    checkDcChannel(received, bench, log);
    checkTruncation(plan.capture.truncated, replay.endTick, log);
    if (i2c) checkI2c(i2c, plan.settings.display.address, watch, bench, log);
    if (spikes) checkSpikes(spikes, bench, log);
    if (spi && decoder) checkSpi(spi, decoder.measurements, undersampled, bench, log);

    commands.report(log);
    checkGeometry(panel, watch, commands.dataBytes, log);
    checkLight(panel, watch, commands.dataBytes, bench, log);
    if (mismatch) checkController(mismatch.actual, mismatch.meant, log);

    checkBytesInReset(this.power.events.bytesInReset, received, bench, log);
    checkUnpoweredInputs(this.unpowered, bench, log);
    checkRails(analog, panel.supplyUnder(watch.settled().registers), bench, log);
    checkInputLevels(analog, vddSource === "option" || vddSource === "channel", { ...bench, vdd: plan.vdd }, log);

    const evidence = {
      measurements: decoder?.measurements ?? new Measurements(),
      analog,
      aliased: isAliased(replay, bench),
    };
    const timing = checkTiming(evidence, bench, vddSource === "assumed", log);
    return { findings: foldCauses(log.findings, timing), timing };
  }
}
