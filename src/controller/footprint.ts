import type { Command } from "./command-parser.ts";
import type { Registers } from "./datasheet.ts";
import { GEOMETRY_REGISTERS } from "./glass.ts";
import type { Area } from "./module.ts";
import type { DataRun, PanelObserver } from "./observer.ts";
import type { Panel } from "./panel.ts";

/** The registers while something was written, and the bounds of all that was written under the like. */
export interface Setting {
  /** Those that the capture had set by then. */
  sent: Registers;
  registers: Registers;
  extent?: Area;
  /** The same, less what was written with a single value. */
  drawn?: Area;
}

/** A rectangle that the driver filled in one go, however it cut it into windows, pages and transfers. */
export interface Patch extends Area {
  setting: Setting;
  firstTick: number;
  lastTick: number;
  count: number;
  /** The one value of all its cells. Missing where it was ever written with a picture. */
  fill: number | undefined;
  /** The pointer ran off the end of a line and went on at its start. */
  wraps: boolean;
  /** The capture ended while it was being written for the first time. */
  isUnfinished?: boolean;
}

const PLACING_REGISTERS = [
  ...GEOMETRY_REGISTERS,
  "addressing",
  "mono",
  "mirrorX",
  "mirrorY",
  "exchange",
  "flipX",
  "flipY",
];
const WINDOW_REGISTERS = new Set(["columnStart", "columnEnd", "rowStart", "rowEnd"]);
/** Whole rows, a row in pieces, and its latest piece. */
const MOST_GROWING = 3;
const MOST_PATCHES = 128;
const MOST_SETTINGS = 64;

export function sizeOf({ width, height }: Area): number {
  return width * height;
}

