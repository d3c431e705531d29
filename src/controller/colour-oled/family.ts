/** A colour for each address, on multiplexed OLED glass. */
import { formatOf } from "../colour/formats.ts";
import { ColourRam } from "../colour/ram.ts";
import type { Command } from "../command-parser.ts";
import type { Registers } from "../datasheet.ts";
import type { Effect } from "../effect.ts";
import type { Family } from "../family.ts";
import { multiplexScan } from "../multiplex.ts";
import { sideways, upwards } from "../scroll.ts";
import { type Canvas, DRAWINGS } from "./drawing.ts";

class ColourOledRam extends ColourRam {
  override act(effect: Effect, command: Command, registers: Registers): void {
    super.act(effect, command, registers);
    const canvas: Canvas = {
      get: (x, y) => this.content[this.entriesAt(x, y)[0]] ?? 0,
      set: (x, y, colour) => {
        for (const entry of this.entriesAt(x, y)) this.content[entry] = colour;
      },
    };
    if (effect.action) DRAWINGS[effect.action]?.(canvas, command.bytes.slice(1), registers);
  }
}

/** Towards higher SEG numbers. The SSD1351 gives only a direction. */
function columnsPerStep({ scrollStep, scrollColumns = 0 }: Registers): number {
  return scrollStep === undefined ? scrollColumns : scrollStep >= 0x40 ? -1 : Math.sign(scrollStep);
}

export const colourOled: Family = {
  rowName: "row",
  turnsByAddressing: true,
  medium: () => "oled",

  layout: (controller, registers) => ({
    columns: controller.segments,
    rows: controller.commons,
    cellWidth: 1,
    cellHeight: 1,
    bitsPerCell: formatOf(controller, registers).bits,
    transposed: false,
    mirrorX: Boolean(registers.remap),
    mirrorY: false,
  }),

  scan: multiplexScan,

  motion: (controller, registers) => ({
    shift: { ...sideways(controller, registers, 1, 1), across: columnsPerStep(registers) },
    view: upwards(controller, registers),
  }),

  createRam: (controller) => new ColourOledRam(controller, colourOled),
};
