import { AWAKE, POWER_PINS, VBAT, VCC, VDD } from "../bus/roles.ts";
import type { ByteRun, Reply, WordSink } from "../bus/word-sink.ts";
import { CaptureStart } from "./capture-start.ts";
import { Chip } from "./chip.ts";
import { type Command, CommandParser } from "./command-parser.ts";
import { DataRuns } from "./data-runs.ts";
import type { Registers } from "./datasheet.ts";
import type { Effect } from "./effect.ts";
import { APPEARANCE_REGISTERS, GEOMETRY_REGISTERS, GlassView } from "./glass.ts";
import type { Module, Supply } from "./module.ts";
import { listenersOf, type PanelObserver, type ReadAccess, type StrayData } from "./observer.ts";
import type { Picture } from "./picture.ts";

/** A pause this long ends a run of data, and counts as a quiet start. */
export const PAUSE_S = 2e-3;

/** All that a panel remembers. A copy lets a replay resume from there. */
export interface PanelState {
  chip: Chip;
  start: CaptureStart;
  parser: CommandParser;
  runs: DataRuns;
  stray: StrayData | undefined;
  lastCommand: Command | undefined;
  pins: number | undefined;
  firstWordTick: number | undefined;
  replyOwed: Reply | false;
  /** On a parallel bus, the first read of a reply brings nothing. */
  dummyOwed: boolean;
}

function copyOf(state: PanelState): PanelState {
  const { chip, start, parser, runs, stray } = state;
  const copies = { chip: chip.clone(), start: start.clone(), parser: parser.clone(), runs: runs.clone() };
  return { ...state, ...copies, stray: stray && { ...stray } };
}

/** A module as the bus sees it: takes words and pin changes, and tells what the glass shows. */
export class Panel implements WordSink {
  /** Called for each byte that the controller receives. */
  onByte: ((value: number, isData: boolean, startTick: number, tick: number) => void) | undefined;
  readonly glass: GlassView;
  private readonly observers: PanelObserver[] = [];
  private listeners = listenersOf([]);
  private state: PanelState;
  private readonly pauseTicks: number;
  private awake = true;
  private readonly loneByte: ByteRun = {
    length: 1,
    values: new Uint8Array(1),
    startTicks: new Float64Array(1),
    ticks: new Float64Array(1),
    longestPause: 0,
  };

  constructor(
    readonly module: Module,
    readonly tickSeconds: number,
  ) {
    this.glass = new GlassView(module);
    this.pauseTicks = PAUSE_S / tickSeconds;
    this.state = {
      chip: new Chip(module.controller, module.straps, tickSeconds),
      start: new CaptureStart(),
      parser: new CommandParser(module.controller),
      runs: new DataRuns(),
      stray: undefined,
      lastCommand: undefined,
      pins: undefined,
      firstWordTick: undefined,
      replyOwed: false,
      dummyOwed: false,
    };
  }

  get chip(): Chip {
    return this.state.chip;
  }

  get registers(): Registers {
    return this.state.chip.registers;
  }

  /** The registers that suit the glass. */
  get upright(): Registers {
    return this.glass.wired;
  }

  get start(): CaptureStart {
    return this.state.start;
  }

  /** The bytes of a command whose arguments have not all come. */
  get owed(): readonly number[] {
    return this.state.parser.owed;
  }

  get hadTraffic(): boolean {
    return this.state.firstWordTick !== undefined;
  }

  get awaitsReply(): Reply | false {
    return this.state.replyOwed;
  }

  get supply(): Supply {
    return this.supplyUnder(this.registers);
  }

  /** The display is on and awake, and no probed rail that it needs is off. */
  get isLit(): boolean {
    const needed = VDD | (this.supply === "pump" ? VBAT : VCC);
    const { display, asleep } = this.registers;
    return display === 1 && !asleep && ((this.state.pins ?? POWER_PINS) & needed) === needed;
  }

  observe(...observers: PanelObserver[]): void {
    this.observers.push(...observers);
    this.listeners = listenersOf(this.observers);
  }

  supplyUnder({ pump }: Registers): Supply {
    return pump && this.module.supplies.includes("pump") ? "pump" : "external";
  }

  snapshot(): PanelState {
    return copyOf(this.state);
  }