function bounds(a: Area, b: Area): Area {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

function adjoin(a: Area, b: Area): boolean {
  if (a.y === b.y && a.height === b.height) return a.x + a.width === b.x || b.x + b.width === a.x;
  return a.x === b.x && a.width === b.width && (a.y + a.height === b.y || b.y + b.height === a.y);
}

/** Where a driver writes, which is its own idea of the glass. */
export class Footprint implements PanelObserver {
  /** The start line or the scroll start moved after the first data, so rows off the glass may be meant. */
  scrolls = false;
  /** Of the latest write. */
  latest: Setting | undefined;
  private readonly settings = new Map<string, { setting: Setting; patches: Map<number, Patch> }>();
  private patchesNow = new Map<number, Patch>();
  private growing: Patch[] = [];
  private isOutdated = true;
  private smallestKept = 0;
  private wasAddressed = false;
  /** The last run stopped short of its window's end. */
  private isMidWindow = false;

  constructor(private readonly panel: Panel) {}

  /** The largest first. Complete once the panel has ended. */
  get patches(): Patch[] {
    return [...this.settings.values()]
      .flatMap(({ patches }) => [...patches.values()])
      .sort((a, b) => sizeOf(b) - sizeOf(a));
  }

  command({ effect }: Command): void {
    const { latest } = this;
    for (const [register, value] of effect?.settings ?? []) {
      if (!latest || WINDOW_REGISTERS.has(register) || latest.sent[register] === value) continue;
      this.isOutdated = true;
      // A fill before the set-up is in another pixel format, and covers only a part of what it was meant to.
      if (register === "depth" && latest.registers.depth !== value && latest.registers.asleep) this.forget();
      const moves = register === "startLine" || register === "scrollStart";
      this.scrolls ||= moves && latest.registers[register] !== value && this.hasDrawn();
    }
  }

  pins(): void {
    this.isOutdated = true;
  }

  runEnds(run: DataRun): void {
    // In mid-run, where the data before the first address went is only assumed.
    if (run.addressed && !this.wasAddressed && this.panel.start.kind === "mid-run") this.forget();
    this.wasAddressed ||= run.addressed;
    if (this.isOutdated) this.followRegisters();
    const { pointer, layout } = this.panel.chip.ram;
    this.isMidWindow = pointer.changesLine && !pointer.wrapped && !this.panel.start.addressesRows;
    const { fast, movesAcross, changesLine } = pointer;
    const [from, line, to, lastLine] = movesAcross
      ? [run.column, run.row, run.lastColumn, run.lastRow]
      : [run.row, run.column, run.lastRow, run.lastColumn];
    const add = (start: number, length: number, firstLine: number, lines: number) => {
      if (length <= 0 || lines <= 0) return;
      if (movesAcross) this.add(start, firstLine, length, lines, run);
      else this.add(firstLine, start, lines, length, run);
    };
    const span = fast.last - fast.first + 1;
    if (!changesLine && run.wraps > 0) add(from, Math.min(span, (8 * run.count) / layout.bitsPerCell), line, 1);
    // A whole row from a column other than the first spills into the next row, and is meant as one.
    else if (run.addressed && lastLine === line + 1 && to === from - 1) add(from, span, line, 1);
    else if (lastLine === line) add(from, to - from + 1, line, 1);
    else {
      add(from, fast.last - from + 1, line, 1);
      add(fast.first, span, line + 1, lastLine - line - 1);
      add(fast.first, to - fast.first + 1, lastLine, 1);
    }
  }

  end(): void {
    const lastTick = this.growing.at(-1)?.lastTick;
    for (const patch of this.growing) {
      const isFirstClear = patch.fill !== undefined && !this.panel.isLit;
      patch.isUnfinished = (this.isMidWindow && patch.lastTick === lastTick) || isFirstClear;
    }
    this.keepAllBut(0);
  }

  private forget(): void {
    this.settings.clear();
    this.growing = [];
    this.smallestKept = 0;
    this.isOutdated = true;
  }

  private hasDrawn(): boolean {
    return this.scrolls || [...this.growing, ...this.patchesNow.values()].some(({ fill }) => fill === undefined);
  }

  private followRegisters(): void {
    const { registers, start } = this.panel;
    const key = PLACING_REGISTERS.map((register) => registers[register]).join();
    const sent = Object.fromEntries([...start.seen].map((register) => [register, registers[register]]));
    const known = this.settings.get(key) ?? { setting: { sent, registers }, patches: new Map<number, Patch>() };
    if (known.setting !== this.latest) this.keepAllBut(0);
    if (this.settings.size < MOST_SETTINGS) this.settings.set(key, known);
    this.latest = Object.assign(known.setting, { sent, registers: { ...registers } });
    this.patchesNow = known.patches;
    this.isOutdated = false;
  }

  private add(column: number, row: number, columns: number, rows: number, run: DataRun): void {
    const { growing, latest: setting } = this;
    if (!setting) return;
    const { cellWidth, cellHeight } = this.panel.chip.ram.layout;
    let patch: Patch = {
      x: column * cellWidth,
      y: row * cellHeight,
      width: columns * cellWidth,
      height: rows * cellHeight,
      setting,
      firstTick: run.startTick,
      lastTick: run.tick,
      count: 1,
      fill: run.fill,
      wraps: run.wraps > 0,
    };
    setting.extent = bounds(setting.extent ?? patch, patch);
    if (run.fill === undefined) setting.drawn = bounds(setting.drawn ?? patch, patch);
    for (let top = growing.at(-1); top && adjoin(top, patch); top = growing.at(-1)) {
      if (top.fill !== patch.fill) top.fill = undefined;
      top.wraps ||= patch.wraps;
      top.lastTick = patch.lastTick;
      patch = Object.assign(top, bounds(top, patch));
      growing.pop();
    }
    growing.push(patch);
    this.keepAllBut(MOST_GROWING);
  }

  private keepAllBut(count: number): void {
    while (this.growing.length > count) {
      const patch = this.growing.shift();
      if (patch && sizeOf(patch) > this.smallestKept) this.keep(patch);
    }
  }

  private keep(patch: Patch): void {
    const patches = this.patchesNow;
    const key = ((patch.x * 4096 + patch.y) * 4096 + patch.width) * 4096 + patch.height;
    const same = patches.get(key);
    if (same) {
      same.count++;
      same.lastTick = patch.lastTick;
      if (patch.fill === undefined) same.fill = undefined;
    } else if (patches.set(key, patch).size > MOST_PATCHES) {
      this.smallestKept = Math.min(...[...patches.values()].map(sizeOf));
      for (const [other, kept] of patches) if (sizeOf(kept) === this.smallestKept) patches.delete(other);
    }
  }
}
