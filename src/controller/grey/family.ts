/** Four bits a pixel, in rows. */
import type { Registers } from "../datasheet.ts";
import type { Family } from "../family.ts";
import { multiplexScan } from "../multiplex.ts";
import { type Motion, sideways } from "../scroll.ts";
import { GreyRam } from "./ram.ts";

const ONE_PASS = 1;
const LINE_BY_LINE = 3;

/** The CH1120's down and up run along RAM columns, its right and left along RAM rows. */
function windowMotion(registers: Registers): Motion {
  const [across, down] = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ][registers.scrollDirection];
  const { scrollStartColumn: left, scrollEndColumn: right, scrollStartRow: top, scrollEndRow: bottom } = registers;
  const onePass = (across ? right - left : bottom - top) + 1;
  const lastStep = registers.scrollMode === LINE_BY_LINE ? 0 : registers.scrollMode === ONE_PASS ? onePass : undefined;
  return { view: { left, right, top, bottom, across, down }, lastStep };
}

export const grey: Family = {
  rowName: "row",
  turnsByAddressing: false,
  medium: () => "oled",

  layout({ segments, commons, ram }, { mono, monoAlongCom, remap }) {
    const transposed = Boolean(mono && monoAlongCom);
    const cellWidth = mono ? 8 : (ram.pixelsPerColumn ?? 2);
    return {
      columns: (transposed ? commons : segments) / cellWidth,
      rows: transposed ? segments : commons,
      cellWidth,
      cellHeight: 1,
      bitsPerCell: mono ? 8 : 4 * cellWidth,
      transposed,
      mirrorX: Boolean(remap) && ram.remapReverses !== "display",
      mirrorY: false,
    };
  },

  scan: (controller, registers, wired) =>
    multiplexScan(controller, registers, wired, controller.ram.remapReverses === "display" && Boolean(registers.remap)),

  motion: (controller, registers) =>
    registers.scrollDirection === undefined
      ? { shift: sideways(controller, registers, controller.ram.pixelsPerColumn ?? 2, 1) }
      : windowMotion(registers),

  createRam: (controller) => new GreyRam(controller, grey, controller.commons),
};
