/** The channels that a serial display does not use, read in the places of a parallel bus's data lines. */
import { DATA_BUS, DATA_ROLES } from "../bus/roles.ts";
import type { EdgeBatch, Line } from "../capture/capture.ts";
import type { BusPlan } from "./bus-plan.ts";
import { namesAnySelect } from "./wiring/role-names.ts";
import { linesByBit } from "./wiring/wiring.ts";

export const SPARES = DATA_BUS;

/** As many as fit, those that are named as selects first. */
export function spareLines({ capture: { channels }, wiring }: BusPlan): Line[] {
  const taken = Object.values(wiring.lines).map(({ channel }) => channel);
  const free = channels.flatMap(({ kind }, channel) => (kind === "digital" && !taken.includes(channel) ? channel : []));
  const selects = free.filter((channel) => namesAnySelect(channels[channel]));
  return [...new Set([...selects, ...free])].slice(0, DATA_ROLES.length).map((channel) => ({ channel, bit: 0 }));
}

export function readWithSpares({ capture, wiring }: BusPlan, spares: readonly Line[]): AsyncIterable<EdgeBatch> | [] {
  return capture.kind === "waveform" ? capture.read(linesByBit(wiring).map((line, bit) => line ?? spares[bit])) : [];
}
