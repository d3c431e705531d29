/** Rules about why the glass was dark, or showed noise. */

import { VCC } from "../../bus/roles.ts";
import { durationOf } from "../../bus/timebase.ts";
import { commandFor } from "../../controller/commands.ts";
import { powerSequence } from "../../controller/module.ts";
import { countPixels } from "../../controller/pixels.ts";
import type { Bench } from "../../identify/bench.ts";
import { NEVER } from "../../kernels/shared/never.ts";
import { counted, hexBytes } from "../../support/words.ts";
import { type PanelRule, when } from "../rule.ts";

export function displayOn({ module }: Bench): string {
  return hexBytes(commandFor(module.controller, "display", 1));
}

export const neverOn: PanelRule = {
  id: "panel/never-on",
  manual: {
    severity: "error",
    cause: "The set-up and data came, and `AF` did not. A warning without data; a note in mid-run.",
    cure: "Send `AF` after the set-up.",
  },
  explains: ["dark", "white"],
  check({ panel: { module, start }, watch, commands: { dataBytes }, bench }) {
    if (watch.firstOnTick !== NEVER || watch.lastWordTick === NEVER) return undefined;
    const cold = start.kind === "cold";
    return {
      severity: !cold ? "note" : dataBytes > 0 ? "error" : "warning",
      tick: watch.lastWordTick,
      message: `The display is off and ${displayOn(bench)} never came, so the glass stayed dark${dataBytes > 0 ? ` although ${counted(dataBytes, "data byte")} reached its RAM` : ""}.`,
      hint: `Send ${displayOn(bench)} after the set-up (in u8g2, setPowerSave(0)). If the firmware does so later, capture for longer.`,
      source: `${module.controller.document}, command table`,
    };
  },
};

export const pumpOff: PanelRule = {
  id: "panel/pump-off",
  manual: {
    severity: "warning",
    cause:
      "The display was last switched on without the charge pump, at the start or after a sleep. An error if VCC is probed and low; a note if the driver chose so and the specification shows an external supply.",
    cure: "Send `8D 14` (`AD 8B` on an SH1106) before `AF`.",
  },
  explains: ["dark", "dim"],
  causes: ["power/vcc-settle"],
  check({ panel: { module, start }, watch, bench }) {
    const { pump, document } = module.controller;
    const chosen = watch.setAt.has("pump");
    if (!pump || !module.supplies.includes("pump") || watch.unpumpedSince === NEVER) return undefined;
    const vccProbed = (bench.probed & VCC) !== 0;
    if ((start.kind !== "cold" && !chosen) || (vccProbed && watch.vccHighWhileOn)) return undefined;
    // A specification that shows an external supply makes "pump off" a choice. A bare breakout board has no such supply.
    const deliberate =
      chosen &&
      !watch.everPumped &&
      module.supplies.includes("external") &&
      (module.specified || module.supplies[0] === "external");
    const why = chosen ? `switched off by ${hexBytes(pump.off)}` : "still off, as it is after reset";
    const effect = vccProbed
      ? "VCC is low too, so the glass stays dark"
      : "The glass stays dark unless VCC comes from outside";
    return {
      severity: vccProbed ? "error" : deliberate ? "note" : "warning",
      tick: watch.unpumpedSince,
      message: `The display was switched on with the charge pump ${why}. ${effect}.`,
      hint: `Send ${hexBytes(pump.on)} before ${displayOn(bench)}.${vccProbed ? "" : " If the board supplies VCC itself, nothing needs to change."}`,
      source: `${document}, command table`,
    };
  },
};

export const unwrittenRamShown: PanelRule = {
  id: "power/unwritten-ram-shown",
  manual: {
    severity: "warning",
    cause: "The display was on while it showed RAM that nobody had written.",
    cure: "Clear all of the glass's RAM before `AF`.",
  },
  explains: ["snow"],
  check({ panel, watch, bench }) {
    const { time } = bench;
    const { times, ticks, since } = watch.exposure;
    if (times.count === 0 || (panel.start.kind !== "cold" && !watch.ramKnownBlank)) return undefined;
    const { picture, registers } = watch.settled();
    const { unwritten } = countPixels(picture);
    const { up, source } = powerSequence(panel.module, panel.supplyUnder(registers));
    const lasts = since !== NEVER || unwritten > 0;
    return {
      severity: "warning",
      ...when(times),
      message: lasts
        ? `${counted(unwritten, "pixel")} of the glass show RAM that was never written, which is random after power-up.`
        : `For ${durationOf(time, ticks)} after ${displayOn(bench)} the glass showed RAM that nobody had written, which can flash as random dots.`,
      hint: lasts
        ? `Write every page, from the first to the last column of the glass, before sending ${displayOn(bench)}.`
        : `Clear the RAM before sending ${displayOn(bench)}.`,
      source: up.some(({ step }) => step === "clear")
        ? source
        : `${panel.module.controller.document}, reset state (it leaves RAM as it is)`,
    };
  },
};
