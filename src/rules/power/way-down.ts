import type { PowerStepName } from "../../controller/module.ts";
import { hexBytes } from "../../support/words.ts";
import { broken, type CycleContext, isProbed, met, notObserved, type Outcome, railName, timelineRule } from "./step.ts";
import { order } from "./way-up.ts";

const STILL_ON = "not in the capture";

export const vccOffWhileOn = timelineRule({
  id: "power/vcc-off-while-on",
  manual: {
    severity: "warning",
    cause: "A supply went off while the display was on.",
    cure: "Send `AE` first.",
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
    cause: "The logic supply went off while the panel supply was on.",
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
    hint: `Send AE before switching ${name} off.`,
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
    hint: `Send ${hexBytes(context.bench.module.controller.pump?.off ?? [])} after AE.`,
  });
}

function judgeSupplyOff({ cycle, bench, rail }: CycleContext): Outcome {
  const tick = cycle.railsOff[rail];
  if (tick !== undefined) return met(tick);
  return notObserved(isProbed(bench, rail) ? STILL_ON : `probe ${railName(bench, rail)}`);
}

function judgeVddOff(context: CycleContext): Outcome {
  const { cycle, bench, rail } = context;
  const tick = cycle.at["vdd-off"];
  const [vdd, name] = [railName(bench, "vdd"), railName(bench, rail)];
  if (tick === undefined) return notObserved(isProbed(bench, "vdd") ? STILL_ON : `probe ${vdd}`);
  if (!cycle.railsAfterVdd.includes(rail)) return met(tick);
  return broken(context, vddOffBeforeVcc, {
    severity: "error",
    tick,
    message: `${vdd} went off while ${name} was still on; the logic supply must go last.`,
    hint: `Switch ${name} off first, let the panel discharge, then switch ${vdd} off.`,
  });
}

export const DOWN_STEPS: Partial<Record<PowerStepName, (context: CycleContext) => Outcome>> = {
  "display-off": judgeDisplayOff,
  "pump-off": judgePumpOff,
  "supply-off": judgeSupplyOff,
  "vdd-off": judgeVddOff,
};
