import { voltsAt } from "../../capture/analog/course.ts";
import type { PowerStepName } from "../../controller/module.ts";
import { formatVolts } from "../../support/units.ts";
import { hexBytes } from "../../support/words.ts";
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
import { order } from "./way-up.ts";

const STILL_ON = "not in the capture";

export const vccOffWhileOn = timelineRule({
  id: "power/vcc-off-while-on",
  manual: {
    severity: "warning",
    cause: "A supply went off while the display was on.",
    cure: "Send display off first.",
  },
  explains: [],
});
export const vccDischarge = timelineRule({
  id: "power/vcc-discharge",
  manual: {
    severity: "error",
    cause: "The next step down came before the panel had discharged. A warning where the time is only typical.",
    cure: "Wait as the hint says.",
  },
  explains: [],
});
export const vddOffBeforeVcc = timelineRule({
  id: "power/vdd-off-before-vcc",
  manual: {
    severity: "error",
    cause: "The logic supply went off while the panel supply was on, or an analog VCC was still charged.",
    cure: "Switch VDD off last.",
  },
  explains: [],
});

/** The first rail that the display needs to go off, and when. */
function firstLoss({ cycle, rail }: CycleContext): ["vdd" | typeof rail, number] | undefined {
  const [supply, vdd] = [cycle.railsOff[rail], cycle.at["vdd-off"]];
  return supply !== undefined ? [rail, supply] : vdd !== undefined ? ["vdd", vdd] : undefined;
}

function judgeDisplayOff(context: CycleContext): Outcome {
  const { cycle, bench, sawStart } = context;
  const loss = firstLoss(context);
  if (cycle.sleepTick !== undefined && (!loss || cycle.sleepTick <= loss[1])) return met(cycle.sleepTick);
  const wasOn =
    cycle.at["display-on"] !== undefined ||
    (!sawStart && cycle.firstWordTick !== undefined && cycle.at["display-off"] === undefined);
  if (!loss || !wasOn)
    return cycle.at["display-off"] !== undefined && !sawStart ? met(cycle.at["display-off"]) : notObserved(STILL_ON);
  const name = railName(bench, loss[0]);
  return broken(context, vccOffWhileOn, {
    severity: "warning",
    tick: loss[1],
    message: `${name} went off while the display was on; the power-down order starts with display off.`,
    hint: `Send ${commandText(bench, "display", 0)} before switching ${name} off.`,
  });
}

function judgePumpOff(context: CycleContext): Outcome {
  const tick = context.cycle.at["pump-off"];
  const loss = firstLoss(context);
  if (tick !== undefined) return met(tick);
  if (!loss) return notObserved(STILL_ON);
  return broken(context, order, {
    severity: "note",
    tick: loss[1],
    message: `${railName(context.bench, loss[0])} went off with the charge pump still enabled; the recommended order disables it first.`,
    hint: `Send ${hexBytes(context.bench.module.controller.pump?.off ?? [])} after ${commandText(context.bench, "display", 0)}.`,
  });
}

function judgeSleepIn(context: CycleContext): Outcome {
  const { at } = context.cycle;
  if (at["sleep-in"] !== undefined) return met(at["sleep-in"]);
  if (at["vdd-off"] === undefined || at["sleep-out"] === undefined) return notObserved(STILL_ON);
  const vdd = railName(context.bench, "vdd");
  return broken(context, order, {
    severity: "note",
    tick: at["vdd-off"],
    message: `${vdd} went off with the chip awake. The datasheet says that this does no damage, but its order has sleep-in or a reset first.`,
    hint: `Send ${commandText(context.bench, "asleep", 1)} and wait 120 ms before switching ${vdd} off.`,
  });
}

function judgeSupplyOff({ cycle, bench, rail }: CycleContext): Outcome {
  const tick = cycle.railsOff[rail];
  if (tick !== undefined) return met(tick);
  return notObserved(isProbed(bench, rail) ? STILL_ON : `probe ${railName(bench, rail)}`);
}

/** The pump's output. On a logic channel, it would read as high until VDD itself is gone. */
function stillCharged(context: CycleContext, tick: number): Outcome | undefined {
  const { cycle, bench, courses } = context;
  if (!courses.vcc || !cycle.railsAfterVdd.includes("vcc")) return undefined;
  const [vdd, vcc] = [railName(bench, "vdd"), railName(bench, "vcc")];
  return broken(context, vddOffBeforeVcc, {
    severity: "error",
    tick,
    message: `${vdd} went off while ${vcc} was still charged to ${formatVolts(voltsAt(courses.vcc, tick))}; the panel must have discharged first.`,
    hint: `Keep ${vdd} on until ${vcc} has fallen, or use a smaller capacitor on ${vcc}.`,
  });
}

function judgeVddOff(context: CycleContext): Outcome {
  const { cycle, bench, rail } = context;
  const tick = cycle.at["vdd-off"];
  const [vdd, name] = [railName(bench, "vdd"), railName(bench, rail)];
  if (tick === undefined) return notObserved(isProbed(bench, "vdd") ? STILL_ON : `probe ${vdd}`);
  if (!context.sequence.down.some(({ step }) => step === "supply-off")) return met(tick);
  if (!cycle.railsAfterVdd.includes(rail)) return stillCharged(context, tick) ?? met(tick);
  return broken(context, vddOffBeforeVcc, {
    severity: "error",
    tick,
    message: `${vdd} went off while ${name} was still on; the logic supply must go last.`,
    hint: `Switch ${name} off first, let the panel discharge, then switch ${vdd} off.`,
  });
}

export const DOWN_STEPS: Partial<Record<PowerStepName, (context: CycleContext) => Outcome>> = {
  "display-off": judgeDisplayOff,
  "sleep-in": judgeSleepIn,
  "pump-off": judgePumpOff,
  "supply-off": judgeSupplyOff,
  "vdd-off": judgeVddOff,
};
