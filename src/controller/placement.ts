/** Between the glass's outputs and the pixels as the host addresses them, in both directions. */
import { settingsOf, splitCommands } from "./commands.ts";
import type { Controller, Registers } from "./datasheet.ts";
import { familyOf } from "./families.ts";
import type { Layout } from "./family.ts";
import { shownAlong, UNDRIVEN, uprightRegisters } from "./glass.ts";
import type { Area, Glass, GlassAxis } from "./module.ts";
import { modulo, upTo } from "./multiplex.ts";

type Side = "x" | "y";

/** What the glass shows of one of the host's axes. */
export interface Span {
  outputs: GlassAxis["outputs"];
  /** The host's position at the near end, where the pixels follow each other. They may run round the end of RAM. */
  start: number | undefined;
  length: number;
  /** The length of RAM. */
  size: number;
  reversed: boolean;
  /** The host's positions that are on the glass. */
  shown: Set<number>;
}

export interface Placement extends Record<Side, Span> {
  mirrored: boolean;
  /** The host's x runs down the glass. */
  sideways: boolean;
}

function hostAxis(layout: Layout, rotated: boolean, side: Side) {
  const size = side === "x" ? layout.columns * layout.cellWidth : layout.rows * layout.cellHeight;
  const mirror = side === "x" ? layout.mirrorX : layout.mirrorY;
  const outputs: GlassAxis["outputs"] = ((side === "x") !== layout.transposed) !== rotated ? "seg" : "com";
  /** From the host's position to RAM's segment or line, and back. */
  const across = (at: number) => (mirror ? size - 1 - at : at);
  return { size, outputs, across };
}

function exchangesAxes(controller: Controller, { addressing = 0 }: Registers): boolean {
  return familyOf(controller).turnsByAddressing && controller.addressing[addressing] === "vertical";
}

/** 1 or -1 where each position is that far from the one before, counting round at `size`; else 0. */
function directionOf(positions: readonly number[], size: number, pitch = 1): number {
  const runs = (step: number) =>
    positions.every((at, index) => index === 0 || modulo(at - positions[index - 1] - step, size) === 0);
  return runs(pitch) ? 1 : runs(-pitch) ? -1 : 0;
}

/** Where `glass` lies in the host's addresses under these registers. */
export function placementOf(controller: Controller, glass: Glass, registers: Registers): Placement {
  const family = familyOf(controller);
  const layout = family.layout(controller, registers);
  const scan = family.scan(controller, registers, uprightRegisters(controller, glass));
  const [x, y] = (["x", "y"] as const).map((side): Span => {
    const { size, outputs, across } = hostAxis(layout, scan.rotated, side);
    const axis = glass.x.outputs === outputs ? glass.x : glass.y;
    const { pitch = 1 } = axis;
    const indexes = shownAlong(controller, axis, scan);
    const positions = indexes.filter((index) => index !== UNDRIVEN).map(across);
    const direction = directionOf(positions, size - (outputs === "com" && size > controller.commons ? 8 : 0), pitch);
    const near = positions.at(direction < 0 ? -1 : 0) ?? 0;
    const isWhole = direction !== 0 && positions.length === indexes.length;
    return {
      outputs,
      start: isWhole ? near - (near % pitch) : undefined,
      length: indexes.length * pitch,
      size,
      reversed: direction === 0 ? positions[0] > positions[positions.length - 1] : direction < 0,
      shown: new Set(positions.flatMap((at) => upTo(pitch).map((more) => at - (at % pitch) + more))),
    };
  });
  const sideways = (x.outputs === glass.y.outputs) !== exchangesAxes(controller, registers);
  return { x, y, sideways, mirrored: (x.reversed !== y.reversed) !== sideways };
}

/**
 * The glass on which `area` appears upright under these registers, less any part that no output shows.
 * With `wraps`, what lies beyond RAM is at its start.
 */
export function glassUnder(
  controller: Controller,
  registers: Registers,
  area: Area & { wraps?: boolean },
): Pick<Glass, Side> | undefined {
  const family = familyOf(controller);
  const layout = family.layout(controller, registers);
  const scan = family.scan(controller, registers, registers);
  const [x, y] = (["x", "y"] as const).map((side): GlassAxis | undefined => {
    const { size, outputs, across } = hostAxis(layout, scan.rotated, side);
    const outputOf = new Map(scan[outputs].map((index, output) => [index, output]));
    const driven = upTo(Math.min(size, side === "x" ? area.width : area.height))
      .map((along) => (area.wraps ? (area[side] + along) % size : area[side] + along))
      .flatMap((at) => (at < size ? (outputOf.get(across(at)) ?? []) : []));
    const count = outputs === "seg" ? controller.segments : Math.max(controller.commons, driven.length);
    const direction = directionOf(driven, count);
    if (driven.length < 2 || direction === 0) return undefined;
    const last = driven[0] + direction * (driven.length - 1);
    return { outputs, first: driven[0] + (last < 0 ? count : 0), last: last + (last < 0 ? count : 0) };
  });
  if (!x || !y) return undefined;
  return exchangesAxes(controller, registers) ? { x: y, y: x } : { x, y };
}

/** A list of commands with more after it, less those that the later ones override. */
export function withCommands(controller: Controller, list: readonly number[], more: readonly number[]): number[] {
  const commands = splitCommands(controller, [...list, ...more]);
  const registers = commands.map(({ spec, bytes }) =>
    spec
      ? settingsOf(spec, bytes)
          .map(([register]) => register)
          .join()
      : "",
  );
  return commands.flatMap(({ bytes }, at) =>
    registers[at] && !registers[at].includes("instructionSet") && registers.lastIndexOf(registers[at]) > at
      ? []
      : bytes,
  );
}
