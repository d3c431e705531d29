import { LIT, UNDRIVEN } from "../kernels/shared/glass-layout.ts";
import { type Registers, registersSetBy, resetRegisters } from "./commands.ts";
import { axisLength, type Controller, type GlassAxis, type Module, type Route } from "./module.ts";
import { combineAxes } from "./pixels.ts";

/** The registers that decide which RAM pixel a glass pixel shows. */
export const GEOMETRY_REGISTERS = new Set([
  "multiplex",
  "offset",
  "startLine",
  "scanReversed",
  "layout",
  "zoom",
  "remap",
  "rotation",
  "partial",
  "partialColumnStart",
  "partialColumnEnd",
  "partialRowStart",
  "partialRowEnd",
]);
/** The registers that decide how it looks. */
export const APPEARANCE_REGISTERS = new Set(["display", "allOn", "inverse", "contrast", "pump"]);

export { UNDRIVEN };

const PADS: Record<Route, (output: number, half: number) => number> = {
  straight: (k) => k,
  "halves-swapped": (k, half) => (k + half) % (2 * half),
  alternating: (k, half) => (k >> 1) + (k & 1) * half,
  "alternating-swapped": (k, half) => (k >> 1) + (~k & 1) * half,
  interleaved: (k, half) => (k < half ? 2 * k : 2 * (k - half) + 1),
  "interleaved-swapped": (k, half) => (k < half ? 2 * k + 1 : 2 * (k - half)),
  "neighbours-swapped": (k) => k ^ 1,
};

/** The registers of a module that is set up as it should be. */
export function uprightRegisters(module: Module): Registers {
  return { ...resetRegisters(module.controller), ...registersSetBy(module.controller, module.upright) };
}

/** The output number that reaches each line of the glass, through the programmed layout and the glass's wiring. */
function outputsAlong(axis: GlassAxis, controller: Controller, programmed: number, wired: number): number[] {
  const direction = Math.sign(axis.last - axis.first);
  const lines = Array.from({ length: axisLength(axis) }, (_, index) => axis.first + index * direction);
  const { layout } = controller;
  if (layout?.axis !== axis.outputs || programmed === wired) return lines;
  const count = axis.outputs === "com" ? controller.commons : controller.segments;
  const pads = Array.from({ length: count }, (_, output) => PADS[layout.routes[programmed]](output, count / 2));
  return lines.map((line) => pads.indexOf(PADS[layout.routes[wired]](line, count / 2)));
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

function ramLineOn(com: number, commons: number, registers: Registers): number {
  const { multiplex, offset, startLine, scanReversed, zoom, rotation } = registers;
  const scanLine = modulo((scanReversed ? multiplex - com : com) + offset, commons);
  if (scanLine > multiplex) return UNDRIVEN;
  const line = rotation ? multiplex - scanLine : zoom ? scanLine >> 1 : scanLine;
  return (line + startLine) % commons;
}

/** For each pixel of the glass, row by row, the entry of RAM that it shows, or `UNDRIVEN`. */
export function glassSources(module: Module, registers: Registers, wiredLayout: number): Int32Array {
  const { controller, x, y } = module;
  const { segments, commons } = controller;
  const remapsOnDisplay = controller.organization === "grey" && registers.remap;
  const [lineStep, segmentStep] = registers.rotation ? [1, segments] : [segments, 1];
  const [across, down] = [x, y].map((axis) =>
    outputsAlong(axis, controller, registers.layout, wiredLayout).map((output) => {
      const onCom = axis.outputs === "com";
      const index = onCom ? ramLineOn(output, commons, registers) : remapsOnDisplay ? segments - 1 - output : output;
      const [from, to] = onCom
        ? [registers.partialRowStart, registers.partialRowEnd]
        : [registers.partialColumnStart, registers.partialColumnEnd];
      if (index === UNDRIVEN || (registers.partial && (index < from || index > to))) return UNDRIVEN;
      return index * (onCom ? lineStep : segmentStep);
    }),
  );
  return combineAxes(across, down);
}

/** The light per grey level. Segment current rises with contrast, and the grey table sets how long it flows. */
export function brightnessOf(registers: Registers, greyTable: readonly number[] | undefined): number[] {
  const current = (registers.contrast + 1) / 256;
  const longest = greyTable ? Math.max(1, ...greyTable) : LIT;
  return Array.from({ length: LIT + 1 }, (_, level) => (current * (greyTable?.[level] ?? level)) / longest);
}
