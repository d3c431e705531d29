import { AWAKE, POWER_PINS, VBAT, VCC, VDD } from "../bus/roles.ts";
import { type ByteRun, type WordSink, writeEach } from "../bus/word-sink.ts";
import { CaptureStart } from "./capture-start.ts";
import { Chip } from "./chip.ts";
import { type Command, opcodeTable, type Registers } from "./commands.ts";
import { type Effect, Effects } from "./effect.ts";
import { APPEARANCE_REGISTERS, brightnessOf, GEOMETRY_REGISTERS, glassSources, uprightRegisters } from "./glass.ts";
import { axisLength, type CommandSpec, type Module, type Supply } from "./module.ts";
import { type DataRun, listenersOf, type PanelObserver, type ReadAccess } from "./observer.ts";
import type { Picture } from "./picture.ts";
import { findUnwritten, glassPixels } from "./pixels.ts";

/** A pause this long ends a run of data, and counts as a quiet start. */
export const PAUSE_S = 2e-3;

const NOTHING_OWED: readonly number[] = [];

/** All that a panel remembers. A copy lets a replay resume from there. */
export interface PanelState {
  chip: Chip;
  start: CaptureStart;
  pins: number | undefined;
  /** The bytes of a command that still waits for arguments. */
  owed: readonly number[];
  owedSinceTick: number;
  run: DataRun | undefined;
  lastRun: DataRun | undefined;
  /** Where the last run left the pointer. */
  resumeAt: number;
  firstWordTick: number | undefined;
  replyOwed: boolean;
}

function copyOf(state: PanelState): PanelState {
  const { chip, start, run } = state;
  return { ...state, chip: chip.clone(), start: start.clone(), run: run && { ...run } };
}

/** A module as the bus sees it: takes words and pin changes, and tells what the glass shows. */
export class Panel implements WordSink {
  /** Called for each byte that the controller receives. */
  onByte: ((value: number, isData: boolean, startTick: number, tick: number) => void) | undefined;
  readonly upright: Registers;
  private readonly observers: PanelObserver[] = [];
  private listeners = listenersOf([]);
  private state: PanelState;
  private readonly table: (CommandSpec | undefined)[];
  private readonly effects = new Effects();
  private readonly pauseTicks: number;
  private awake = true;
  private sources: Int32Array | undefined;
  /** The first pixel of the glass that showed unwritten RAM, and what that depended on. */
  private unwritten: { sources: Int32Array; freshBytes: number; at: number } | undefined;

  constructor(
    readonly module: Module,
    readonly tickSeconds: number,
  ) {
    this.table = opcodeTable(module.controller);
    this.upright = uprightRegisters(module);
    this.pauseTicks = PAUSE_S / tickSeconds;
    this.state = {
      chip: new Chip(module.controller, tickSeconds),
      start: new CaptureStart(),
      pins: undefined,
      owed: NOTHING_OWED,
      owedSinceTick: 0,
      run: undefined,
      lastRun: undefined,
      resumeAt: -1,
      firstWordTick: undefined,
      replyOwed: false,
    };
  }

  get chip(): Chip {
    return this.state.chip;
  }

  get registers(): Registers {
    return this.state.chip.registers;
  }

  get start(): CaptureStart {
    return this.state.start;
  }

  /** The bytes of a command whose arguments have not all come. */
  get owed(): readonly number[] {
    return this.state.owed;
  }

  get hadTraffic(): boolean {
    return this.state.firstWordTick !== undefined;
  }

  get awaitsReply(): boolean {
    return this.state.replyOwed;
  }

  get supply(): Supply {
    return this.supplyUnder(this.registers);
  }

