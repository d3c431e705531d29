/** A controller's RAM and commands as data. */
import type { Constraint } from "./constraint.ts";

export type Range = [least: number, most: number];
export type Registers = Record<string, number>;

/** Some bits of a command. */
export interface Field {
  /** 0 is the opcode, 1 the first argument. A field of 16 bits goes on in the next byte. */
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

export const ADDRESS_ACTIONS = [
  "column",
  "column-low",
  "column-high",
  "row",
  "column-window",
  "row-window",
  "write",
  "write-continue",
] as const;
export const DRAWING_ACTIONS = ["draw-line", "draw-rectangle", "copy-box", "dim-box", "clear-box"] as const;
export const ACTIONS = [
  ...ADDRESS_ACTIONS,
  ...DRAWING_ACTIONS,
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
  "reset",
] as const;
/** What a command does beyond setting registers. */
export type Action = (typeof ACTIONS)[number];

/** `shut` and `open` act on the guarded commands alone. */
export const LOCK_EFFECTS = ["lock", "unlock", "shut", "open"] as const;

export interface CommandSpec {
  opcodes: Range;
  name: string;
  args: number;
  /** Working drivers stop after this many. */
  fewestArgs?: number;
  fields: Field[];
  action?: Action;
  /** Registers that the command sets to a constant. */
  sets?: Registers;
  /** The opcode has this meaning only in one instruction set. */
  when?: { instructionSet: number };
  /** For `lock`: the arguments that unlock, or what each value of its one argument does. */
  key?: number[];
  lockValues?: Record<number, (typeof LOCK_EFFECTS)[number]>;
  /** Ignored after reset, until a `lock` command opens it. */
  guarded?: boolean;
  /** For `reset`: the registers that survive it. */
  keeps?: string[];
  /** For `reply`. Without `bytes` it goes on until CS rises. */
  reply?: { bytes?: number; dummyClocks?: number };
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

export const FAMILY_NAMES = ["paged", "grey", "colour-oled", "tft"] as const;
/** The two with 18 bits have each colour in the high or the low six bits of its byte. */
export const PIXEL_FORMATS = ["rgb332", "rgb444", "rgb565", "rgb666-high", "rgb666-low"] as const;
export type PixelFormat = (typeof PIXEL_FORMATS)[number];

/** How a chip differs from others of its family. Only that family reads these. */
export interface RamOptions {
  /** Paged. With `seg`, a column address selects a COM line. */
  byteAlong?: "com" | "seg";
  endOfPage?: "wrap" | "stop";
  /** Paged: one more line, in a page of its own, that never scrolls. */
  iconRow?: boolean;
  /** Grey. */
  pixelsPerColumn?: 2 | 4;
  /** Grey: remap reverses the column addresses or the pixels as they are written, or else the display. */
  remapReverses?: "columns" | "pixels" | "display";
  /** Colour: by the value of the `depth` register. */
  depths?: Record<number, PixelFormat>;
}

export interface FrameRateSpec {
  /** By oscillator setting; one value stands for all. */
  oscillatorKHz: number[];
  trimPercent?: number[];
  /** By divider setting; without it the divider is the setting plus one, or 2 to the power of it. */
  dividers?: number[];
  powerOfTwoDivider?: boolean;
  rowClocks: number;
  addPhases: boolean;
}

/** An LCD's voltage is ratio x (voltsAtZero + voltsPerStep x contrast). */
export interface DriveVoltageSpec {
  name: string;
  /** By the value of the `ratio` register. */
  ratios?: number[];
  voltsAtZero: number;
  voltsPerStep: number;
  /** What stock drivers ask for. */
  usual?: Range;
  operating?: Range;
  absoluteMax?: number;
  section: string;
}

export interface Controller {
  id: string;
  name: string;
  document: string;
  family: (typeof FAMILY_NAMES)[number];
  ram: RamOptions;
  /** With `dc-high`, data is pixels only after a write command. */
  arguments: "dc-low" | "dc-high";
  segments: number;
  commons: number;
  /** On I2C, in 7 bits. */
  addresses: number[];
  /** By the value of the `addressing` register. */
  addressing: AddressingMode[];
  /** By the value of the `layout` register. */
  layout?: { axis: "com" | "seg"; routes: Route[] };
  /** The usual values of what pins set. */
  straps?: Registers;
  /** Reset values of registers that no field gives one. */
  resets?: Registers;
  /** The commands under which the chip's usual glass is upright and in its own colours. */
  upright: number[];
  frameRate?: FrameRateSpec;
  driveVoltage?: DriveVoltageSpec;
  /** Of the datasheet, where their limits differ. The first is the default. */
  revisions?: string[];
  /** Frames per step, by the value of the `scrollInterval` register. */
  scrollFrames?: number[];
  /** Pulse widths after reset, by grey level. */
  greyTable?: number[];
  /** The commands that switch the internal supply on and off. */
  pump?: { on: number[]; off: number[] };
  /** Opcodes that every set-up for this chip has. */
  alwaysSent: number[];
  /** Opcodes that the chip does not define, but that working drivers send to it. */
  tolerated: number[];
  /** Whole commands with values that the table does not allow, which working drivers send. */
  toleratedCommands: number[][];
  commands: CommandSpec[];
  constraints: Constraint[];
}
