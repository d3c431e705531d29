/** Rules about why the glass was dark, or showed noise. */

import { VCC } from "../bus/roles.ts";
import { durationOf } from "../bus/timebase.ts";
import { powerSequence } from "../controller/module.ts";
import type { Panel } from "../controller/panel.ts";
import { countPixels } from "../controller/pixels.ts";
import { NEVER } from "../kernels/shared/never.ts";
import { counted, hexBytes } from "../support/words.ts";
import { type Bench, type FindingLog, when } from "./finding.ts";
import type { PanelWatch } from "./panel-watch.ts";

function checkNeverOn({ module, start }: Panel, watch: PanelWatch, dataBytes: number, log: FindingLog): void {
  if (watch.firstOnTick !== NEVER || watch.lastWordTick === NEVER) return;
  const cold = start.kind === "cold";
  log.add("panel/never-on", {
    severity: !cold ? "note" : dataBytes > 0 ? "error" : "warning",
    tick: watch.lastWordTick,
    message: `The display is off and AF never came, so the glass stayed dark${dataBytes > 0 ? ` although ${counted(dataBytes, "data byte")} reached its RAM` : ""}.`,
    hint: "Send AF after the set-up (in u8g2, setPowerSave(0)). If the firmware does so later, capture for longer.",
    source: `${module.controller.document}, command table`,
  });
}

function checkPump({ module, start }: Panel, watch: PanelWatch, { probed }: Bench, log: FindingLog): void {
  const { pump, document } = module.controller;
  const chosen = watch.setAt.has("pump");
  if (!pump || !module.supplies.includes("pump") || watch.unpumpedSince === NEVER) return;
  const vccProbed = (probed & VCC) !== 0;
  if ((start.kind !== "cold" && !chosen) || (vccProbed && watch.vccHighWhileOn)) return;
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
  log.add("panel/pump-off", {
    severity: vccProbed ? "error" : deliberate ? "note" : "warning",
    tick: watch.unpumpedSince,
    message: `The display was switched on with the charge pump ${why}. ${effect}.`,
    hint: `Send ${hexBytes(pump.on)} before AF.${vccProbed ? "" : " If the board supplies VCC itself, nothing needs to change."}`,
    source: `${document}, command table`,
  });
}

function checkExposure(panel: Panel, watch: PanelWatch, { time }: Bench, log: FindingLog): void {
  const { times, ticks, since } = watch.exposure;
  if (times.count === 0 || (panel.start.kind !== "cold" && !watch.ramKnownBlank)) return;
  const { picture, registers } = watch.settled();
  const { unwritten } = countPixels(picture);
  const { up, source } = powerSequence(panel.module, panel.supplyUnder(registers));
  const lasts = since !== NEVER || unwritten > 0;
  log.add("power/unwritten-ram-shown", {
    severity: "warning",
    ...when(times),
    message: lasts
      ? `${counted(unwritten, "pixel")} of the glass show RAM that was never written, which is random after power-up.`
      : `For ${durationOf(time, ticks)} after AF the glass showed RAM that nobody had written, which can flash as random dots.`,
    hint: lasts
      ? "Write every page, from the first to the last column of the glass, before sending AF."
      : "Clear the RAM before sending AF.",
    source: up.some(({ step }) => step === "clear")
      ? source
      : `${panel.module.controller.document}, reset state (it leaves RAM as it is)`,
  });
}

export function checkLight(panel: Panel, watch: PanelWatch, dataBytes: number, bench: Bench, log: FindingLog): void {
  checkNeverOn(panel, watch, dataBytes, log);
  checkPump(panel, watch, bench, log);
  checkExposure(panel, watch, bench, log);
}
