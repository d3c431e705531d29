import type { Bus } from "../bus/roles.ts";
import type { Timebase } from "../bus/timebase.ts";
import type { Module } from "../controller/module.ts";

/** What every rule knows about the capture. */
export interface Bench {
  module: Module;
  /** The user named the module, so its size and wiring are facts. */
  isGlassKnown: boolean;
  bus: Bus;
  vdd: number;
  /** Role bits of the lines that the capture has. */
  probed: number;
  time: Timebase;
}
