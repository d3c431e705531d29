import { Occurrences } from "../../bus/occurrences.ts";
import { RES, VBAT, VCC, VDD } from "../../bus/roles.ts";
import { isSetUpRegister } from "../../controller/capture-start.ts";
import type { Command } from "../../controller/command-parser.ts";
import { applicableReset } from "../../controller/limits.ts";
import type { PowerStepName, Supply, Wait } from "../../controller/module.ts";
import type { DataRun, PanelObserver } from "../../controller/observer.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Bench } from "../../identify/bench.ts";
import { type Gap, WaitWatch } from "./wait-watch.ts";

export type SupplyRail = "vcc" | "vbat";
const RAIL_BITS: [SupplyRail, number][] = [
  ["vcc", VCC],
  ["vbat", VBAT],
];

/** VCC that is off follows VDD up through a protection diode, within this time. */
const FOLLOWS_VDD_S = 1e-3;

/** A rail or RES has been at its level since before the capture. */
export const BEFORE_CAPTURE = -1;

/** What happened from one start of the panel to the next. Times are ticks. */
export interface CycleEvents {
  /** `capture` is whatever was going on when the capture began. */
  kind: "power-on" | "reset" | "wake" | "capture";
  startTick: number;
  at: Partial<Record<PowerStepName, number>>;
  /** The display-off that begins the way down; `at` holds the one that begins the set-up. */
  sleepTick?: number;
  firstCommand?: Command;
  firstWordTick?: number;
  /** The last low pulse on RES that is long enough, or else the longest; and the end of the very last one. */
  reset?: { fell: number; rose: number; lastRose: number };
  /** When RES first went low, or `startTick` if it was low from then on. */
  firstResFall?: number;
  /** The shortest time that was left for each of the datasheet's waits. */
  gaps: Map<Wait, Gap>;
  /** Another reset came before the display was switched on, so what this cycle lost does not matter. */
  isSuperseded?: boolean;
  supply: Supply;
  /** The rail whose order is judged. */
  rail: SupplyRail;
  /** When each rail came on, as it stood at display-on or at the end of the cycle. */
  railsOn: Partial<Record<SupplyRail, number>>;
  railsOff: Partial<Record<SupplyRail, number>>;
  /** Rails that were already on when VDD came on, and those still on when it went off. */
  railsBeforeVdd: SupplyRail[];
  railsAfterVdd: SupplyRail[];
}

/** Cuts a capture into power cycles, and hands each over once it has ended. */
export class PowerLog implements PanelObserver {
  /** Bytes that were sent while VDD was on and RES was low. */
  readonly bytesInReset = new Occurrences();
  hasSoftwareReset = false;
  private readonly waits: WaitWatch | undefined;
  private cycle: CycleEvents | undefined;
  private levels = 0;
  private resFell = BEFORE_CAPTURE;
  /** VCC has come on with the display off and later than VDD, so it is not the pump's output. */
  private vccIsSwitched = false;
  private readonly railsOn: Partial<Record<SupplyRail, number>> = {};

  constructor(
    private readonly panel: Panel,
    private readonly bench: Bench,
    private readonly onCycle: (cycle: CycleEvents, isLast: boolean) => void,
  ) {
    this.waits = panel.module.waits.length > 0 ? new WaitWatch(panel, (gap) => this.noteGap(gap)) : undefined;
  }

  pins(before: number | undefined, now: number, tick: number): void {
    this.levels = now;
    const rose = before === undefined ? now : now & ~before;
    const fell = before === undefined ? 0 : before & ~now;
    for (const [rail, bit] of RAIL_BITS) {
      if (rose & bit & this.bench.probed) this.railsOn[rail] = before === undefined ? BEFORE_CAPTURE : tick;
      if (fell & bit) this.railOff(rail, tick);
    }
    if (before === undefined) {
      if (now & VDD) this.open("capture", tick);
      return;
    }
    if (rose & VCC) this.vccIsSwitched ||= this.isSwitchedAt(tick);
    if (rose & VDD) this.powerOn(tick);
    if (fell & VDD) this.powerOff(tick);
    if (fell & RES || rose & VDD) this.resFell = tick;
    // After display off, RES going low may be part of the way down, so the next cycle waits for its release.
    const restarts = this.cycle?.sleepTick === undefined ? fell & RES : rose & RES;
    if (restarts && now & VDD && this.cycle?.firstWordTick !== undefined) {
      this.cycle.isSuperseded = !this.isRunning(this.cycle);
      this.open("reset", this.resFell);
    }
    if (this.cycle && (now & RES) === 0) this.cycle.firstResFall ??= tick;
    if (rose & RES && before & now & VDD) this.releaseReset(tick);
  }

  lostByte(tick: number): void {
    if (this.levels & VDD) this.bytesInReset.add(tick);
  }

  command(command: Command): void {
    const registers = command.ignored ? undefined : command.effect?.registers;
    const sleepTick = this.cycle?.sleepTick;
    if (sleepTick !== undefined && registers?.includes("display") && this.panel.registers.display) {
      this.open("wake", sleepTick);
    }
    const { cycle } = this;
    if (!cycle) return;
    cycle.firstCommand ??= command;
    cycle.firstWordTick ??= command.startTick;
    if (command.effect?.action === "reset") this.hasSoftwareReset = true;
    this.waits?.command(command);
    if (registers?.length) this.noteRegisters(cycle, registers, command.tick);
  }

