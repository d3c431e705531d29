import type { Command } from "../command-parser.ts";
import type { Registers } from "../datasheet.ts";
import type { Effect } from "../effect.ts";
import { stepsOf } from "../family.ts";
import { LevelRam } from "../level-ram.ts";
import type { ByteLayout } from "../pixel-store.ts";
import type { Cells } from "../ram.ts";

export class GreyRam extends LevelRam {
  /** The CH1120's start address commands also move the corner that the pointer returns to. */
  private startColumn: number | undefined;
  private startRow: number | undefined;
  private highNibbleFirst = false;

  override reset(registers: Registers): void {
    this.startColumn = this.startRow = undefined;
    super.reset(registers);
  }

  override configure(registers: Registers): void {
    const { cellWidth } = this.layout;
    const { column, row } = this.pointer;
    // Where remap reverses only the addresses, it leaves each byte's two pixels the wrong way round.
    const turnsNibbles = this.controller.ram.remapReverses === "columns" && Boolean(registers.remap);
    this.highNibbleFirst = Boolean(registers.nibbleRemap) !== turnsNibbles;
    super.configure(registers);
    if (this.layout.cellWidth !== cellWidth) [column.at, row.at] = [column.first, row.first];
  }

  override act(effect: Effect, command: Command, registers: Registers): void {
    const { action, addresses } = effect;
    if (action === "column-window") this.startColumn = undefined;
    if (action === "row-window") this.startRow = undefined;
    if (addresses) this.frame(registers);
    super.act(effect, command, registers);
    if (action === "column-low" || action === "column-high") this.startColumn = this.pointer.column.at;
    if (action === "row") this.startRow = this.pointer.row.at;
    if (addresses) this.frame(registers);
  }

  protected byteLayout({ mono }: Registers): ByteLayout {
    const { origin, across, down } = stepsOf(this.controller, this.layout);
    const pixelsPerByte = mono ? 8 : 2;
    const isTurned = this.highNibbleFirst && !mono;
    return {
      columns: (this.layout.columns * this.layout.bitsPerCell) / 8,
      origin: isTurned ? origin + across : origin,
      columnStep: pixelsPerByte * across,
      rowStep: down,
      pixelStep: isTurned ? -across : across,
      pixelsPerByte,
    };
  }

  protected override frame(registers: Registers): void {
    const { columns, rows } = this.layout;
    let { columnStart = 0, columnEnd = columns - 1, rowStart = 0, rowEnd = rows - 1 } = registers;
    if (registers.mono) {
      // A mono window is counted in half bytes across and pairs of lines down.
      [columnStart, columnEnd, rowStart, rowEnd] = [columnStart >> 1, columnEnd >> 1, rowStart * 2, rowEnd * 2 + 1];
    }
    super.frame({
      columnStart: this.startColumn ?? columnStart,
      columnEnd,
      rowStart: this.startRow ?? rowStart,
      rowEnd,
    });
  }

  protected override store(cells: Cells, from: number, count: number): void {
    if (this.layout.bitsPerCell === 8) {
      super.store(cells, from, count);
      return;
    }
    const { column, row, movesAcross } = this.pointer;
    const { columns } = this.layout;
    const first = this.highNibbleFirst ? 0 : 1;
    for (let index = 0; index < count; index++) {
      const address = 2 * (row.at * columns + column.at + index * (movesAcross ? 1 : columns));
      this.bytes.store(address + first, cells[from + index] >> 8);
      this.bytes.store(address + 1 - first, cells[from + index] & 0xff);
    }
  }
}
