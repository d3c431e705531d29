/** The inputs' levels, and inputs that are driven while the chip has no supply. */
import { maskOf, ROLE_BITS, type Role, roleLabel, rolesOf } from "../../bus/roles.ts";
import { durationOf } from "../../bus/timebase.ts";
import type { Line } from "../../capture/capture.ts";
import { inputLevelsOf } from "../../identify/voltages.ts";
import { formatVolts } from "../../support/units.ts";
import { counted, listed } from "../../support/words.ts";
import { GARBLED, type Report, type Rule } from "../rule.ts";
import { signalRoles } from "../timing/readings.ts";
import { GAIN_ERROR } from "./rails.ts";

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

/** What is wrong with the two levels that a line moves between. */
function weakness(role: Role, { swing }: Line, lowV: number, highV: number): string | undefined {
  if (!swing) return undefined;
  const isBetween = (volts: number) => volts > lowV * (1 + GAIN_ERROR) && volts < highV * (1 - GAIN_ERROR);
  // These two may be tied low, and pick up crosstalk there.
  const moves = swing.highV > swing.lowV && role !== "cs" && role !== "rw";
  if (swing.highV === swing.lowV && isBetween(swing.highV)) return `stays at ${formatVolts(swing.highV)}`;
  if (isBetween(swing.highV) || (moves && swing.highV <= lowV * (1 + GAIN_ERROR)))
    return `rises only to ${formatVolts(swing.highV)}`;
  return swing.lowV > lowV * (1 + GAIN_ERROR) && swing.lowV < swing.highV
    ? `falls only to ${formatVolts(swing.lowV)}`
    : undefined;
}

export const inputLevel: Rule = {
  id: "power/input-level",
  manual: {
    severity: "error",
    cause:
      "An analog input is above VDD, or it or one of its pulses reaches no valid level. A warning while VDD is only assumed.",
    cure: "Match the logic voltages, or add a level shifter.",
  },
  explains: ["garbled", "dark", "white", "snow"],
  check({ analog, plan: { vdd, vddSource, wiring }, bench }) {
    const vddKnown = vddSource === "option" || vddSource === "channel";
    const reports: { high?: Report; weak?: Report; runts?: Report } = {};
    const { beyondRailV = OVERDRIVE_V, source, ...shares } = inputLevelsOf(bench.module);
    const [low, high] = [shares.low * vdd, shares.high * vdd];
    const valid = `below ${formatVolts(low)} or above ${formatVolts(high)}`;
    const hint =
      "Check that the host's logic voltage matches VDD, the pull-ups and series resistors, and that two outputs are not fighting.";
    for (const role of [...signalRoles(bench), "res" as const]) {
      const line = analog[ROLE_BITS[role]];
      if (!line) continue;
      const report = {
        severity: vddKnown ? ("error" as const) : ("warning" as const),
        source,
      };
      const top = line.settledHigh?.highest;
      if (top && top.value > vdd * (1 + GAIN_ERROR) + beyondRailV) {
        reports.high ??= {
          ...report,
          tick: top.tick,
          message: `${roleLabel(role)} is driven to ${formatVolts(top.value)}; no input may be above VDD, ${vddKnown ? "" : "assumed to be "}${formatVolts(vdd)}.`,
          hint: "Drive the panel from the same voltage as its VDD, or add a level shifter and probe behind it.",
        };
      }
      const probe = wiring.lines[role];
      const weak = probe && weakness(role, probe, low, high);
      if (weak) {
        reports.weak ??= {
          ...report,
          tick: line.highest.tick,
          causes: [...GARBLED, "spi/", "i2c/", "wiring/", "capture/no-traffic", "reset/"],
          message: `${roleLabel(role)} ${weak}, and a valid level is ${valid}${vddKnown ? "" : " at the assumed VDD"}. The chip may never see it change.`,
          hint,
        };
      } else if (line.runts.firstTick !== undefined) {
        reports.runts ??= {
          ...report,
          tick: line.runts.firstTick,
          count: line.runts.count,
          message: `${counted(line.runts.count, "pulse")} on ${roleLabel(role)} did not reach a valid level: ${valid}.`,
          hint,
        };
      }
    }
    return Object.values(reports);
  },
};
