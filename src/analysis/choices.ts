/** What was chosen for a capture, and how surely, as the result states it. */
import { BUS_LOG } from "../capture/capture.ts";
import type { CaptureOptions } from "../identify/options.ts";
import { resolutionNsOf } from "../identify/resolution.ts";
import { channelMap, wiringFlags } from "../identify/wiring/wiring.ts";
import { shellQuoted } from "../support/shell.ts";
import type { Plan } from "./plan.ts";
import type { CaptureResult } from "./result.ts";

export function choicesOf(plan: Plan, options: CaptureOptions) {
  const { capture, wiring, bench, time, settings, choice } = plan;
  const { module } = bench;
  const map = channelMap(wiring, capture.channels);
  const hasChannels = Object.keys(map).length > 0 && capture.format !== BUS_LOG;
  const wiringText = hasChannels ? wiringFlags(wiring, capture) : `--bus ${wiring.bus}`;
  // An id would stand for the usual glass of that size, and not for the one that was worked out.
  const repeatable = choice.chip !== "unknown" && !module.isInferred ? module.id : undefined;
  const named = options.module ?? repeatable;
  return {
    module: module.id,
    moduleName: module.name,
    controller: module.controller.name,
    moduleSource: options.module === undefined ? "traffic" : "option",
    moduleRanking: choice.chip === "unknown" ? [] : choice.ranking,
    identity: { wiring: plan.wiringSureness, chip: choice.chip, glass: choice.glass },
    bus: wiring.bus,
    map,
    mapSource: plan.wiringFrom === "given" ? "option" : plan.wiringFrom,
    address: wiring.bus === "i2c" ? settings.display.address : undefined,
    vdd: plan.vdd,
    vddSource: plan.vddSource,
    resolutionNs: resolutionNsOf(time),
    resolutionSource: plan.resolutionSource,
    flags: named ? `--module ${shellQuoted(named)} ${wiringText}` : wiringText,
  } satisfies Partial<CaptureResult>;
}