  runEnds(run: DataRun): void {
    const { cycle, panel } = this;
    if (!cycle) return;
    cycle.firstWordTick ??= run.startTick;
    if (!this.isRunning(cycle) && cycle.at.clear === undefined && !panel.showsUnwrittenRam()) cycle.at.clear = run.tick;
  }

  end(): void {
    this.close(true);
  }

  private noteGap(gap: Gap): void {
    const length = ({ next, fromTick }: Gap) => next.startTick - fromTick;
    const shortest = this.cycle?.gaps.get(gap.wait);
    if (!shortest || length(gap) < length(shortest)) this.cycle?.gaps.set(gap.wait, gap);
  }

  private noteRegisters(cycle: CycleEvents, registers: readonly string[], tick: number): void {
    const { at } = cycle;
    const { display, pump, asleep } = this.panel.registers;
    const running = this.isRunning(cycle);
    if (registers.includes("asleep")) {
      if (!asleep) at["sleep-out"] ??= tick;
      at["sleep-in"] = asleep ? (at["sleep-in"] ?? tick) : undefined;
    }
    if (registers.includes("display")) {
      if (display && at["display-on"] === undefined) this.switchOn(cycle, tick);
      else if (!display && running) cycle.sleepTick ??= tick;
      else if (!display) at["display-off"] ??= tick;
    } else if (running) {
      if (registers.includes("pump") && !pump) at["pump-off"] = tick;
    } else if (registers.some(isSetUpRegister)) {
      at["set-up"] ??= tick;
    }
  }

  private isSwitchedAt(tick: number): boolean {
    const { cycle, bench, panel } = this;
    if (!cycle || panel.registers.display) return false;
    if (cycle.kind !== "power-on") return panel.start.seen.has("display");
    return (tick - cycle.startTick) * bench.time.tickSeconds > FOLLOWS_VDD_S;
  }

  /** With the pump on that is VBAT, unless the one supply that the capture shows being switched is VCC. */
  private railOf({ supply }: CycleEvents): SupplyRail {
    return supply === "pump" && (this.bench.probed & VBAT || !this.vccIsSwitched) ? "vbat" : "vcc";
  }

  private isRunning({ kind, at }: CycleEvents): boolean {
    return at["display-on"] !== undefined || (kind === "capture" && this.panel.start.kind === "mid-run");
  }

  private open(kind: CycleEvents["kind"], startTick: number): CycleEvents {
    this.close(false);
    const { supply } = this.panel;
    this.cycle = {
      kind,
      startTick,
      at: {},
      gaps: new Map(),
      supply,
      rail: "vcc",
      railsOn: {},
      railsOff: {},
      railsBeforeVdd: [],
      railsAfterVdd: [],
    };
    return this.cycle;
  }

  private close(isLast: boolean): void {
    const { cycle } = this;
    if (!cycle) return;
    if (cycle.at["display-on"] === undefined) {
      cycle.railsOn = { ...this.railsOn };
      if (this.levels & VDD && this.levels & RES) cycle.supply = this.panel.supply;
    }
    cycle.rail = this.railOf(cycle);
    this.cycle = undefined;
    this.onCycle(cycle, isLast);
  }

  private switchOn(cycle: CycleEvents, tick: number): void {
    cycle.at["display-on"] = tick;
    cycle.supply = this.panel.supply;
    cycle.railsOn = { ...this.railsOn };
    cycle.railsOff = {};
    // RAM outlives a reset and a sleep.
    if (!this.panel.showsUnwrittenRam()) cycle.at.clear ??= tick;
  }

  private railsOnBefore(tick: number): SupplyRail[] {
    return RAIL_BITS.map(([rail]) => rail).filter((rail) => (this.railsOn[rail] ?? tick) < tick);
  }

  private railOff(rail: SupplyRail, tick: number): void {
    this.railsOn[rail] = undefined;
    if (this.cycle) this.cycle.railsOff[rail] = tick;
  }

  private powerOn(tick: number): void {
    const cycle = this.open("power-on", tick);
    cycle.at["vdd-on"] = tick;
    this.waits?.pinEvent("vdd-on", tick);
    cycle.railsBeforeVdd = this.railsOnBefore(tick);
  }

  private powerOff(tick: number): void {
    if (!this.cycle) return;
    this.cycle.at["vdd-off"] = tick;
    this.cycle.railsAfterVdd = this.railsOnBefore(tick);
    this.close(true);
  }

  private releaseReset(tick: number): void {
    const { cycle, resFell } = this;
    if (!cycle) return;
    this.waits?.pinEvent("reset", tick);
    const earlier = cycle.reset;
    const { module, vdd, time } = this.bench;
    const { pulseNs, advisedPulseNs = pulseNs } = applicableReset(module, vdd);
    const enough = advisedPulseNs / 1e9 / time.tickSeconds;
    const keeps =
      earlier && earlier.fell !== BEFORE_CAPTURE && tick - resFell < Math.min(enough, earlier.rose - earlier.fell);
    cycle.reset = keeps ? { ...earlier, lastRose: tick } : { fell: resFell, rose: tick, lastRose: tick };
    cycle.at.reset = cycle.reset.rose;
  }
}
