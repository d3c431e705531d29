/** One bit a pixel, eight to a byte, in pages. */
import type { Controller, Registers } from "../datasheet.ts";
import { type Family, stepsOf } from "../family.ts";
import { LevelRam } from "../level-ram.ts";
import { multiplexScan } from "../multiplex.ts";
import type { ByteLayout } from "../pixel-store.ts";
import { sideways, upwards } from "../scroll.ts";

const NO_END = 0xffff;

function pagesOf({ commons, ram }: Controller): number {
  return Math.ceil((commons + (ram.iconRow ? 1 : 0)) / 8);
}

class PagedRam extends LevelRam {
  protected byteLayout(): ByteLayout {
    const { origin, across, down } = stepsOf(this.controller, this.layout);
    return {
      columns: this.layout.columns,
      origin,
      columnStep: across,
      rowStep: 8 * down,
      pixelStep: down,
      pixelsPerByte: 8,
    };
  }

  protected override frame(registers: Registers): void {
    super.frame(registers);
    if (this.controller.ram.endOfPage === "stop") this.pointer.column.frame(0, NO_END, NO_END);
  }
}

export const paged: Family = {
  rowName: "page",
  turnsByAddressing: false,
  medium: ({ driveVoltage }) => (driveVoltage ? "lcd" : "oled"),

  // Remap acts here, as data is written.
  layout(controller, { remap }) {
    const transposed = controller.ram.byteAlong === "seg";
    return {
      columns: transposed ? controller.commons : controller.segments,
      rows: transposed ? controller.segments / 8 : pagesOf(controller),
      cellWidth: 1,
      cellHeight: 8,
      bitsPerCell: 8,
      transposed,
      mirrorX: Boolean(remap) && !transposed,
      mirrorY: Boolean(remap) && transposed,
    };
  },

  scan(controller, registers, wired) {
    const scan = multiplexScan(controller, registers, wired);
    if (controller.ram.iconRow) scan.com.push(controller.commons);
    return scan;
  },

  motion: (controller, registers) => ({
    shift: sideways(controller, registers, 1, 8),
    view: upwards(controller, registers),
  }),
  createRam: (controller) => new PagedRam(controller, paged, 8 * pagesOf(controller)),
};
