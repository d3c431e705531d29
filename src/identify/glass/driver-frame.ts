/** The area that a driver takes for its glass, and how that lies on a given glass. */
import { resetRegisters } from "../../controller/commands.ts";
import type { Registers } from "../../controller/datasheet.ts";
import { type Footprint, type Patch, sizeOf } from "../../controller/footprint.ts";
import { uprightRegisters } from "../../controller/glass.ts";
import type { Area, Glass } from "../../controller/module.ts";
import { upTo } from "../../controller/multiplex.ts";
import type { Placement } from "../../controller/placement.ts";
import type { Rehearsal } from "../rehearsal.ts";

export interface Writes {
  /** A frame, or a clear of the glass. */
  largest: Patch;
  /** The largest that holds a picture, if any does. */
  drawn: Patch;
}

/** Drivers of all but colour glass write whole pages and tiles, so up to this many rows too many are meant. */
export const SPARE_ROWS = 7;
/** Drivers for chips of 132 columns may write them all, on glass of 128. */
export const SPARE_COLUMNS = 4;
const SMALLEST_GLASS = { width: 32, height: 16 };
/** A flip can cost a frame the few columns that it moves beyond RAM. */
const NEARLY_ALL = 0.9;

export function writesIn({ patches }: Footprint): Writes | undefined {
  const [first] = patches;
  if (!first) return undefined;
  const drawn = patches.find(({ fill }) => fill === undefined);
  const isWhole = drawn && sizeOf(drawn) >= (drawn.setting === first.setting ? 1 : NEARLY_ALL) * sizeOf(first);
  const largest = isWhole ? drawn : (patches.findLast((patch) => sizeOf(patch) === sizeOf(first)) ?? first);
  return { largest, drawn: drawn ?? largest };
}

export function only(registers: Registers, names: readonly string[]): Registers {
  return Object.fromEntries(names.flatMap((name) => (name in registers ? [[name, registers[name]]] : [])));
}

/** The registers while `patch` was written, had the chip been on this glass. */
export function registersOn({ panel, footprint, sent }: Rehearsal, glass: Glass, patch: Patch | undefined): Registers {
  const { controller } = panel.module;
  const isCold = panel.start.kind === "cold";
  const unseen = isCold ? resetRegisters(controller, glass.straps) : uprightRegisters(controller, glass);
  const { addressing } = patch?.setting.registers ?? panel.registers;
  const registers = { ...unseen, ...sent, ...patch?.setting.sent, addressing, scrolling: 0, partial: 0 };
  if (!footprint.scrolls) Object.assign(registers, only(sent, ["startLine", "offset"]));
  return isCold ? registers : { ...registers, ...only(unseen, ["startLine"]) };
}

export interface Overlap {
  /** Columns and rows of the area that are off the glass, less the spare rows. */
  off: number;
  columnsOff: number;
  rowsOff: number;
  /** Columns and rows of the glass that are outside the area. */
  bare: number;
}

export function overlapOf(area: Area & { wraps?: boolean }, placement: Placement, { panel }: Rehearsal): Overlap {
  const [columns, rows] = (["x", "y"] as const).map((side) => {
    const { size, shown } = placement[side];
    const isShown = (along: number) => shown.has(area.wraps ? (area[side] + along) % size : area[side] + along);
    return upTo(side === "x" ? area.width : area.height).filter(isShown).length;
  });
  const [columnsOff, rowsOff] = [area.width - columns, area.height - rows];
  const spareRows = panel.module.controller.ram.depths ? 0 : SPARE_ROWS;
  return {
    off: columnsOff + (rowsOff > spareRows ? rowsOff : 0),
    columnsOff,
    rowsOff,
    bare: placement.x.length - columns + placement.y.length - rows,
  };
}

/** Whether the driver takes this area for its whole glass. Without a set-up, it may as well be a part that changes. */
export function isFrame(area: Area, { panel, footprint }: Rehearsal): boolean {
  const isSmall = area.width < SMALLEST_GLASS.width || area.height < SMALLEST_GLASS.height;
  if (panel.start.kind !== "cold" || isSmall) return false;
  const alike = footprint.patches.filter((patch) => sizeOf(patch) === sizeOf(area));
  if (alike.length === 1 && alike[0].isUnfinished) return false;
  // RAM beside the glass may be cleared, and is never drawn on.
  const isRedrawn = alike.some(({ count, fill }) => count > 1 && fill === undefined);
  const written = isRedrawn ? footprint.latest?.drawn : footprint.latest?.extent;
  if (written && sizeOf(written) > sizeOf(area)) return false;
  const { multiplex } = panel.registers;
  const hidesHeight = multiplex === undefined || panel.module.controller.straps?.multiplex !== undefined;
  const lines = panel.chip.ram.layout.transposed ? area.width : area.height;
  const isHabit = alike.some(({ count, fill }) => count > 1 || fill !== undefined);
  return hidesHeight || isHabit || lines >= multiplex - SPARE_ROWS;
}
