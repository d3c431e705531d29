import { durationOf } from "../../bus/timebase.ts";
import type { PowerStepName } from "../../controller/module.ts";
import { hexBytes } from "../../support/words.ts";
import { BEFORE_CAPTURE } from "../observe/power-log.ts";
import { judgeReset } from "../reset/pulse.ts";
import { broken, type CycleContext, isProbed, met, notObserved, type Outcome, railName, timelineRule } from "./step.ts";

const NOT_IN_CAPTURE = "not in the capture";

export const displayOffFirst = timelineRule({
  id: "power/display-off-first",
  manual: {
    severity: "warning",
    cause: "The first command after power-up or reset is not `AE`, where the order asks for it.",
    cure: "Start the set-up with `AE`.",
  },
  explains: [],
});
export const vccBeforeVdd = timelineRule({
  id: "power/vcc-before-vdd",
  manual: {
    severity: "error",
    cause: "VCC or VBAT was on before the logic supply.",
    cure: "Switch it from the firmware, after VDD.",
  },
  explains: ["dark"],
  causes: ["power/vcc-before-init"],
});
export const vccBeforeInit = timelineRule({
  id: "power/vcc-before-init",
  manual: {
    severity: "warning",
    cause: "The panel supply came on before the reset, the set-up or the clearing that should precede it.",
    cure: "Switch it on later.",
  },
  explains: ["snow"],
});
export const vccSettle = timelineRule({
  id: "power/vcc-settle",
  manual: {
    severity: "error",
    cause: "`AF` came before the panel supply, or too soon after it.",
    cure: "Wait the module's 100 ms.",
  },
  explains: ["dark", "dim"],
});
export const pumpWithExternalVcc = timelineRule({
  id: "power/pump-with-external-vcc",
  manual: {
    severity: "warning",
    cause:
      "VCC rose before display on, so it comes from outside, and the pump is enabled too. A note without a VBAT channel, since boards often call the pump's input VCC.",
    cure: "Disable the pump.",
  },
  explains: ["dim"],
});
export const order = timelineRule({
  id: "power/order",
  manual: {
    severity: "note",
    cause: "A step that the chip's datasheet only recommends came elsewhere, or not at all.",
    cure: "Follow the module's specification.",
  },
  explains: [],
});

function comesBefore({ sequence }: CycleContext, first: PowerStepName, second: PowerStepName): boolean {
  const [a, b] = [first, second].map((name) => sequence.up.findIndex(({ step }) => step === name));
  return a >= 0 && a < b && !(b === a + 1 && sequence.up[b].eitherOrder);
}

function judgeVddOn({ cycle, bench }: CycleContext): Outcome {
  const tick = cycle.at["vdd-on"];
  if (tick !== undefined) return met(tick);
  return notObserved(isProbed(bench, "vdd") ? "already on" : `probe ${railName(bench, "vdd")}`);
}

function judgeDisplayOff(context: CycleContext): Outcome {
  const { firstCommand, kind, reset } = context.cycle;
  if (firstCommand?.bytes[0] === 0xae) return met(firstCommand.tick);
  if (!firstCommand || (kind === "capture" && !reset)) return notObserved(NOT_IN_CAPTURE);
  return broken(context, displayOffFirst, {
    severity: "warning",
    tick: firstCommand.startTick,
    message: `The first command after ${kind === "power-on" ? "power-up" : "reset"} was ${hexBytes(firstCommand.bytes)}; the power-up order starts with display off.`,
    hint: "Send AE before the rest of the set-up.",
  });
}

function judgeSetUp({ cycle }: CycleContext): Outcome {
  const tick = cycle.at["set-up"];
  return tick === undefined ? notObserved(NOT_IN_CAPTURE) : met(tick);
}

function judgeClear({ cycle: { at }, sawStart }: CycleContext): Outcome {
  if (at.clear !== undefined) return met(at.clear, "every pixel of the glass was written");
  if (at["display-on"] === undefined || !sawStart) return notObserved(NOT_IN_CAPTURE);
  return {
    status: "broken",
    tick: at["display-on"],
    detail: "The display came on before all of its RAM was written.",
    rule: "power/unwritten-ram-shown",
  };
}