  restore(snapshot: PanelState): void {
    this.state = copyOf(snapshot);
    this.awake = ((snapshot.pins ?? POWER_PINS) & AWAKE) === AWAKE;
    this.glass.forget();
  }

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    if (!this.awake) {
      for (const listener of this.listeners.lostByte) listener(tick);
      return;
    }
    const { state, loneByte } = this;
    state.firstWordTick ??= startTick;
    if (!isData) {
      this.endData();
      state.replyOwed = false;
      state.start.noteCommandByte();
      state.chip.endWrite();
    }
    if (!isData || state.parser.awaitsData) this.execute(state.parser.take(value, startTick, tick));
    else if (state.chip.takesPixels) {
      loneByte.values[0] = value;
      loneByte.startTicks[0] = startTick;
      loneByte.ticks[0] = tick;
      this.takePixels(loneByte, 0, 1);
    } else {
      state.stray ??= { startTick, tick, count: 0, after: state.lastCommand };
      state.stray.tick = tick;
      state.stray.count++;
    }
    this.onByte?.(value, isData, startTick, tick);
  }

  writeRun(bytes: ByteRun, from: number): void {
    const { length, values, startTicks, ticks } = bytes;
    const { state } = this;
    const isPlain = this.awake && !this.onByte && bytes.longestPause <= this.pauseTicks;
    let at = from;
    for (; at < length && !(isPlain && state.chip.takesPixels); at++)
      this.write(values[at], true, startTicks[at], ticks[at]);
    if (at === length) return;
    state.firstWordTick ??= startTicks[at];
    this.takePixels(bytes, at, length);
  }

  read(value: number, isData: boolean, startTick: number, tick: number): void {
    if (!this.awake) return;
    this.endData();
    const { state } = this;
    const answer = state.dummyOwed && isData ? "dummy" : "reply";
    const kind: ReadAccess["kind"] = state.replyOwed ? answer : isData ? state.chip.readRam() : "status";
    state.dummyOwed = false;
    for (const listener of this.listeners.read) listener({ value, kind, startTick, tick });
  }

  pins(levels: number, tick: number): void {
    const { state } = this;
    const before = state.pins;
    this.endData();
    if (before !== undefined) this.announceChange(tick, "pins");
    state.pins = levels;
    this.awake = (levels & AWAKE) === AWAKE;
    if (!this.awake) {
      if (levels & VDD) state.chip.reset();
      else state.chip.losePower();
      state.start.noteReset();
      state.parser.reset();
      state.lastCommand = undefined;
      this.glass.forget();
    }
    for (const listener of this.listeners.pins) listener(before, levels, tick);
  }

  end(tick: number): void {
    const last = this.state.parser.interrupt();
    this.execute(last && { ...last, isCutOff: true });
    this.endData();
    if (this.hadTraffic) this.decideStart();
    for (const listener of this.listeners.end) listener(tick);
  }

  showsUnwrittenRam(): boolean {
    return this.glass.showsUnwrittenRam(this.chip);
  }

  /** The glass at `tick`, which is not before the last word. With `lit`, as it would be with the display on. */
  picture(tick: number, lit = this.isLit): Picture {
    return this.glass.picture(this.chip, tick, lit);
  }

  /** All of RAM, with column addresses running across. */
  ramPicture(): Picture {
    return this.glass.ramPicture(this.chip);
  }

  private takePixels(bytes: ByteRun, from: number, end: number): void {
    const { chip, runs } = this.state;
    for (let at = from; at < end; at = runs.add(bytes, at, end, chip)) {
      runs.endBefore(bytes.startTicks[at], this.pauseTicks, chip, this.listeners);
      if (!runs.isOpen) this.startRun(bytes.values[at], bytes.startTicks[at]);
    }
  }

  private startRun(value: number, startTick: number): void {
    const { state, listeners } = this;
    this.decideStart();
    if (state.start.beginsWithRemnant && !state.runs.last) state.parser.reset();
    const { owed } = this;
    state.start.guessFromRun(state.chip, state.runs.last);
    state.replyOwed = false;
    if (owed.length > 0) for (const listener of listeners.argumentAsData) listener(owed, value, startTick);
    state.runs.start(startTick, state.chip, listeners);
  }

  /** Ends whatever data bytes were being taken for: pixels, arguments or nothing. */
  private endData(): void {
    const { state, listeners } = this;
    state.runs.end(state.chip, listeners);
    if (state.stray) for (const listener of listeners.strayData) listener(state.stray);
    state.stray = undefined;
    this.execute(state.parser.interrupt());
  }

  private execute(command: Command | undefined): void {
    if (!command) return;
    command.ignored = this.chip.ignores(command.spec);
    if (command.effect && !command.ignored) this.apply(command.effect, command);
    this.state.lastCommand = command;
    const listeners = this.listeners.command;
    for (let at = 0; at < listeners.length; at++) listeners[at](command);
  }

  private apply(effect: Effect, command: Command): void {
    const { state } = this;
    const { settings, action } = effect;
    const sets = settings.length > 0;
    const reshapes = action === "reset" || (sets && this.changesOneOf(GEOMETRY_REGISTERS, settings));
    if (reshapes || effect.redraws || (sets && this.changesOneOf(APPEARANCE_REGISTERS, settings))) {
      this.announceChange(command.tick, "command");
    }
    state.start.noteCommand(effect, command);
    state.chip.execute(effect, command);
    state.replyOwed = action === "reply" && (command.spec?.reply ?? {});
    state.dummyOwed = command.spec?.reply !== undefined;
    state.runs.isAddressed ||= effect.addresses;
    if (reshapes) this.glass.forget();
    if (effect.addresses) state.start.guessFromAddress(state.chip, action);
  }

  private changesOneOf(registers: ReadonlySet<string>, settings: Effect["settings"]): boolean {
    return settings.some(([name, value]) => registers.has(name) && this.registers[name] !== value);
  }

  private announceChange(tick: number, cause: "command" | "pins"): void {
    for (const listener of this.listeners.pictureWillChange) listener(tick, cause);
  }

  private decideStart(): void {
    const { start, chip, firstWordTick = 0 } = this.state;
    if (start.kind !== "undecided") return;
    start.decide(firstWordTick >= this.pauseTicks, chip, this.upright);
    this.glass.forget();
  }
}
