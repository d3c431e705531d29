import type { Controller, Registers } from "./datasheet.ts";
import type { Ram } from "./ram.ts";
import type { Motion } from "./scroll.ts";

/**
 * How addresses fall on RAM, which holds one entry for each pixel, at `line * segments + segment`.
 * The host's x runs with the column address, and its y with the row or page.
 */
export interface Layout {
  columns: number;
  rows: number;
  /** The pixels behind one address. */
  cellWidth: number;
  cellHeight: number;
  bitsPerCell: number;
  /** x selects the line, and y the segment. */
  transposed: boolean;
  mirrorX: boolean;
  mirrorY: boolean;
}

/** For each output, the segment or line of RAM that it shows, or `UNDRIVEN`. */
export interface Scan {
  seg: number[];
  com: number[];
  /** SEG outputs show lines, and COM outputs segments. */
  rotated: boolean;
}

/** All that differs between kinds of chip. Nothing outside a family's folder asks which one it has. */
export interface Family {
  /** What the datasheets call a row address. */
  rowName: "page" | "row";
  /** Whether a set pixel is light, ink on clear glass, or a colour before a backlight. */
  medium(controller: Controller): "oled" | "lcd" | "tft";
  layout(controller: Controller, registers: Registers): Layout;
  /** `wired` are the registers that suit the glass. */
  scan(controller: Controller, registers: Registers, wired: Registers): Scan;
  /** What the scroll that the registers describe does at each step. */
  motion(controller: Controller, registers: Registers): Motion;
  /** With vertical addressing, drivers exchange x and y to turn the picture. */
  turnsByAddressing: boolean;
  createRam(controller: Controller): Ram;
}

export function sizeOfRam({ columns, rows, cellWidth, cellHeight }: Layout): { width: number; height: number } {
  return { width: columns * cellWidth, height: rows * cellHeight };
}

/** The entry of the host's pixel (0, 0), and how far it is to the next across and down. */
export function stepsOf({ segments }: Controller, layout: Layout): { origin: number; across: number; down: number } {
  const { columns, rows, cellWidth, cellHeight, transposed, mirrorX, mirrorY } = layout;
  const [across, down] = transposed ? [segments, 1] : [1, segments];
  return {
    origin: (mirrorX ? (columns * cellWidth - 1) * across : 0) + (mirrorY ? (rows * cellHeight - 1) * down : 0),
    across: mirrorX ? -across : across,
    down: mirrorY ? -down : down,
  };
}
