import { durationOf } from "../../bus/timebase.ts";
import { risenAt, voltsAt } from "../../capture/analog/course.ts";
import type { PowerStepName } from "../../controller/module.ts";
import { formatVolts } from "../../support/units.ts";
import { hexBytes } from "../../support/words.ts";
import { BEFORE_CAPTURE } from "../observe/power-log.ts";
import { judgeReset } from "../reset/pulse.ts";
import {
  broken,
  type CycleContext,
  commandText,
  isProbed,
  met,
  notObserved,
  type Outcome,
  railName,
  timelineRule,
} from "./step.ts";

const NOT_IN_CAPTURE = "not in the capture";
/** A rail is stable from where it has this share of its level. */
const STABLE_SHARE = 0.9;
/** Far less than a diode drop below any VDD. */
const GROUNDED_V = 0.3;

export const displayOffFirst = timelineRule({
  id: "power/display-off-first",
  manual: {
    severity: "warning",
    cause: "The first command after power-up or reset is not display off, where the order asks for it.",
    cure: "Start the set-up with display off.",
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
    cause: "Display on came before the panel supply, or too soon after it was stable.",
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
export const vccGrounded = timelineRule({
  id: "power/vcc-grounded",
  manual: {
    severity: "warning",
    cause: "An analog VCC was at 0 V with VDD on, before it was switched on. It has to float.",
    cure: "Switch it on the high side, with no discharge to ground.",
  },
  explains: [],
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
  const off = commandText(context.bench, "display", 0);
  if (firstCommand && hexBytes(firstCommand.bytes) === off) return met(firstCommand.tick);
  if (!firstCommand || (kind === "capture" && !reset)) return notObserved(NOT_IN_CAPTURE);
  return broken(context, displayOffFirst, {
    severity: "warning",
    tick: firstCommand.startTick,
    message: `The first command after ${kind === "power-on" ? "power-up" : "reset"} was ${hexBytes(firstCommand.bytes)}; the power-up order starts with display off.`,
    hint: `Send ${off} before the rest of the set-up.`,
  });
}

function whenSeen(step: PowerStepName): (context: CycleContext) => Outcome {
  return ({ cycle: { at } }) => (at[step] === undefined ? notObserved(NOT_IN_CAPTURE) : met(at[step]));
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
    hint: `Send ${hexBytes(pump.off)} before ${commandText(bench, "display", 1)}.${mayFeedPump ? " If that channel is the pump's input, map it as vbat instead." : ""}`,
    source: sequence.source,
  });
}

function groundedWhileOff({ cycle, bench, reports, courses: { vcc } }: CycleContext): void {
  const limits = bench.module.rails.vcc;
  const [from, to] = [cycle.firstWordTick, cycle.railsOn.vcc];
  if (!vcc || !limits?.floatsWhenOff || cycle.supply === "pump" || from === undefined || to === undefined) return;
  const tick = Math.round((from + to) / 2);
  if (to - from < 4 * vcc.windowTicks || !(Math.abs(voltsAt(vcc, tick)) < GROUNDED_V)) return;
  const vdd = railName(bench, "vdd");
  reports.add(vccGrounded, {
    severity: "warning",
    tick,
    message: `${limits.name} was held at ${formatVolts(Math.abs(voltsAt(vcc, tick)))} while ${vdd} was on. It must float when it is off, a diode drop below ${vdd}; at ground it draws current through that diode.`,
    hint: `Switch ${limits.name} on the high side, and take away any discharge path to ground.`,
    source: limits.source,
  });
}

/** An analog rail counts from where it is stable, and a logic channel from its edge. */
function judgeStable(context: CycleContext, onTick: number): Outcome {
  const { cycle, bench, rail, courses } = context;
  const [course, displayOn] = [courses[rail], cycle.at["display-on"]];
  if (!course || onTick < 0) return met(Math.max(onTick, 0));
  const stable = risenAt(course, onTick, cycle.railsOff[rail] ?? Number.MAX_SAFE_INTEGER, STABLE_SHARE);
  if (displayOn === undefined || stable <= displayOn) return met(stable);
  const name = railName(bench, rail);
  return broken(context, vccSettle, {
    severity: "error",
    tick: displayOn,
    message: `The display was switched on while ${name} was at ${formatVolts(voltsAt(course, displayOn))} and still rising; it was stable only ${durationOf(bench.time, stable - displayOn)} later.`,
    hint: `Count the wait before ${commandText(bench, "display", 1)} from when ${name} is stable, or make it rise faster.`,
  });
}

function judgeSupplyOn(context: CycleContext): Outcome {
  const { cycle, bench, rail } = context;
  const name = railName(bench, rail);
  const early = supplyBeforeVdd(context);
  pumpAgainstExternal(context);
  groundedWhileOff(context);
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
      hint: `Switch ${name} on and let it settle before sending ${commandText(bench, "display", 1)}.`,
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
  return judgeStable(context, tick);
}

export const UP_STEPS: Partial<Record<PowerStepName, (context: CycleContext) => Outcome>> = {
  "vdd-on": judgeVddOn,
  reset: judgeReset,
  "display-off": judgeDisplayOff,
  "set-up": whenSeen("set-up"),
  clear: judgeClear,
  "supply-on": judgeSupplyOn,
  "sleep-out": whenSeen("sleep-out"),
  "display-on": whenSeen("display-on"),
};
