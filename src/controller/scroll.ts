import type { Registers } from "./commands.ts";
import type { Controller } from "./module.ts";

/** A rectangle of RAM, in segments across and lines down, and how far one step moves it. */
interface Movement {
  left: number;
  right: number;
  top: number;
  bottom: number;
  across: number;
  down: number;
}

export interface Scroll {
  startTick: number;
  stepTicks: number;
  /** One pass ends by itself; in line mode only the host's commands make steps. */
  lastStep: number;
  hostSteps: number;
  /** Moves the content of RAM for good. */
  shift?: Movement;
  /** Moves only what is shown. */
  view?: Movement;
}

const ONE_PASS = 1;
const LINE_BY_LINE = 3;

export function frameRateHz({ frameRate }: Controller, registers: Registers): number {
  const { oscillatorKHz, trimPercent, dividers, rowClocks, addPhases } = frameRate;
  const { oscillator, divider, phase1, phase2, multiplex } = registers;
  const hertz = 1000 * (oscillatorKHz[oscillator] ?? oscillatorKHz[0]) * (1 + (trimPercent?.[oscillator] ?? 0) / 100);
  // The SH1107 counts a phase of 0 as 2 clocks. On the other chips 0 is illegal.
  const clocksPerRow = rowClocks + (addPhases ? (phase1 || 2) + (phase2 || 2) : 0);
  return hertz / ((dividers?.[divider] ?? divider + 1) * clocksPerRow * (multiplex + 1));
}

/** The pages and columns that a Solomon scroll command names. Right is towards higher SEG numbers. */
export function pageShift({ segments }: Controller, registers: Registers): Movement {
  const { scrollStartColumn = 0, scrollEndColumn = segments - 1, scrollStartPage = 0, scrollEndPage = 0 } = registers;
  const [left, right] = registers.remap
    ? [segments - 1 - scrollEndColumn, segments - 1 - scrollStartColumn]
    : [scrollStartColumn, scrollEndColumn];
  const across = (registers.scrollLeft ? -1 : 1) * (registers.scrollColumns ?? 1);
  return { left, right, top: scrollStartPage * 8, bottom: scrollEndPage * 8 + 7, across, down: 0 };
}

function verticalArea({ segments }: Controller, { fixedRows, scrollingRows, scrollRows = 0 }: Registers): Movement {
  return {
    left: 0,
    right: segments - 1,
    top: fixedRows,
    bottom: fixedRows + scrollingRows - 1,
    across: 0,
    down: -scrollRows,
  };
}

/** The CH1120's down and up run along RAM columns, its right and left along RAM rows. */
function greyWindow(registers: Registers): Movement {
  const [across, down] = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ][registers.scrollDirection];
  const { scrollStartColumn: left, scrollEndColumn: right, scrollStartRow: top, scrollEndRow: bottom } = registers;
  return { left, right, top, bottom, across, down };
}

export function startScroll(controller: Controller, registers: Registers, tick: number, tickSeconds: number): Scroll {
  const frames = controller.scrollFrames?.[registers.scrollInterval ?? 0] ?? 1;
  const stepTicks = frames / frameRateHz(controller, registers) / tickSeconds;
  const scroll = { startTick: tick, stepTicks, lastStep: Number.POSITIVE_INFINITY, hostSteps: 0 };
  if (controller.organization !== "grey") {
    return { ...scroll, shift: pageShift(controller, registers), view: verticalArea(controller, registers) };
  }
  const view = greyWindow(registers);
  if (registers.scrollMode === LINE_BY_LINE) scroll.lastStep = 0;
  if (registers.scrollMode === ONE_PASS)
    scroll.lastStep = (view.across ? view.right - view.left : view.bottom - view.top) + 1;
  return { ...scroll, view };
}

/** The first step comes one interval after scrolling starts. */
export function stepsAt(scroll: Scroll, tick: number): number {
  const due = Math.max(0, Math.floor((tick - scroll.startTick) / scroll.stepTicks));
  return Math.min(due, scroll.lastStep) + scroll.hostSteps;
}

/** Moves a rectangle of `pixels` round by `steps`, in place. */
export function move(pixels: Uint8Array, segments: number, movement: Movement | undefined, steps: number): void {
  if (!movement) return;
  const { top, across, down } = movement;
  const left = Math.max(0, movement.left);
  const width = Math.min(movement.right, segments - 1) - left + 1;
  const height = Math.min(movement.bottom, pixels.length / segments - 1) - top + 1;
  if (width <= 0 || height <= 0) return;
  const before = pixels.slice();
  const dx = ((across * steps) % width) + width;
  const dy = ((down * steps) % height) + height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      pixels[(top + ((y + dy) % height)) * segments + left + ((x + dx) % width)] =
        before[(top + y) * segments + left + x];
    }
  }
}
