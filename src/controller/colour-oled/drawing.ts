/** The SSD1331's drawing commands. They address RAM as data does, and leave the pointer alone. */
import { from6, rgb } from "../colour/formats.ts";
import { NO_COLOUR, WHITE } from "../colour/ram.ts";
import type { Action, Registers } from "../datasheet.ts";

/** Pixels by column and row. Those outside RAM read as black, and take no colour. */
export interface Canvas {
  get(x: number, y: number): number;
  set(x: number, y: number, colour: number): void;
}

type Drawing = (canvas: Canvas, args: readonly number[], registers: Registers) => void;

function boxOf(args: readonly number[]): number[] {
  return [args[0] & 0x7f, args[1] & 0x3f, args[2] & 0x7f, args[3] & 0x3f];
}

function pointsIn(args: readonly number[]): { x: number; y: number; isEdge: boolean }[] {
  const [left, top, right, bottom] = boxOf(args);
  const points = [];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++)
      points.push({ x, y, isEdge: x === left || x === right || y === top || y === bottom });
  }
  return points;
}

/** The first and the last have five bits, and leave out bit 0. */
function colourAt(args: readonly number[], at: number): number {
  const five = (value: number) => from6((value & 0x3e) | ((value >> 5) & 1));
  return rgb(five(args[at]), from6(args[at + 1]), five(args[at + 2]));
}

function dimmed(colour: number): number {
  const dim = (shift: number) => {
    const level = ((colour >> shift) & 0xff) >> 2;
    return from6(level < 16 ? level : level >> 2);
  };
  return colour === NO_COLOUR ? colour : rgb(dim(16), dim(8), dim(0));
}

export const DRAWINGS: Partial<Record<Action, Drawing>> = {
  "draw-line"(canvas, args) {
    const [x0, y0, x1, y1] = boxOf(args);
    const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    const along = (from: number, to: number, step: number) => Math.round(from + ((to - from) * step) / (steps || 1));
    for (let step = 0; step <= steps; step++) canvas.set(along(x0, x1, step), along(y0, y1, step), colourAt(args, 4));
  },
  "draw-rectangle"(canvas, args, { fill }) {
    for (const { x, y, isEdge } of pointsIn(args)) if (isEdge || fill) canvas.set(x, y, colourAt(args, isEdge ? 4 : 7));
  },
  "copy-box"(canvas, args, { invertCopy }) {
    const [left, top] = boxOf(args);
    const source = pointsIn(args).map(({ x, y }) => ({ x, y, colour: canvas.get(x, y) }));
    for (const { x, y, colour } of source) {
      const copied = invertCopy && colour !== NO_COLOUR ? colour ^ WHITE : colour;
      canvas.set(x - left + (args[4] & 0x7f), y - top + (args[5] & 0x3f), copied);
    }
  },
  "dim-box"(canvas, args) {
    for (const { x, y } of pointsIn(args)) canvas.set(x, y, dimmed(canvas.get(x, y)));
  },
  "clear-box"(canvas, args) {
    for (const { x, y } of pointsIn(args)) canvas.set(x, y, 0);
  },
};
