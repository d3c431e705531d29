/** Which glass a driver is written for: the one that is built in, a variant of it, or one inferred from the traffic. */
import { commandsFor, registersSetBy, resetRegisters } from "../controller/commands.ts";
import type { Controller, Registers } from "../controller/datasheet.ts";
import { familyOf } from "../controller/families.ts";
import { sizeOfRam } from "../controller/family.ts";
import { type Patch, sizeOf } from "../controller/footprint.ts";
import { uprightRegisters } from "../controller/glass.ts";
import { type Area, axisLength, type Glass, type Module } from "../controller/module.ts";
import { upTo } from "../controller/multiplex.ts";
import { glassUnder, type Placement, placementOf, withCommands } from "../controller/placement.ts";
import type { Rehearsal } from "./rehearsal.ts";

export interface GlassFit {
  /** With the glass that the traffic chose. */
  module: Module;
  /** 0 is a perfect fit. A sign of other glass adds 1 or 2; what working drivers do adds tenths. */
  misfit: number;
  /** The driver fills exactly this glass. */
  isExact: boolean;
}

/** More than a built-in glass that fits, and less than one that does not. */
const INFERRED = 1.15;
/** Mirrored glass is as rare as this many changes of colour. */
const MIRROR_CHANGES = 6;
const SCAN_REGISTERS = ["multiplex", "layout", "halvesSwapped", "offset", "startLine", "rotation"];
const TURNING_REGISTERS = [
  ...["remap", "scanReversed", "addressing", "mirrorX", "mirrorY", "exchange"],
  ...["flipX", "flipY", "flipExchange", "flipGate", "gateReversed", "sourceReversed"],
];
export const COLOUR_REGISTERS = ["inverse", "flipInverse", "bgr", "flipBgr"];

function only(registers: Registers, names: readonly string[]): Registers {
  return Object.fromEntries(names.flatMap((name) => (name in registers ? [[name, registers[name]]] : [])));
}

/** The registers while `patch` was written, had the chip been on this glass. */
function registersOn({ panel, footprint, sent }: Rehearsal, glass: Glass, patch: Patch | undefined): Registers {
  const { controller } = panel.module;
  const isCold = panel.start.kind === "cold";
  const unseen = isCold ? resetRegisters(controller, glass.straps) : uprightRegisters(controller, glass);
  const { addressing } = patch?.setting.registers ?? panel.registers;
  const registers = { ...unseen, ...sent, ...patch?.setting.sent, addressing, scrolling: 0, partial: 0 };
  if (!footprint.scrolls) Object.assign(registers, only(sent, ["startLine", "offset"]));
  return isCold ? registers : { ...registers, ...only(unseen, ["startLine"]) };
}

/** How many of the area's columns and rows are off the glass, and how many of the glass's are outside the area. */
function overlapOf(area: Area & { wraps?: boolean }, placement: Placement) {
  const [x, y] = (["x", "y"] as const).map((side) => {
    const { size, shown } = placement[side];
    const length = side === "x" ? area.width : area.height;
    const inside = upTo(length).filter((at) =>
      shown.has(area.wraps ? (area[side] + at) % size : area[side] + at),
    ).length;
    return { off: length - inside, bare: placement[side].length - inside };
  });
  return { off: x.off + (y.off < 8 ? 0 : y.off), bare: x.bare + y.bare, x, y };
}

function framesOf({ footprint }: Rehearsal): { largest?: Patch; drawn?: Patch } {
  const { patches } = footprint;
  const drawn = patches.find(({ fill }) => fill === undefined);
  const [first] = patches;
  const lastOfLargest = patches.findLast((patch) => sizeOf(patch) === sizeOf(first));
  return { largest: drawn && sizeOf(drawn) === sizeOf(first) ? drawn : lastOfLargest, drawn };
}

/** Whether the driver takes this area for its whole glass. */
function isFrame(area: Area, { panel, footprint }: Rehearsal): boolean {
  const extent = footprint.latest?.extent;
  if (panel.start.kind !== "cold" || area.width < 32 || area.height < 16) return false;
  const holdsAll = !extent || sizeOf(extent) <= sizeOf(area);
  const { multiplex } = panel.registers;
  const { controller } = panel.module;
  const isStrapped = multiplex === undefined || controller.straps?.multiplex !== undefined;
  const isRepeated = footprint.patches.some(
    (patch) => sizeOf(patch) === sizeOf(area) && (patch.count > 1 || patch.fill !== undefined),
  );
  return (
    holdsAll &&
    (isStrapped || isRepeated || (panel.chip.ram.layout.transposed ? area.width : area.height) > multiplex - 8)
  );
}

export function mirrored(glass: Glass, outputs = glass.x.outputs): Glass {
  const side = glass.x.outputs === outputs ? "x" : "y";
  return { ...glass, [side]: { ...glass[side], first: glass[side].last, last: glass[side].first } };
}

