import { Occurrences } from "../../bus/occurrences.ts";
import { VCC, VDD } from "../../bus/roles.ts";
import { isSetUpRegister } from "../../controller/capture-start.ts";
import type { Command } from "../../controller/command-parser.ts";
import type { Registers } from "../../controller/datasheet.ts";
import type { DataRun, PanelObserver } from "../../controller/observer.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Picture } from "../../controller/picture.ts";
import { NEVER } from "../../kernels/shared/never.ts";

/** The panel at one moment. */
export interface Glimpse {
  tick: number;
  picture: Picture;
  registers: Registers;
}

/** Gathers what the panel rules judge: runs that overran their page, and what was lit when. */
export class PanelWatch implements PanelObserver {
  /** Runs that wrote a page several times over. */
  readonly streams = { times: new Occurrences(), bytes: 0, first: undefined as DataRun | undefined };
  /** Runs a few bytes longer than a page. */
  readonly longRows = { times: new Occurrences(), length: 0, isDrawn: false };
  /** The display was on while it showed RAM that nobody had written. */
  readonly exposure = { times: new Occurrences(), ticks: 0, since: NEVER };
  /** When each register last changed. */
  readonly setAt = new Map<string, number>();
  firstOnTick = NEVER;
  lastWordTick = NEVER;
  /** When the display was last switched on, if the pump has not run with it since. */
  unpumpedSince = NEVER;
  everPumped = false;
  vccHighWhileOn = false;
  /** VDD was seen off, so RAM is known to hold nothing from before the capture. */
  ramKnownBlank = false;
  /** The panel just before it last went dark. */
  lastLit: Glimpse | undefined;
  endTick = 0;
  private pinLevels = 0;
  private wasLit = false;
  private wasOn = false;
  private hadData = false;
  private final: Glimpse | undefined;

  constructor(private readonly panel: Panel) {}

  get sawSetUp(): boolean {
    return [...this.panel.start.seen].some(isSetUpRegister);
  }

  /** Once the capture has ended: the panel as its driver left it, or as it was before it was switched off. */
  settled(): Glimpse {
    this.final ??= !this.panel.isLit && this.lastLit ? this.lastLit : this.glimpse(this.endTick);
    return this.final;
  }

  command({ effect, tick, ignored }: Command): void {
    this.lastWordTick = tick;
    if (!effect || ignored || effect.registers.length === 0) return;
    for (const register of effect.registers) {
      this.setAt.set(register, tick);
      if (register === "display" || register === "pump" || register === "asleep") this.followLight(tick);
    }
  }

  runEnds(run: DataRun): void {
    this.lastWordTick = run.tick;
    if (run.mode === "page") this.classify(run);
    // The first data may show that the display was on before the capture. Later data can only change RAM.
    if (this.hadData) this.followExposure(run.tick);
    else this.followLight(run.tick);
    this.hadData = true;
  }

  pictureWillChange(tick: number, cause: "command" | "pins"): void {
    if (cause === "pins" && this.panel.isLit) this.lastLit = this.glimpse(tick);
  }

  pins(_before: number | undefined, now: number, tick: number): void {
    this.pinLevels = now;
    this.ramKnownBlank ||= (now & VDD) === 0;
    this.wasLit = false;
    this.followLight(tick);
  }

  end(tick: number): void {
    this.endTick = tick;
    this.followLight(tick);
    if (this.exposure.since !== NEVER) this.exposure.ticks += tick - this.exposure.since;
  }

  private glimpse(tick: number): Glimpse {
    const { panel } = this;
    return {
      tick,
      picture: panel.picture(tick, true),
      registers: { ...panel.registers },
    };
  }

  private classify(run: DataRun): void {
    const { columns } = this.panel.chip.ram.layout;
    const { streams, longRows } = this;
    if (run.count >= 2 * columns) {
      streams.times.add(run.startTick);
      streams.bytes += run.count;
      streams.first ??= run;
    } else if (run.count > columns && run.count <= columns + 4) {
      longRows.times.add(run.startTick);
      longRows.length = run.count;
      longRows.isDrawn ||= run.fill === undefined;
    }
  }

  private followLight(tick: number): void {
    const { isLit, registers } = this.panel;
    if (registers.display) {
      if (this.firstOnTick === NEVER) this.firstOnTick = tick;
      if (!this.wasOn) [this.unpumpedSince, this.vccHighWhileOn] = [tick, false];
      if (registers.pump === 1) this.unpumpedSince = NEVER;
      this.everPumped ||= registers.pump === 1;
      this.vccHighWhileOn ||= (this.pinLevels & VCC) !== 0;
    }
    this.wasOn = registers.display === 1;
    if (this.wasLit && !isLit) this.lastLit = this.glimpse(tick);
    this.wasLit = isLit;
    this.followExposure(tick);
  }

  private followExposure(tick: number): void {
    const { panel, exposure } = this;
    const exposed = this.wasLit && !panel.registers.allOn && panel.showsUnwrittenRam();
    if (exposed === (exposure.since !== NEVER)) return;
    if (exposed) exposure.times.add(tick);
    else exposure.ticks += tick - exposure.since;
    exposure.since = exposed ? tick : NEVER;
  }
}