function supplyBeforeVdd(context: CycleContext): Outcome | undefined {
  const { cycle, bench } = context;
  const [early] = cycle.railsBeforeVdd;
  if (!early || !comesBefore(context, "vdd-on", "supply-on")) return undefined;
  const [name, vdd] = [railName(bench, early), railName(bench, "vdd")];
  const since = cycle.railsOn[early] ?? BEFORE_CAPTURE;
  const lead = since >= 0 && since < cycle.startTick ? `${durationOf(bench.time, cycle.startTick - since)} ` : "";
  return broken(context, vccBeforeVdd, {
    severity: "error",
    tick: lead ? since : cycle.startTick,
    message: `${name} was on ${lead}before ${vdd}; the logic supply must come first.`,
    hint: `Switch ${name} on from the firmware, after ${vdd} is stable, and give its enable line a pull to the off state.`,
  });
}

function pumpAgainstExternal({ cycle, bench, reports, sequence, rail }: CycleContext): void {
  const [vccOn, displayOn] = [cycle.railsOn.vcc, cycle.at["display-on"]];
  const { pump } = bench.module.controller;
  // The pump runs only while the display is on, so VCC that rose before then comes from outside.
  if (cycle.supply !== "pump" || cycle.kind !== "power-on" || vccOn === undefined || displayOn === undefined || !pump)
    return;
  // On a logic channel, VCC that sits a diode drop below VDD reads as high from power-up.
  if (vccOn <= (cycle.firstWordTick ?? displayOn)) return;
  // Boards often call the pump's input VCC, and only a VBAT channel beside it rules that out.
  const mayFeedPump = rail === "vcc";
  reports.add(pumpWithExternalVcc, {
    severity: mayFeedPump ? "note" : "warning",
    tick: displayOn,
    message: `${railName(bench, "vcc")} comes from outside, yet the display was switched on with the internal pump enabled too.`,
    hint: `Send ${hexBytes(pump.off)} before AF.${mayFeedPump ? " If that channel is the pump's input, map it as vbat instead." : ""}`,
    source: sequence.source,
  });
}

function judgeSupplyOn(context: CycleContext): Outcome {
  const { cycle, bench, rail } = context;
  const name = railName(bench, rail);
  const early = supplyBeforeVdd(context);
  pumpAgainstExternal(context);
  if (early) return early;
  if (!isProbed(bench, rail)) return notObserved(`probe ${name}`);
  const tick = cycle.railsOn[rail];
  const displayOn = cycle.at["display-on"];
  if (tick === undefined) {
    if (displayOn === undefined) return notObserved(NOT_IN_CAPTURE);
    return broken(context, vccSettle, {
      severity: "error",
      tick: displayOn,
      message: `The display was switched on while ${name} was off. The glass is dark without it.`,
      hint: `Switch ${name} on and let it settle before sending AF.`,
    });
  }
  if (tick < cycle.startTick && cycle.kind !== "power-on") return notObserved("already on");

  const pending = (["reset", "set-up", "clear"] as const).find(
    (step) =>
      comesBefore(context, step, "supply-on") && (cycle.at[step] ?? tick) > tick && cycle.at[step] !== displayOn,
  );
  if (pending && cycle.kind !== "wake") {
    const what = { reset: "the reset", "set-up": "the set-up", clear: "the RAM was cleared" }[pending];
    return broken(context, vccBeforeInit, {
      severity: "warning",
      tick: Math.max(tick, cycle.startTick),
      message: `${name} came on before ${what}; the power-up order has it after.`,
      hint: `Keep ${name} off until ${comesBefore(context, "clear", "supply-on") ? "the set-up is sent and the RAM is cleared" : "RES has been released"}.`,
    });
  }
  if (comesBefore(context, "supply-on", "reset") && tick > (cycle.at.reset ?? tick)) {
    return broken(context, order, {
      severity: "note",
      tick,
      message: `${name} came on after the reset pulse; the chip's recommended order has it before.`,
      hint: "Follow your module's own specification if it has one: many do switch this rail on last.",
    });
  }
  return met(Math.max(tick, 0));
}

function judgeDisplayOn({ cycle }: CycleContext): Outcome {
  const tick = cycle.at["display-on"];
  return tick === undefined ? notObserved(NOT_IN_CAPTURE) : met(tick);
}

export const UP_STEPS: Partial<Record<PowerStepName, (context: CycleContext) => Outcome>> = {
  "vdd-on": judgeVddOn,
  reset: judgeReset,
  "display-off": judgeDisplayOff,
  "set-up": judgeSetUp,
  clear: judgeClear,
  "supply-on": judgeSupplyOn,
  "display-on": judgeDisplayOn,
};