/** The commands for `changes`, after the glass's own. */
export function needing(controller: Controller, glass: Glass, changes: Registers): Glass {
  const commands = commandsFor(controller, changes, uprightRegisters(controller, glass)).flat();
  return { ...glass, upright: withCommands(controller, glass.upright, commands) };
}

/** Glass of one size is sold mirrored, inverted and in either colour order, and only its driver shows which. */
export function adapted(glass: Glass, rehearsal: Rehearsal): { glass: Glass; changes: number } {
  const { controller } = rehearsal.panel.module;
  const { largest, drawn = largest } = framesOf(rehearsal);
  const registers = registersOn(rehearsal, glass, drawn);
  const wired = uprightRegisters(controller, glass);
  const isTft = familyOf(controller).medium(controller) === "tft";
  const colours = only({ ...registers, ...rehearsal.sentWhenDrawn }, isTft ? COLOUR_REGISTERS : ["bgr"]);
  const differs = (one: string, other: string) => (colours[one] ^ colours[other]) !== (wired[one] ^ wired[other]);
  const colourChanges = Number(isTft && differs("inverse", "flipInverse")) + Number(differs("bgr", "flipBgr"));
  const coloured = colourChanges > 0 ? needing(controller, glass, colours) : glass;
  if (!placementOf(controller, glass, registers).mirrored) return { glass: coloured, changes: colourChanges };
  return {
    glass: needing(controller, mirrored(coloured), only(registers, TURNING_REGISTERS)),
    changes: colourChanges + MIRROR_CHANGES,
  };
}

function fitOn(module: Module, glass: Glass, rehearsal: Rehearsal): GlassFit {
  const { controller } = module;
  const { largest, drawn = largest } = framesOf(rehearsal);
  const registers = registersOn(rehearsal, glass, drawn);
  const wired = uprightRegisters(controller, glass);
  // A driver that scans too few lines is still for the glass that it draws on.
  const scanning = (each: Registers) =>
    each.multiplex < wired.multiplex ? { ...each, multiplex: wired.multiplex } : each;
  const placement = placementOf(controller, glass, scanning(registers));
  const fitted = module.variants ? adapted(glass, rehearsal) : { glass, changes: 0 };
  const isScrambled =
    placement.x.start === undefined || placement.y.start === undefined || registers.layout !== wired.layout;
  let misfit = 0.1 * fitted.changes + (placement.mirrored && !module.variants ? 1.5 : 0);
  misfit +=
    (isScrambled ? 2 : 0) +
    (registers.multiplex === wired.multiplex ? 0 : registers.multiplex > wired.multiplex ? 0.45 : 1.3);
  let isExact = false;
  if (largest && drawn) {
    const whole = overlapOf(largest, placementOf(controller, glass, scanning(registersOn(rehearsal, glass, largest))));
    const shown = overlapOf(drawn.fill === undefined ? (drawn.setting.drawn ?? drawn) : drawn, placement);
    const hiddenRows = rehearsal.footprint.scrolls && shown.x.off === 0;
    const isOverdrawn = shown.bare === 0 && shown.off <= 4;
    misfit += shown.off === 0 || hiddenRows ? 0 : isOverdrawn ? 0.5 : 2;
    misfit += whole.bare === 0 || shown.bare === 0 ? 0 : isFrame(largest, rehearsal) ? 1.2 : 0.6;
    misfit += whole.off === 0 || hiddenRows ? 0 : 0.3;
    const isRolled = (side: "x" | "y", length: number) =>
      length === placement[side].length && drawn[side] !== placement[side].start;
    const isShifted = isRolled("x", drawn.width) || (isRolled("y", drawn.height) && !rehearsal.footprint.scrolls);
    misfit += isShifted && (shown.off === 0 || isOverdrawn) ? 2 : 0;
    isExact = [whole, shown].some(({ off, bare }) => off + bare === 0) && !isScrambled && !isShifted;
    misfit += isExact ? 0 : 0.25;
  }
  const isPaired = (glass.x.pitch ?? 1) > 1;
  if (isPaired) misfit += rehearsal.doublesPixels ? -0.5 : 2;
  return { module: { ...module, ...fitted.glass }, misfit, isExact };
}

/** The glass that shows `area` upright, in its own colours. */
function glassFor(area: Area, rehearsal: Rehearsal, usual: Glass, patch: Patch | undefined): Glass | undefined {
  const { controller } = rehearsal.panel.module;
  const registers = registersOn(rehearsal, usual, patch);
  const axes = glassUnder(controller, registers, area);
  if (!axes) return undefined;
  const settings = only(registers, [...SCAN_REGISTERS, ...TURNING_REGISTERS]);
  const glass = needing(controller, { ...usual, ...axes }, settings);
  return adapted(glass, rehearsal).glass;
}

function usualGlass({ controller, x, y }: Module): Glass {
  return { x, y, upright: controller.upright, straps: {} };
}

