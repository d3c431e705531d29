/** A colour for each address, behind the window and rotation commands that the TFT controllers share. */
import { UNDRIVEN } from "../../kernels/shared/glass-layout.ts";
import { formatOf } from "../colour/formats.ts";
import { ColourRam } from "../colour/ram.ts";
import type { Command } from "../command-parser.ts";
import type { Controller, Registers } from "../datasheet.ts";
import type { Effect } from "../effect.ts";
import type { Family } from "../family.ts";
import { modulo, upTo } from "../multiplex.ts";

const LAST_ADDRESS = 0xffff;

/** Pins on an ST7735's glass make its RAM smaller. */
function sizeOf({ segments, commons }: Controller, { ramColumns = segments, ramRows = commons }: Registers) {
  return { width: ramColumns, height: ramRows };
}

/** ESP-IDF's example ends its windows at the size of RAM, sends rows of that size, and works. */
function lastOf(end: number | undefined, size: number): number {
  return end === undefined || end === size ? size - 1 : end;
}

class TftRam extends ColourRam {
  /** A window takes effect at the next write command. */
  override act(effect: Effect, command: Command, registers: Registers): void {
    if (effect.action === "write") super.act(effect, command, registers);
  }

  /** The pointer steps through a part of the window that lies beyond RAM, unless that is only the next address. */
  protected override frame({ columnStart = 0, columnEnd, rowStart = 0, rowEnd }: Registers): void {
    const { columns, rows } = this.layout;
    this.pointer.column.frame(columnStart, lastOf(columnEnd, columns), LAST_ADDRESS);
    this.pointer.row.frame(rowStart, lastOf(rowEnd, rows), LAST_ADDRESS);
  }
}

/** The row that a line shows, both counted in the order of the refresh. */
function rowOn(line: number, height: number, registers: Registers): number {
  const { partial, partialRowStart: first = 0, partialRowEnd: last = height - 1 } = registers;
  if (partial) return (first <= last ? line >= first && line <= last : line >= first || line <= last) ? line : UNDRIVEN;
  const { scrolling, topFixed = 0, scrollHeight = height, scrollStart = 0 } = registers;
  if (!scrolling || line < topFixed || line >= topFixed + scrollHeight) return line;
  const row = topFixed + modulo(line + scrollStart - 2 * topFixed, scrollHeight);
  return row < height ? row : UNDRIVEN;
}

export const tft: Family = {
  rowName: "row",
  turnsByAddressing: false,
  medium: () => "tft",

  // MX and MY mirror RAM's own axes, after the exchange.
  layout(controller, registers) {
    const { width, height } = sizeOf(controller, registers);
    const transposed = (registers.exchange ^ registers.flipExchange) === 1;
    const mirrorsColumns = (registers.mirrorX ^ registers.flipX) === 1;
    const mirrorsRows = (registers.mirrorY ^ registers.flipY) === 1;
    return {
      columns: transposed ? height : width,
      rows: transposed ? width : height,
      cellWidth: 1,
      cellHeight: 1,
      bitsPerCell: formatOf(controller, registers).bits,
      transposed,
      mirrorX: transposed ? mirrorsRows : mirrorsColumns,
      mirrorY: transposed ? mirrorsColumns : mirrorsRows,
    };
  },

  scan(controller, registers) {
    const { width, height } = sizeOf(controller, registers);
    const turned = (line: number, isTurned: number) => (isTurned && line !== UNDRIVEN ? height - 1 - line : line);
    const { sourceReversed, gateReversed, flipGate, refreshReversed } = registers;
    return {
      seg: upTo(width).map((source) => (sourceReversed ? width - 1 - source : source)),
      com: upTo(height).map((gate) =>
        turned(rowOn(turned(gate, gateReversed ^ flipGate ^ refreshReversed), height, registers), refreshReversed),
      ),
      rotated: false,
    };
  },

  motion: () => ({}),
  createRam: (controller) => new TftRam(controller, tft),
};
