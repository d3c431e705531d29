import type { Controller, Registers } from "./datasheet.ts";
import { frameRateHz } from "./multiplex.ts";
import type { Content } from "./ram.ts";

/** A rectangle of RAM, in segments across and lines down, and how far one step moves it. */
export interface Movement {
  left: number;
  right: number;
  top: number;
  bottom: number;
  across: number;
  down: number;
}

export interface Motion {
  /** Moves the content of RAM for good. */
  shift?: Movement;
  /** Moves only what is shown. */
  view?: Movement;
  /** One pass ends by itself; at 0 only the host's commands make steps. */
  lastStep?: number;
}

/** A scroll that the chip runs by itself. */
export interface Scroll extends Motion {
  startTick: number;
  stepTicks: number;
  lastStep: number;
  hostSteps: number;
}

/** Stands in where a datasheet gives no frame rate. */
const USUAL_FRAME_HZ = 100;

/** The sideways shift of some rows that a Solomon scroll command names. Right is towards higher SEG numbers. */
export function sideways(
  { segments }: Controller,
  registers: Registers,
  cellWidth: number,
  cellHeight: number,
): Movement {
  const { scrollStartColumn = 0, scrollEndColumn = segments / cellWidth - 1, scrollRowCount } = registers;
  const [first, last] = [scrollStartColumn * cellWidth, (scrollEndColumn + 1) * cellWidth - 1];
  const [left, right] = registers.remap ? [segments - 1 - last, segments - 1 - first] : [first, last];
  const top = registers.scrollStartPage ?? registers.scrollStartRow ?? 0;
  const rows = scrollRowCount ?? (registers.scrollEndPage ?? registers.scrollEndRow ?? 0) - top + 1;
  const across = (registers.scrollLeft ? -1 : 1) * (registers.scrollColumns ?? 1);
  return { left, right, top: top * cellHeight, bottom: (top + rows) * cellHeight - 1, across, down: 0 };
}

export function upwards({ segments, commons }: Controller, registers: Registers): Movement {
  const { fixedRows: top = 0, scrollingRows = commons, scrollRows = 0 } = registers;
  return { left: 0, right: segments - 1, top, bottom: top + scrollingRows - 1, across: 0, down: -scrollRows };
}

export function scrollStepS(controller: Controller, registers: Registers): number {
  const frames = controller.scrollFrames?.[registers.scrollInterval ?? 0] ?? 1;
  return frames / (frameRateHz(controller, registers) ?? USUAL_FRAME_HZ);
}

/** The first step comes one interval after scrolling starts. */
export function stepsAt(scroll: Scroll, tick: number): number {
  const due = Math.max(0, Math.floor((tick - scroll.startTick) / scroll.stepTicks));
  return Math.min(due, scroll.lastStep) + scroll.hostSteps;
}

/** Moves a rectangle of `pixels` round by `steps`, in place. */
export function move(pixels: Content, segments: number, movement: Movement | undefined, steps: number): void {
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