/** The glass that makes sense of a driver which no built-in one suits. */
export function inferGlass(rehearsal: Rehearsal): GlassFit | undefined {
  const { module, chip } = rehearsal.panel;
  const { controller } = module;
  const { largest } = framesOf(rehearsal);
  const ram = { x: 0, y: 0, ...sizeOfRam(chip.ram.layout) };
  const extent = rehearsal.footprint.latest?.extent;
  const frame = [largest, extent].find((area) => area && isFrame(area, rehearsal));
  const area = frame ?? (rehearsal.panel.start.kind === "cold" ? ram : undefined);
  const glass = area && glassFor(area, rehearsal, usualGlass(module), largest);
  if (!glass) return undefined;
  const [width, height] = [axisLength(glass.x), axisLength(glass.y)];
  // Glass does not run round the end of the segments, and a driver does not draw what it cannot show.
  const runsRound = [glass.x, glass.y].some(
    ({ outputs, first, last }) => outputs === "seg" && Math.max(first, last) >= controller.segments,
  );
  const placement = placementOf(controller, glass, registersOn(rehearsal, glass, largest));
  const beyond = frame && largest && !largest.wraps ? Math.max(0, largest.x + largest.width - ram.width) : 0;
  const lost =
    frame && largest?.fill === undefined && !rehearsal.footprint.scrolls
      ? overlapOf({ ...largest, ...frame }, placement).off
      : 0;
  const sideways = placement.x.outputs === "com" && familyOf(controller).medium(controller) === "tft";
  const size = sideways ? [height, width] : [width, height];
  const named = { id: `${controller.id}-${size.join("x")}`, name: `${controller.name}, ${size.join(" x ")}` };
  return {
    module: {
      ...module,
      ...glass,
      ...named,
      variants: undefined,
      needs: undefined,
      specified: false,
      round: module.round && width === height,
      isInferred: true,
    },
    misfit: INFERRED + (frame ? 0 : 0.5) + (runsRound || lost + beyond > 0 ? 2.5 : 0),
    isExact: frame !== undefined && lost === 0 && !runsRound,
  };
}

/** Glass that is known by its size, and perhaps its offset, is wired as its driver scans it. */
function placedByTraffic(module: Module, rehearsal: Rehearsal): Glass[] {
  const { controller, placement } = module;
  if (!placement || rehearsal.panel.start.kind !== "cold") return [];
  const { largest } = framesOf(rehearsal);
  const { multiplex, ...scan } = only(registersOn(rehearsal, module, largest), SCAN_REGISTERS);
  const rewired = needing(controller, module, scan);
  const registers = { ...resetRegisters(controller, module.straps), ...registersSetBy(controller, rewired.upright) };
  const axes = glassUnder(controller, registers, { x: 0, y: 0, ...placement });
  const inferred = placement.x === undefined ? inferGlass(rehearsal)?.module : undefined;
  const sizeOfGlass = ({ x, y }: Glass) => [axisLength(x), axisLength(y)].sort().join();
  return [axes && { ...rewired, ...axes }, inferred]
    .flatMap((glass) => (glass && sizeOfGlass(glass) === sizeOfGlass(module) ? [glass] : []))
    .map(({ x, y, upright, straps }) => ({ x, y, upright, straps }));
}

/** A TFT whose set-up is not in the capture may have been turned any way. */
function unseenTurns(glass: Glass, { panel, sent }: Rehearsal): Glass[] {
  const { controller } = panel.module;
  const { exchange, mirrorX, mirrorY } = uprightRegisters(controller, glass);
  if (exchange === undefined || panel.start.kind === "cold" || "exchange" in sent) return [];
  return [
    { exchange: 1 - exchange, mirrorX: 1 - mirrorX, mirrorY },
    { exchange, mirrorX: 1 - mirrorX, mirrorY: 1 - mirrorY },
    { exchange: 1 - exchange, mirrorX, mirrorY: 1 - mirrorY },
  ].map((turn) => needing(controller, glass, turn));
}

/** The variant of `module` that suits the traffic best. */
export function fitGlass(module: Module, rehearsal: Rehearsal): GlassFit {
  const variants = (module.variants ?? [module]).map((glass) => needing(module.controller, glass, rehearsal.assumed));
  const glasses = [
    ...variants,
    ...variants.flatMap((glass) => unseenTurns(glass, rehearsal)),
    ...placedByTraffic(module, rehearsal),
  ];
  return glasses
    .map((glass) => fitOn(module, glass, rehearsal))
    .reduce((best, fit) => (fit.misfit < best.misfit - 1e-9 ? fit : best));
}

/** The same glass, turned so that the picture is upright. */
export function turnedAsDrawn(module: Module, rehearsal: Rehearsal): Module {
  const { largest, drawn = largest } = framesOf(rehearsal);
  const registers = registersOn(rehearsal, module, drawn);
  const { x, y, sideways } = placementOf(module.controller, module, registers);
  const [across, down] = (sideways ? [module.y, module.x] : [module.x, module.y]).map((axis) =>
    (x.outputs === axis.outputs ? x : y).reversed ? { ...axis, first: axis.last, last: axis.first } : axis,
  );
  return {
    ...module,
    ...needing(module.controller, { ...module, x: across, y: down }, only(registers, TURNING_REGISTERS)),
  };
}
