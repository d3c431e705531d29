/** Rules about voltages: the rails, the inputs' levels, and inputs that are driven while the chip has no supply. */

import { maskOf, RAILS, type Rail, ROLE_BITS, roleLabel, rolesOf } from "../../bus/roles.ts";
import { durationOf } from "../../bus/timebase.ts";
import type { AnalogSummary } from "../../capture/capture.ts";
import type { Bench } from "../../identify/bench.ts";
import { INPUT_LEVELS } from "../../identify/voltages.ts";
import { formatVolts } from "../../support/units.ts";
import { counted, listed } from "../../support/words.ts";
import type { Report, Rule } from "../rule.ts";
import { signalRoles } from "../timing/readings.ts";

/** An oscilloscope's gain is good to about this much, so a level this close to a limit proves nothing. */
const GAIN_ERROR = 0.02;
/** Inputs that follow the supply down or up can lag it by a moment. */
const RAMP_S = 1e-3;
/** How far above VDD an input may sit before it is taken to come from a higher supply. */
const OVERDRIVE_V = 0.3;

export const signalWhileUnpowered: Rule = {
  id: "power/signal-while-unpowered",
  manual: {
    severity: "warning",
    cause: "An input was high for over 1 ms, or toggled, while VDD was off.",
    cure: "Keep the pins low or floating until VDD is on.",
  },
  explains: [],
  check({ unpowered: inputs, bench }) {
    const { time, bus, module } = bench;
    if (inputs.drivenTicks * time.tickSeconds < RAMP_S && inputs.risingEdges < 8) return undefined;
    const lines = rolesOf(bus).filter((role) => maskOf([role]) & inputs.lines);
    return {
      severity: "warning",
      tick: inputs.firstTick,
      count: inputs.risingEdges,
      message: `${listed(lines.map(roleLabel))} ${lines.length === 1 ? "was" : "were"} high for ${durationOf(time, inputs.drivenTicks)} while VDD was off. No input may be driven then: it can feed the chip through its protection diodes.`,
      hint: "Keep these pins low or floating until VDD is on, and take any pull-ups to the switched VDD.",
      source: module.rails.vdd.source,
    };
  },
};

function judgeRail(rail: Rail, line: AnalogSummary, operates: boolean, { module }: Bench): Report | undefined {
  const limits = module.rails[rail];
  if (!limits) return undefined;
  const { name, operating, absoluteMax, source } = limits;
  const range = operating ? `${operating[0]} to ${formatVolts(operating[1])}` : undefined;
  const hint = range
    ? `Bring ${name} into ${range}: check the regulator, its load and its start-up overshoot.`
    : `Lower ${name}.`;
  const report = (tick: number, message: string): Report => ({ severity: "error", tick, message, hint, source });
  const { highest, settledHigh } = line;
  if (absoluteMax !== undefined && highest.value > absoluteMax * (1 + GAIN_ERROR)) {
    return report(
      highest.tick,
      `${name} reached ${formatVolts(highest.value)}; its absolute maximum is ${formatVolts(absoluteMax)}, beyond which the module may be damaged.`,
    );
  }
  if (operating && settledHigh && operates) {
    const over = settledHigh.highest.value > operating[1] * (1 + GAIN_ERROR) ? settledHigh.highest : undefined;
    const under = settledHigh.lowest.value < operating[0] * (1 - GAIN_ERROR) ? settledHigh.lowest : undefined;
    const outside = over ?? under;
    if (outside)
      return report(outside.tick, `${name} was at ${formatVolts(outside.value)}; its operating range is ${range}.`);
  }
  return undefined;
}

export const railOutOfRange: Rule = {
  id: "power/rail-out-of-range",
  manual: {
    severity: "error",
    cause: "An analog rail settled outside its operating range, or passed its absolute maximum.",
    cure: "Correct the supply.",
  },
  explains: ["dim", "dark", "flicker"],
  check({ analog, panel, watch, bench }) {
    // The pump's output is the chip's own business, and its input is idle when VCC comes from outside.
    const idle = panel.supplyUnder(watch.settled().registers) === "pump" ? "vcc" : "vbat";
    return RAILS.flatMap((rail) => {
      const line = analog[ROLE_BITS[rail]];
      return (line && judgeRail(rail, line, rail !== idle, bench)) ?? [];
    });
  },
};

export const inputLevel: Rule = {
  id: "power/input-level",
  manual: {
    severity: "error",
    cause: "An analog input is above VDD, or a pulse reaches no valid level. A warning while VDD is only assumed.",
    cure: "Match the logic voltages, or add a level shifter.",
  },
  explains: ["garbled", "dark"],
  check({ analog, plan: { vdd, vddSource }, bench }) {
    const vddKnown = vddSource === "option" || vddSource === "channel";
    const reports: { high?: Report; runts?: Report } = {};
    const { module } = bench;
    const [low, high] = [INPUT_LEVELS.low * vdd, INPUT_LEVELS.high * vdd];
    for (const role of [...signalRoles(bench), "res" as const]) {
      const line = analog[ROLE_BITS[role]];
      if (!line) continue;
      const report = {
        severity: vddKnown ? ("error" as const) : ("warning" as const),
        source: module.rails.vdd.source,
      };
      const top = line.settledHigh?.highest;
      if (top && top.value > vdd * (1 + GAIN_ERROR) + OVERDRIVE_V) {
        reports.high ??= {
          ...report,
          tick: top.tick,
          message: `${roleLabel(role)} is driven to ${formatVolts(top.value)}; no input may be above VDD, ${vddKnown ? "" : "assumed to be "}${formatVolts(vdd)}.`,
          hint: "Drive the panel from the same voltage as its VDD, or add a level shifter and probe behind it.",
        };
      }
      if (line.runts.firstTick !== undefined) {
        reports.runts ??= {
          ...report,
          tick: line.runts.firstTick,
          count: line.runts.count,
          message: `${counted(line.runts.count, "pulse")} on ${roleLabel(role)} did not reach a valid level: below ${formatVolts(low)} or above ${formatVolts(high)}.`,
          hint: "Check that the host's logic voltage matches VDD, the pull-ups and series resistors, and that two outputs are not fighting.",
        };
      }
    }
    return Object.values(reports);
  },
};