  /** The display is on, and no probed rail that it needs is off. */
  get isLit(): boolean {
    const needed = VDD | (this.supply === "pump" ? VBAT : VCC);
    return this.registers.display === 1 && ((this.state.pins ?? POWER_PINS) & needed) === needed;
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
    this.sources = undefined;
  }

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    if (!this.awake) {
      for (const listener of this.listeners.lostByte) listener(tick);
      return;
    }
    this.state.firstWordTick ??= startTick;
    if (!isData) this.takeCommandByte(value, startTick, tick);
    else if (!this.chip.locked) this.takeData(this.runFor(value, startTick), value, tick);
    this.onByte?.(value, isData, startTick, tick);
  }

  writeRun(bytes: ByteRun, from: number): void {
    if (!this.awake || this.onByte || this.state.chip.locked || bytes.longestPause > this.pauseTicks) {
      writeEach(this, bytes, from);
      return;
    }
    const { length, values, startTicks, ticks } = bytes;
    const { state } = this;
    state.firstWordTick ??= startTicks[from];
    for (let at = from; at < length; at++) {
      const run = this.runFor(values[at], startTicks[at]);
      // Only the last byte of a line or of the run can change more than RAM and its pointer.
      const count = state.chip.ram.storeWithinLine(values, at, length - 1);
      at += count;
      run.count += count;
      this.takeData(run, values[at], ticks[at]);
    }
  }

  read(value: number, isData: boolean, startTick: number, tick: number): void {
    if (!this.awake) return;
    this.endRun();
    const { state } = this;
    const kind: ReadAccess["kind"] = state.replyOwed ? "reply" : isData ? state.chip.readRam() : "status";
    for (const listener of this.listeners.read) listener({ value, kind, startTick, tick });
  }

  pins(levels: number, tick: number): void {
    const { state } = this;
    const before = state.pins;
    this.endRun();
    if (before !== undefined) this.announceChange(tick, "pins");
    state.pins = levels;
    this.awake = (levels & AWAKE) === AWAKE;
    if (!this.awake) {
      if (levels & VDD) state.chip.reset();
      else state.chip.losePower();
      state.start.noteReset();
      state.owed = NOTHING_OWED;
      this.sources = undefined;
    }
    for (const listener of this.listeners.pins) listener(before, levels, tick);
  }

  end(tick: number): void {
    this.endRun();
    if (this.state.firstWordTick !== undefined) this.decideStart();
    for (const listener of this.listeners.end) listener(tick);
  }

  /** For each pixel of the glass, the entry of RAM that it shows, or `UNDRIVEN`. */
  glassSources(): Int32Array {
    this.sources ??= glassSources(this.module, this.registers, this.upright.layout);
    return this.sources;
  }

  showsUnwrittenRam(): boolean {
    const { stalePixels, freshBytes } = this.chip.ram.content;
    if (this.unwritten?.sources !== this.sources || this.unwritten?.freshBytes !== freshBytes) {
      const sources = this.glassSources();
      // Written RAM stays written, so the search goes on from where it last stopped.
      const from = this.unwritten?.sources === sources ? this.unwritten.at : 0;
      this.unwritten = { sources, freshBytes, at: findUnwritten(sources, stalePixels, from) };
    }
    return this.unwritten.at < this.unwritten.sources.length;
  }

  /** The glass at `tick`, which is not before the last word. With `lit`, as it would be with the display on. */
  picture(tick: number, lit = this.isLit): Picture {
    const { chip, module } = this;
    const sources = this.glassSources();
    const pixels = lit ? glassPixels(sources, chip.shownRam(tick), chip.registers) : new Uint8Array(sources.length);
    return this.pictureOf(axisLength(module.x), axisLength(module.y), pixels);
  }

  /** All of RAM, with column addresses running across. */
  ramPicture(): Picture {
    const { organization, segments, commons } = this.module.controller;
    const { ram } = this.chip;
    if (organization === "grey") return this.pictureOf(segments, commons, ram.pixels.slice());
    const [width, height] = organization === "pages" ? [segments, commons] : [commons, segments];
    const pixels = new Uint8Array(width * height).map((_, at) => {
      const y = Math.floor(at / width);
      return ram.pixels[ram.pixelsAt(at % width, y >> 3)[y & 7]];
    });
    return this.pictureOf(width, height, pixels);
  }

  private pictureOf(width: number, height: number, pixels: Uint8Array): Picture {
    const brightness = brightnessOf(this.registers, this.chip.greyTable);
    return { width, height, pixels, brightness, colour: this.module.colour };
  }

  /** The run that a data byte belongs to, which it may have to start. */
  private runFor(value: number, startTick: number): DataRun {
    const { chip, run } = this.state;
    if (!run) return this.startRun(value, startTick);
    if (chip.ram.wrapped) {
      if (run.mode !== "page" && run.mode !== "column") return this.startRun(value, startTick);
      run.wraps++;
    }
    return startTick - run.tick > this.pauseTicks ? this.startRun(value, startTick) : run;
  }

  private takeData(run: DataRun, value: number, tick: number): void {
    const { chip } = this.state;
    run.lastColumn = chip.ram.column;
    run.lastRow = chip.ram.row;
    run.tick = tick;
    run.count++;
    chip.write(value);
  }

  private startRun(value: number, startTick: number): DataRun {
    const { state } = this;
    this.endRun();
    this.decideStart();
    this.inferColumnMode();
    state.replyOwed = false;
    if (state.owed.length > 0) {
      for (const listener of this.listeners.argumentAsData) listener(state.owed, value, startTick);
    }
    const { mode, column, row } = state.chip.ram;
    const continues = state.resumeAt === row * 256 + column;
    const run = {
      startTick,
      tick: startTick,
      count: 0,
      mode,
      column,
      row,
      lastColumn: column,
      lastRow: row,
      wraps: 0,
      continues,
    };
    state.run = run;
    const listeners = this.listeners.runStarts;
    for (let at = 0; at < listeners.length; at++) listeners[at](run);
    return run;
  }

  private endRun(): void {
    const { state } = this;
    const { run } = state;
    if (!run) return;
    state.run = undefined;
    state.lastRun = run;
    state.resumeAt = state.chip.ram.row * 256 + state.chip.ram.column;
    const listeners = this.listeners.runEnds;
    for (let at = 0; at < listeners.length; at++) listeners[at](run);
  }

  private takeCommandByte(value: number, startTick: number, tick: number): void {
    const { state } = this;
    this.endRun();
    const isOpcode = state.owed.length === 0;
    if (isOpcode) state.owedSinceTick = startTick;
    const bytes = isOpcode ? [value] : [...state.owed, value];
    const spec = this.table[bytes[0]];
    state.replyOwed = false;
    state.owed = spec && bytes.length <= spec.args ? bytes : NOTHING_OWED;
    if (state.owed === bytes) return;
    const ignored = state.chip.locked && spec?.action !== "lock";
    const effect = spec && this.effects.of(spec, bytes);
    const command = { bytes, spec, effect, startTick: state.owedSinceTick, tick, ignored };
    if (effect && !ignored) this.execute(effect, command);
    const listeners = this.listeners.command;
    for (let at = 0; at < listeners.length; at++) listeners[at](command);
  }

  private execute(effect: Effect, command: Command): void {
    const { state } = this;
    const { settings, action } = effect;
    const sets = settings.length > 0;
    const reshapes = sets && this.changesOneOf(GEOMETRY_REGISTERS, settings);
    if (reshapes || effect.redraws || (sets && this.changesOneOf(APPEARANCE_REGISTERS, settings))) {
      this.announceChange(command.tick, "command");
    }
    state.start.noteCommand(settings, action);
    state.chip.execute(effect, command);
    state.replyOwed = action === "reply";
    if (reshapes) this.sources = undefined;
    if (action === "column-window" || action === "row-window") this.inferWindowMode();
  }

  private changesOneOf(registers: ReadonlySet<string>, settings: Effect["settings"]): boolean {
    return settings.some(([name, value]) => registers.has(name) && this.registers[name] !== value);
  }

  /** A window command in mid-run shows that the chip is not in page mode, whatever was assumed before. */
  private inferWindowMode(): void {
    const { start, chip } = this.state;
    if (!start.guessesAddressing) return;
    chip.set([["addressing", this.module.controller.addressing.indexOf("horizontal")]]);
  }

  /** So does a run as long as a column, when the next one starts a single column further on. */
  private inferColumnMode(): void {
    const { start, chip, lastRun } = this.state;
    if (lastRun?.count !== chip.ram.rows || !start.guessesAddressing) return;
    const mode = this.module.controller.addressing.indexOf("column");
    if (mode >= 0 && chip.ram.row === lastRun.row && Math.abs(chip.ram.column - lastRun.column) === 1)
      chip.set([["addressing", mode]]);
  }

  private announceChange(tick: number, cause: "command" | "pins"): void {
    for (const listener of this.listeners.pictureWillChange) listener(tick, cause);
  }

  private decideStart(): void {
    const { start, chip, firstWordTick = 0 } = this.state;
    if (start.kind !== "undecided") return;
    if (start.decide(firstWordTick >= this.pauseTicks) === "cold") return;
    chip.set(start.assumptions(this.upright, this.module.controller.addressing.indexOf("horizontal")));
    this.sources = undefined;
  }
}
