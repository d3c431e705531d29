import { durationOf } from "../../bus/timebase.ts";
import { applicableReset } from "../../controller/limits.ts";
import { formatNs } from "../../support/units.ts";
import { counted } from "../../support/words.ts";
import { BEFORE_CAPTURE } from "../observe/power-log.ts";
import {
  broken,
  type CycleContext,
  isProbed,
  lastsAtLeast,
  met,
  notObserved,
  type Outcome,
  timelineRule,
} from "../power/step.ts";
import { type Rule, when } from "../rule.ts";

export const missing = timelineRule({
  id: "reset/missing",
  manual: {
    severity: "error",
    cause: "RES did not pulse between power-up and the first command, as when it is tied to VDD. Needs VDD and RES.",
    cure: "Drive RES from a pin or an RC network.",
  },
  explains: ["snow", "dark", "garbled"],
});
export const pulseWidth = timelineRule({
  id: "reset/pulse-width",
  manual: {
    severity: "error",
    cause: "No reset pulse before the traffic reaches the minimum.",
    cure: "Hold RES low for longer.",
  },
  explains: ["snow", "dark", "garbled"],
});
export const shortRecovery = timelineRule({
  id: "reset/recovery",
  manual: {
    severity: "error",
    cause: "The first byte began before the chip had finished its reset.",
    cure: "Wait after releasing RES.",
  },
  explains: ["dark", "white", "garbled"],
});
export const tooEarly = timelineRule({
  id: "reset/too-early",
  manual: {
    severity: "error",
    cause: "The CH1120's reset pulse began less than 20 ms after VDD.",
    cure: "Wait before the reset.",
  },
  explains: ["dark"],
});

function missingReset(context: CycleContext, tick: number, least: string, source: string): Outcome {
  return broken(context, missing, {
    severity: "error",
    tick,
    message:
      "There was no reset pulse between power-up and the first command, so the chip starts in an unknown state. That works on some starts and not on others.",
    hint: `Drive RES from a GPIO or an RC network, not straight from the supply: low for at least ${least} once VDD is stable.`,
    source,
  });
}

export function judgeReset(context: CycleContext): Outcome {
  const { cycle, bench } = context;
  const { reset, firstWordTick } = cycle;
  const { time } = bench;
  const { pulseNs, recoveryNs, source } = applicableReset(bench.module, bench.vdd);
  const least = formatNs(pulseNs);
  if (!isProbed(bench, "res")) return notObserved("probe RES");
  if (!reset) {
    if (cycle.kind === "power-on" && firstWordTick !== undefined)
      return missingReset(context, firstWordTick, least, source);
    return notObserved("RES does not pulse in the capture; start it before power-up");
  }

  const whole = reset.fell !== BEFORE_CAPTURE;
  const width = reset.rose - (whole ? reset.fell : cycle.startTick);
  const pulse = lastsAtLeast(time, width, pulseNs / 1e9);
  if (pulse === "broken" && whole) {
    // RES that merely lags the supply by a moment is tied to it.
    if (cycle.kind === "power-on" && reset.fell === cycle.startTick)
      return missingReset(context, reset.rose, least, source);
    return broken(context, pulseWidth, {
      severity: "error",
      tick: reset.fell,
      message: `RES was low for ${durationOf(time, width)}; the minimum is ${least}.`,
      hint: `Hold RES low for at least ${least}. If the firmware did not pulse it here, look for noise on that line.`,
      source,
    });
  }
  const pause = firstWordTick === undefined ? Number.POSITIVE_INFINITY : firstWordTick - reset.lastRose;
  const recovery = recoveryNs === undefined ? "met" : lastsAtLeast(time, pause, recoveryNs / 1e9);
  if (recovery === "broken") {
    const wait = formatNs(recoveryNs ?? 0);
    return broken(context, shortRecovery, {
      severity: "error",
      tick: reset.lastRose,
      message: `The first byte began ${durationOf(time, Math.max(0, pause))} after RES rose; the chip needs ${wait} to finish its reset.`,
      hint: `Wait at least ${wait} after releasing RES before sending anything.`,
      source,
    });
  }
  if (pulse === "met" && recovery === "met")
    return met(reset.rose, `low for ${whole ? "" : "at least "}${durationOf(time, width)}`);
  return {
    ...notObserved(
      whole ? "too close to its limit to judge at this sample rate" : "the pulse began before the capture",
    ),
    tick: reset.rose,
  };
}

export const held: Rule = {
  id: "reset/held",
  manual: {
    severity: "error",
    cause: "Bytes were sent while RES was low. A warning if others did arrive.",
    cure: "Release RES first, or `--map res=none`.",
  },
  explains: ["dark", "white"],
  causes: ["capture/no-traffic", "reset/missing", "panel/", "command/", "frame/"],
  check({ power, received, bench }) {
    const lost = power.events.bytesInReset;
    // A stray word while the pins are being set up is no traffic.
    if (lost.count < 2) return undefined;
    return {
      severity: received === 0 ? "error" : "warning",
      ...when(lost),
      message: `${counted(lost.count, "byte")} were sent while RES was low, and the chip ignores the bus then.`,
      hint: "Release RES before sending. If that channel is not wired to RES, say so with --map res=none.",
      source: applicableReset(bench.module, bench.vdd).source,
    };
  },
};
