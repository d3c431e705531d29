import type { Bus } from "../bus/roles.ts";
import type { Timebase } from "../bus/timebase.ts";
import type { WordLog } from "../bus/word-log.ts";
import type { Module } from "../controller/module.ts";
import type { BusPlan } from "./bus-plan.ts";
import type { ModuleChoice } from "./module.ts";
import type { WireTrials } from "./wire-repairs.ts";

/** What every rule knows about the capture. */
export interface Bench {
  module: Module;
  /** The user named the module, so its size and wiring are facts. */
  isGlassKnown: boolean;
  /** The name of a chip without a charge pump that the traffic suits as well, on glass of the same size. */
  pumplessTwin?: string;
  bus: Bus;
  vdd: number;
  /** Role bits of the lines that the capture has. */
  probed: number;
  time: Timebase;
}

/** A capture whose wiring, chip and glass are settled. */
export interface Identified extends BusPlan {
  /** The display's first words. */
  words: WordLog;
  wires: WireTrials;
  /** The driver sent a set-up, or tried to, and the chip did not get it as one. */
  missedSetUp: boolean;
  choice: ModuleChoice;
  bench: Bench;
}
