import { type Command, type Registers, resetRegisters } from "./commands.ts";
import type { Effect, Setting } from "./effect.ts";
import type { Controller } from "./module.ts";
import { Ram } from "./ram.ts";
import { move, pageShift, type Scroll, startScroll, stepsAt } from "./scroll.ts";

const LINEAR_GREY_STEP = 6;

/** A controller's registers and RAM, and what each command does to them. */
export class Chip {
  registers: Registers = {};
  ram: Ram;
  greyTable: number[] | undefined;
  scroll: Scroll | undefined;
  locked = false;
  /** The address that read-modify-write will return to. */
  private modifyFrom: { column: number; row: number } | undefined;
  private owesDummyRead = true;

  constructor(
    readonly controller: Controller,
    private readonly tickSeconds: number,
  ) {
    this.ram = new Ram(controller);
    this.reset();
  }

  clone(): Chip {
    const { registers, ram, scroll } = this;
    const copies = { registers: { ...registers }, ram: ram.clone(), scroll: scroll && { ...scroll } };
    return Object.assign(new Chip(this.controller, this.tickSeconds), this, copies);
  }

  /** Reset leaves RAM as it is. */
  reset(): void {
    const { ram } = this;
    this.registers = resetRegisters(this.controller);
    this.greyTable = this.controller.greyTable;
    this.scroll = this.modifyFrom = ram.startColumn = ram.startRow = undefined;
    this.locked = false;
    this.owesDummyRead = true;
    ram.column = ram.row = 0;
    ram.configure(this.registers);
  }

  losePower(): void {
    this.ram = new Ram(this.controller);
    this.reset();
  }

  set(settings: readonly Setting[]): void {
    const wasMono = this.registers.mono;
    for (const [register, value] of settings) this.registers[register] = value;
    const { ram } = this;
    ram.configure(this.registers);
    if (this.registers.mono !== wasMono) [ram.column, ram.row] = [ram.firstColumn, ram.firstRow];
  }

  execute(effect: Effect, command: Command): void {
    if (effect.settings.length > 0) this.set(effect.settings);
    if (effect.action) this.act(effect, command);
  }

  write(value: number): void {
    this.ram.store(value);
    this.ram.advance();
    this.owesDummyRead = true;
  }

  /** A read with D/C high. Says whether it was the dummy read that has to come first. */
  readRam(): "dummy" | "ram" {
    if (this.owesDummyRead) {
      this.owesDummyRead = false;
      return "dummy";
    }
    if (!this.modifyFrom) this.ram.advance();
    return "ram";
  }

  /** RAM as scrolling has moved it by `tick`. */
  shownRam(tick: number): Uint8Array {
    const { scroll, controller } = this;
    if (!scroll) return this.ram.pixels;
    const pixels = this.ram.pixels.slice();
    move(pixels, controller.segments, scroll.shift, stepsAt(scroll, tick));
    move(pixels, controller.segments, scroll.view, stepsAt(scroll, tick));
    return pixels;
  }

  private act({ action, value }: Effect, { spec, bytes, tick }: Command): void {
    const { ram, controller } = this;
    switch (action) {
      case "column-low":
        this.moveTo((ram.column & 0xf0) | value, undefined);
        break;
      case "column-high":
        this.moveTo((ram.column & 0x0f) | (value << 4), undefined);
        break;
      case "row":
        this.moveTo(undefined, value);
        break;
      case "column-window":
      case "row-window":
        this.openWindow(action);
        break;
      case "scroll-start":
        this.scroll ??= startScroll(controller, this.registers, tick, this.tickSeconds);
        break;
      case "scroll-stop":
        if (this.scroll) move(ram.pixels, controller.segments, this.scroll.shift, stepsAt(this.scroll, tick));
        this.scroll = undefined;
        break;
      case "scroll-once":
        move(ram.pixels, controller.segments, pageShift(controller, this.registers), 1);
        break;
      case "scroll-line":
        if (this.scroll?.lastStep === 0) this.scroll.hostSteps += value;
        break;
      case "begin-modify":
        this.modifyFrom = { column: ram.column, row: ram.row };
        break;
      case "end-modify":
        this.endModify();
        break;
      case "grey-table":
        this.greyTable = bytes.slice(1).map((width, level) => (level === 0 ? 0 : width & 0x7f));
        break;
      case "linear-grey-table":
        this.greyTable = Array.from({ length: 16 }, (_, level) => level * LINEAR_GREY_STEP);
        break;
      case "lock":
        this.locked = spec?.fields.length ? value === 1 : !spec?.key?.every((byte, at) => bytes[at + 1] === byte);
        break;
    }
  }

  private moveTo(column: number | undefined, row: number | undefined): void {
    const { ram } = this;
    ram.column = column ?? ram.column;
    ram.row = row ?? ram.row;
    this.owesDummyRead = true;
    if (this.controller.organization !== "grey") return;
    ram.startColumn = column ?? ram.startColumn;
    ram.startRow = row ?? ram.startRow;
    ram.configure(this.registers);
  }

  private openWindow(action: "column-window" | "row-window"): void {
    const { ram } = this;
    ram[action === "column-window" ? "startColumn" : "startRow"] = undefined;
    ram.configure(this.registers);
    if (action === "column-window") ram.column = ram.firstColumn;
    else ram.row = ram.firstRow;
    this.owesDummyRead = true;
  }

  /** Only the address that moves as data is written returns. */
  private endModify(): void {
    const { ram, modifyFrom } = this;
    if (modifyFrom && ram.mode !== "column") ram.column = modifyFrom.column;
    if (modifyFrom && ram.mode !== "page") ram.row = modifyFrom.row;
    this.modifyFrom = undefined;
    this.owesDummyRead = true;
  }
}
