/** How the chips that drive one COM line at a time choose what each output shows. */
import { UNDRIVEN } from "../kernels/shared/glass-layout.ts";
import type { Controller, Registers, Route } from "./datasheet.ts";
import type { Scan } from "./family.ts";

const PADS: Record<Route, (output: number, half: number) => number> = {
  straight: (k) => k,
  "halves-swapped": (k, half) => (k + half) % (2 * half),
  alternating: (k, half) => (k >> 1) + (k & 1) * half,
  "alternating-swapped": (k, half) => (k >> 1) + (~k & 1) * half,
  interleaved: (k, half) => (k < half ? 2 * k : 2 * (k - half) + 1),
  "interleaved-swapped": (k, half) => (k < half ? 2 * k + 1 : 2 * (k - half)),
  "neighbours-swapped": (k) => k ^ 1,
};

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** The output that reaches each line of the glass, through the programmed layout and the glass's wiring. */
function routed(controller: Controller, axis: "seg" | "com", programmed: Registers, wired: Registers): number[] {
  const lines = upTo(axis === "com" ? controller.commons : controller.segments);
  const { layout } = controller;
  const isSame = programmed.layout === wired.layout && programmed.halvesSwapped === wired.halvesSwapped;
  if (layout?.axis !== axis || isSame) return lines;
  const half = lines.length / 2;
  const [pads, wiredPads] = [programmed, wired].map((registers) =>
    lines.map(
      (output) =>
        (PADS[layout.routes[registers.layout]](output, half) + (registers.halvesSwapped ? half : 0)) % (2 * half),
    ),
  );
  return wiredPads.map((pad) => pads.indexOf(pad));
}

function lineOn(com: number, commons: number, registers: Registers): number {
  const { multiplex = commons - 1, offset = 0, startLine = 0, scanReversed, zoom, rotation } = registers;
  const scanLine = modulo((scanReversed ? multiplex - com : com) + offset, commons);
  if (scanLine > multiplex) return UNDRIVEN;
  const line = rotation ? multiplex - scanLine : zoom ? scanLine >> 1 : scanLine;
  return (line + startLine) % commons;
}

export function multiplexScan(
  controller: Controller,
  registers: Registers,
  wired: Registers,
  reversesSeg = false,
): Scan {
  const { segments, commons } = controller;
  const { partial, partialColumnStart, partialColumnEnd, partialRowStart, partialRowEnd } = registers;
  const within = (index: number, from: number, to: number) =>
    partial && (index < from || index > to) ? UNDRIVEN : index;
  return {
    seg: routed(controller, "seg", registers, wired).map((seg) =>
      within(reversesSeg ? segments - 1 - seg : seg, partialColumnStart, partialColumnEnd),
    ),
    com: routed(controller, "com", registers, wired).map((com) =>
      within(lineOn(com, commons, registers), partialRowStart, partialRowEnd),
    ),
    rotated: Boolean(registers.rotation),
  };
}

/** Undefined where the datasheet gives no formula. */
export function frameRateHz({ frameRate }: Controller, registers: Registers): number | undefined {
  if (!frameRate) return undefined;
  const { oscillatorKHz, trimPercent, dividers, powerOfTwoDivider, rowClocks, addPhases } = frameRate;
  const { oscillator, divider = 0, phase1, phase2, multiplex } = registers;
  const hertz = 1000 * (oscillatorKHz[oscillator] ?? oscillatorKHz[0]) * (1 + (trimPercent?.[oscillator] ?? 0) / 100);
  // The SH1107 counts a phase of 0 as 2 clocks. On the other chips 0 is illegal.
  const clocksPerRow = rowClocks + (addPhases ? (phase1 || 2) + (phase2 || 2) : 0);
  return (
    hertz / ((dividers?.[divider] ?? (powerOfTwoDivider ? 2 ** divider : divider + 1)) * clocksPerRow * (multiplex + 1))
  );
}
