/** A module and its controller as data: what the files in decoders/ become once they are validated and merged. */
import type { Interval } from "../bus/intervals.ts";
import type { Bus, Rail } from "../bus/roles.ts";

export type Range = [least: number, most: number];

/** Some bits of a command. */
export interface Field {
  /** 0 is the opcode, 1 the first argument. */
  byte: number;
  shift: number;
  width: number;
  label?: string;
  register?: string;
  reset?: number;
  /** Legal raw values. */
  range?: Range;
  /** Names of raw values. Others are illegal unless `open`. */
  values?: Record<number, string>;
  open?: boolean;
  /** Bits that have one legal value and no meaning. */
  fixed?: number;
  /** The register of another field in the same command, which this one must not be below. */
  notBelow?: string;
  /** Added to the raw value for display. */
  add?: number;
  unit?: string;
}

export const ACTIONS = [
  "column-low",
  "column-high",
  "row",
  "column-window",
  "row-window",
  "scroll-setup",
  "scroll-start",
  "scroll-stop",
  "scroll-once",
  "scroll-line",
  "begin-modify",
  "end-modify",
  "grey-table",
  "linear-grey-table",
  "lock",
  "reply",
] as const;
/** What a command does beyond setting registers. */
export type Action = (typeof ACTIONS)[number];

export interface CommandSpec {
  opcodes: Range;
  name: string;
  args: number;
  fields: Field[];
  action?: Action;
  /** Registers that the command sets to a constant. */
  sets?: Record<string, number>;
  /** For `lock`: the arguments that unlock. */
  key?: number[];
  source: string;
}

/** `column` is the SH1107's vertical mode, in which the column never advances. */
export const ADDRESSING_MODES = ["page", "horizontal", "vertical", "column"] as const;
export type AddressingMode = (typeof ADDRESSING_MODES)[number];

export const ROUTES = [
  "straight",
  "halves-swapped",
  "alternating",
  "alternating-swapped",
  "interleaved",
  "interleaved-swapped",
  "neighbours-swapped",
] as const;
/** How output numbers are routed to the chip's pads. */
export type Route = (typeof ROUTES)[number];

export interface FrameRateSpec {
  /** By oscillator setting; one value stands for all. */
  oscillatorKHz: number[];
  trimPercent?: number[];
  /** By divider setting; without it the divider is the setting plus one. */
  dividers?: number[];
  rowClocks: number;
  addPhases: boolean;
}

export interface Controller {
  id: string;
  name: string;
  document: string;
  /** `pages`: a byte runs along COM. `transposed`: it runs along SEG. `grey`: 4-bit pixels in rows. */
  organization: "pages" | "transposed" | "grey";
  segments: number;
  commons: number;
  /** By the value of the `addressing` register. */
  addressing: AddressingMode[];
  /** By the value of the `layout` register. */
  layout?: { axis: "com" | "seg"; routes: Route[] };
  frameRate: FrameRateSpec;
  /** Frames per step, by the value of the `scrollInterval` register. */
  scrollFrames?: number[];
  /** Pulse widths after reset, by grey level. */
  greyTable?: number[];
  /** The commands that switch the internal supply on and off. */
  pump?: { on: number[]; off: number[] };
  /** Opcodes that the chip does not define, but that working drivers send to it. */
  tolerated: number[];
  commands: CommandSpec[];
}

export interface TimingLimit {
  symbol: string;
  interval: Interval;
  bound: "min" | "max";
  limit: number;
  unit: "ns" | "kHz" | "pF";
  buses: Bus[];
  vdd: Range;
  source: string;
}

export const POWER_STEPS = [
  "vdd-on",
  "reset",
  "display-off",
  "set-up",
  "clear",
  "supply-on",
  "display-on",
  "pump-off",
  "supply-off",
  "vdd-off",
] as const;
export type PowerStepName = (typeof POWER_STEPS)[number];

export interface PowerStepSpec {
  step: PowerStepName;
  /** The time that must pass since the step before, or the one named. A typical figure is advice, not a limit. */
  waitMs?: number;
  since?: PowerStepName;
  typical?: boolean;
  /** This step and the one before it may come in either order. */
  eitherOrder?: boolean;
}

/** Where the panel's high voltage comes from: the VCC pin, or VBAT through the chip's pump. */
export type Supply = "external" | "pump";

export interface PowerSequence {
  supplies: Supply[];
  up: PowerStepSpec[];
  down: PowerStepSpec[];
  source: string;
}

export interface ResetLimit {
  vdd: Range;
  pulseNs: number;
  recoveryNs?: number;
  source: string;
}

export interface RailLimits {
  /** The datasheet's name for the pin. */
  name: string;
  operating?: Range;
  absoluteMax?: number;
  source: string;
}

/** The outputs that a side of the glass is wired to, from the left or from the top. */
export interface GlassAxis {
  outputs: "seg" | "com";
  first: number;
  last: number;
}

export interface Module {
  id: string;
  name: string;
  controller: Controller;
  /** False for glass that is known only by its chip and size. */
  specified: boolean;
  /** Among modules that fit a capture equally well, the one with the highest is chosen. */
  prevalence: number;
  colour: string;
  x: GlassAxis;
  y: GlassAxis;
  /** The commands under which RAM appears upright, whole and in the right layout. */
  upright: number[];
  buses: Bus[];
  /** The first is the usual one. */
  supplies: Supply[];
  rails: Partial<Record<Rail, RailLimits>> & { vdd: RailLimits & { operating: Range } };
  /** The tables that decide the verdict: the module's own, and the chip's for buses where it prints none. */
  timing: TimingLimit[];
  /** The chip's tables for the buses where the module prints its own. */
  chipTiming: TimingLimit[];
  reset: ResetLimit[];
  power: PowerSequence[];
}

export function axisLength({ first, last }: GlassAxis): number {
  return Math.abs(last - first) + 1;
}

export function powerSequence({ power }: Module, supply: Supply): PowerSequence {
  return power.find(({ supplies }) => supplies.includes(supply)) ?? power[0];
}

export function axisOn(module: Module, outputs: GlassAxis["outputs"]): GlassAxis {
  return module.x.outputs === outputs ? module.x : module.y;
}
