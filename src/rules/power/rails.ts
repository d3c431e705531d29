/** Analog rails against their ranges. */
import { RAILS, ROLE_BITS } from "../../bus/roles.ts";
import type { AnalogSummary } from "../../capture/capture.ts";
import type { Range } from "../../controller/datasheet.ts";
import type { RailLimits } from "../../controller/module.ts";
import { formatVolts } from "../../support/units.ts";
import type { Report, Rule } from "../rule.ts";

/** An oscilloscope's gain is good to about this much, so a level this close to a limit proves nothing. */
export const GAIN_ERROR = 0.02;
/** Near ground, what counts is its offset and noise, which go with the range that it is set to. */
const NOISE_SHARE = 0.05;

function rangeText([least, most]: Range): string {
  return `${least} to ${formatVolts(most)}`;
}

function beyondAbsolute(line: AnalogSummary, limits: RailLimits): Omit<Report, "severity" | "source"> | undefined {
  const { name, operating, absoluteMin, absoluteMax } = limits;
  const { lowest, highest } = line;
  const harm = "beyond which the module may be damaged";
  if (absoluteMax !== undefined && highest.value > absoluteMax * (1 + GAIN_ERROR)) {
    return {
      tick: highest.tick,
      message: `${name} reached ${formatVolts(highest.value)}; its absolute maximum is ${formatVolts(absoluteMax)}, ${harm}.`,
      hint: `${operating ? `Bring ${name} into ${rangeText(operating)}` : `Lower ${name}`}: check the regulator, its load and its start-up overshoot.`,
    };
  }
  const noise = NOISE_SHARE * Math.max(highest.value, operating?.[1] ?? 0);
  if (absoluteMin === undefined || lowest.value >= absoluteMin - noise) return undefined;
  return {
    tick: lowest.tick,
    message: `${name} fell to ${formatVolts(lowest.value)}; its absolute minimum is ${formatVolts(absoluteMin)}, ${harm}.`,
    hint: "Check the supply's polarity, its undershoot as it switches, and the probe's ground.",
  };
}

function outOfRange({ settledHigh }: AnalogSummary, name: string, range: Range | undefined, isPumped: boolean) {
  if (!range || !settledHigh) return undefined;
  const over = settledHigh.highest.value > range[1] * (1 + GAIN_ERROR) ? settledHigh.highest : undefined;
  const under = settledHigh.lowest.value < range[0] * (1 - GAIN_ERROR) ? settledHigh.lowest : undefined;
  const outside = over ?? under;
  if (!outside) return undefined;
  return {
    tick: outside.tick,
    message: `${name} was at ${formatVolts(outside.value)}; ${isPumped ? "from the pump, its" : "its operating"} range is ${rangeText(range)}.`,
    hint: isPumped
      ? "Check the pump's voltage setting, its capacitors and its input, and that nothing else feeds this rail."
      : `Bring ${name} into ${rangeText(range)}: check the regulator, its load and its start-up overshoot.`,
  };
}

export const railOutOfRange: Rule = {
  id: "power/rail-out-of-range",
  manual: {
    severity: "error",
    cause: "An analog rail, or the pump's output, settled outside its range or passed an absolute limit.",
    cure: "Correct the supply.",
  },
  explains: ["dim", "dark", "flicker"],
  check({ analog, panel, watch, bench: { module } }) {
    const pumps = panel.supplyUnder(watch.settled().registers) === "pump";
    return RAILS.flatMap((rail) => {
      const [line, limits] = [analog[ROLE_BITS[rail]], module.rails[rail]];
      if (!line || !limits) return [];
      const isPumped = rail === "vcc" && pumps;
      // A pump's input is idle when VCC comes from outside.
      const isIdle = rail === "vbat" && !pumps && module.controller.pump !== undefined;
      const range = isPumped ? limits.pumped : isIdle ? undefined : limits.operating;
      const found = beyondAbsolute(line, limits) ?? outOfRange(line, limits.name, range, isPumped);
      return found ? { ...found, severity: "error" as const, source: limits.source } : [];
    });
  },
};
