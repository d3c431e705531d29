import type { Command } from "./command-parser.ts";
import { resetRegisters } from "./commands.ts";
import type { CommandSpec, Controller, Registers } from "./datasheet.ts";
import type { Effect, Setting } from "./effect.ts";
import { familyOf } from "./families.ts";
import type { Content, Ram } from "./ram.ts";
import { move, type Scroll, scrollStepS, stepsAt } from "./scroll.ts";

const LINEAR_GREY_STEP = 6;

/** A controller's registers and RAM, and what each command does to them. */
export class Chip {
  registers: Registers = {};
  ram: Ram;
  greyTable: number[] | undefined;
  scroll: Scroll | undefined;
  locked = false;
  /** The commands that are shut after reset still are. */
  isGuarding = true;
  private isWriting = false;
  /** The address that read-modify-write will return to. */
  private modifyFrom: { column: number; row: number } | undefined;
  private owesDummyRead = true;

  constructor(
    readonly controller: Controller,
    private readonly straps: Registers,
    private readonly tickSeconds: number,
  ) {
    this.ram = familyOf(controller).createRam(controller);
    this.reset();
  }

  /** Data that is no argument goes to RAM. */
  get takesPixels(): boolean {
    return !this.locked && (this.isWriting || this.controller.arguments === "dc-low");
  }

  clone(): Chip {
    const { registers, ram, scroll } = this;
    const copies = { registers: { ...registers }, ram: ram.clone(), scroll: scroll && { ...scroll } };
    return Object.assign(Object.create(Chip.prototype), this, copies);
  }

  reset(keeps: readonly string[] = []): void {
    const kept = Object.entries(this.registers).filter(([register]) => keeps.includes(register));
    this.registers = { ...resetRegisters(this.controller, this.straps), ...Object.fromEntries(kept) };
    this.greyTable = this.controller.greyTable;
    this.scroll = this.modifyFrom = undefined;
    this.locked = this.isWriting = false;
    this.owesDummyRead = this.isGuarding = true;
    this.ram.reset(this.registers);
  }

  losePower(): void {
    this.ram = familyOf(this.controller).createRam(this.controller);
    this.reset();
  }

  set(settings: readonly Setting[]): void {
    if (settings.every(([register, value]) => this.registers[register] === value)) return;
    for (const [register, value] of settings) this.registers[register] = value;
    this.ram.configure(this.registers);
  }

  ignores(spec: CommandSpec | undefined): boolean {
    return this.locked ? spec?.action !== "lock" : this.isGuarding && spec?.guarded === true;
  }

  /** Any opcode ends a write of pixels. */
  endWrite(): void {
    this.isWriting = false;
    this.ram.dropPartialCell();
  }

  execute(effect: Effect, command: Command): void {
    if (effect.settings.length > 0) this.set(effect.settings);
    if (!effect.action) return;
    this.ram.act(effect, command, this.registers);
    if (effect.addresses) {
      this.owesDummyRead = true;
      this.isWriting = effect.action === "write" || effect.action === "write-continue";
    } else this.act(effect, command);
  }

  /** Stores bytes until `end`, or until the pointer wraps, and returns how far it got. */
  write(values: Uint8Array, from: number, end: number): number {
    this.owesDummyRead = true;
    return this.ram.write(values, from, end);
  }

  /** A read with D/C high. Says whether it was the dummy read that has to come first. */
  readRam(): "dummy" | "ram" {
    if (this.owesDummyRead) {
      this.owesDummyRead = false;
      return "dummy";
    }
    if (!this.modifyFrom) this.ram.pointer.advance(1);
    return "ram";
  }

  /** RAM as scrolling has moved it by `tick`. */
  shownRam(tick: number): Content {
    const { scroll, controller } = this;
    if (!scroll) return this.ram.content;
    const pixels = this.ram.content.slice();
    move(pixels, controller.segments, scroll.shift, stepsAt(scroll, tick));
    move(pixels, controller.segments, scroll.view, stepsAt(scroll, tick));
    return pixels;
  }

  private act({ action, value }: Effect, { spec, bytes, tick }: Command): void {
    const { ram, controller, registers } = this;
    switch (action) {
      case "scroll-start":
        this.scroll ??= this.startScroll(tick);
        break;
      case "scroll-stop":
        if (this.scroll) move(ram.content, controller.segments, this.scroll.shift, stepsAt(this.scroll, tick));
        this.scroll = undefined;
        break;
      case "scroll-once":
        move(ram.content, controller.segments, familyOf(controller).motion(controller, registers).shift, 1);
        break;
      case "scroll-line":
        if (this.scroll?.lastStep === 0) this.scroll.hostSteps += value;
        break;
      case "begin-modify":
        this.modifyFrom = { column: ram.pointer.column.at, row: ram.pointer.row.at };
        break;
      case "end-modify":
        this.endModify();
        break;
      case "grey-table":
        this.greyTable = [0, ...bytes.slice(1).slice(-15)].map((width) => (bytes.length > 16 ? width & 0x7f : width));
        break;
      case "linear-grey-table":
        this.greyTable = Array.from({ length: 16 }, (_, level) => level * LINEAR_GREY_STEP);
        break;
      case "lock":
        if (spec) this.lock(spec, bytes, value);
        break;
      case "reset":
        this.reset(spec?.keeps);
        break;
    }
  }

  private startScroll(startTick: number): Scroll {
    const { controller, registers } = this;
    const { lastStep = Number.POSITIVE_INFINITY, ...motion } = familyOf(controller).motion(controller, registers);
    return {
      ...motion,
      startTick,
      stepTicks: scrollStepS(controller, registers) / this.tickSeconds,
      lastStep,
      hostSteps: 0,
    };
  }

  private lock({ lockValues, fields, key }: CommandSpec, bytes: readonly number[], value: number): void {
    const effect = lockValues?.[bytes[1]];
    if (!lockValues) this.locked = fields.length > 0 ? value === 1 : !key?.every((byte, at) => bytes[at + 1] === byte);
    else if (effect === "lock" || effect === "unlock") this.locked = effect === "lock";
    else if (effect && !this.locked) this.isGuarding = effect === "shut";
  }

  /** Only the address that moves as data is written returns. */
  private endModify(): void {
    const { modifyFrom } = this;
    const { mode, column, row } = this.ram.pointer;
    if (modifyFrom && mode !== "column") column.at = modifyFrom.column;
    if (modifyFrom && mode !== "page") row.at = modifyFrom.row;
    this.modifyFrom = undefined;
    this.owesDummyRead = true;
  }
}
