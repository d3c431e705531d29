/** Rules about voltages: the rails, the inputs' levels, and inputs that are driven while the chip has no supply. */
import { maskOf, RAILS, type Rail, ROLE_BITS, roleLabel, rolesOf } from "../bus/roles.ts";
import { durationOf } from "../bus/timebase.ts";
import type { UnpoweredInputs } from "../bus/unpowered-inputs.ts";
import type { AnalogSummary } from "../capture/capture.ts";
import type { Supply } from "../controller/module.ts";
import { INPUT_LEVELS } from "../identify/voltages.ts";
import { formatVolts } from "../support/units.ts";
import { counted, listed } from "../support/words.ts";
import type { Bench, FindingLog } from "./finding.ts";
import { signalRoles } from "./readings.ts";

/** An oscilloscope's gain is good to about this much, so a level this close to a limit proves nothing. */
const GAIN_ERROR = 0.02;
/** Inputs that follow the supply down or up can lag it by a moment. */
const RAMP_S = 1e-3;
/** How far above VDD an input may sit before it is taken to come from a higher supply. */
const OVERDRIVE_V = 0.3;

export function checkUnpoweredInputs(inputs: UnpoweredInputs, bench: Bench, log: FindingLog): void {
  const { time, bus, module } = bench;
  if (inputs.drivenTicks * time.tickSeconds < RAMP_S && inputs.risingEdges < 8) return;
  const lines = rolesOf(bus).filter((role) => maskOf([role]) & inputs.lines);
  log.add("power/signal-while-unpowered", {
    severity: "warning",
    tick: inputs.firstTick,
    count: inputs.risingEdges,
    message: `${listed(lines.map(roleLabel))} ${lines.length === 1 ? "was" : "were"} high for ${durationOf(time, inputs.drivenTicks)} while VDD was off. No input may be driven then: it can feed the chip through its protection diodes.`,
    hint: "Keep these pins low or floating until VDD is on, and take any pull-ups to the switched VDD.",
    source: module.rails.vdd.source,
  });
}

function checkRail(rail: Rail, line: AnalogSummary, operates: boolean, { module }: Bench, log: FindingLog): void {
  const limits = module.rails[rail];
  if (!limits) return;
  const { name, operating, absoluteMax, source } = limits;
  const range = operating ? `${operating[0]} to ${formatVolts(operating[1])}` : undefined;
  const hint = range
    ? `Bring ${name} into ${range}: check the regulator, its load and its start-up overshoot.`
    : `Lower ${name}.`;
  const add = (tick: number, message: string) =>
    log.add("power/rail-out-of-range", { severity: "error", tick, message, hint, source }, rail);
  const { highest, settledHigh } = line;
  if (absoluteMax !== undefined && highest.value > absoluteMax * (1 + GAIN_ERROR)) {
    add(
      highest.tick,
      `${name} reached ${formatVolts(highest.value)}; its absolute maximum is ${formatVolts(absoluteMax)}, beyond which the module may be damaged.`,
    );
  } else if (operating && settledHigh && operates) {
    const over = settledHigh.highest.value > operating[1] * (1 + GAIN_ERROR) ? settledHigh.highest : undefined;
    const under = settledHigh.lowest.value < operating[0] * (1 - GAIN_ERROR) ? settledHigh.lowest : undefined;
    const outside = over ?? under;
    if (outside) add(outside.tick, `${name} was at ${formatVolts(outside.value)}; its operating range is ${range}.`);
  }
}

export function checkRails(
  analog: readonly (AnalogSummary | undefined)[],
  supply: Supply,
  bench: Bench,
  log: FindingLog,
): void {
  for (const rail of RAILS) {
    const line = analog[ROLE_BITS[rail]];
    // The pump's output is the chip's own business, and its input is idle when VCC comes from outside.
    if (line) checkRail(rail, line, rail !== (supply === "pump" ? "vcc" : "vbat"), bench, log);
  }
}

export function checkInputLevels(
  analog: readonly (AnalogSummary | undefined)[],
  vddKnown: boolean,
  bench: Bench,
  log: FindingLog,
): void {
  const { vdd, module } = bench;
  const [low, high] = [INPUT_LEVELS.low * vdd, INPUT_LEVELS.high * vdd];
  for (const role of [...signalRoles(bench), "res" as const]) {
    const line = analog[ROLE_BITS[role]];
    if (!line) continue;
    const report = { severity: vddKnown ? ("error" as const) : ("warning" as const), source: module.rails.vdd.source };
    const top = line.settledHigh?.highest;
    if (top && top.value > vdd * (1 + GAIN_ERROR) + OVERDRIVE_V) {
      log.add(
        "power/input-level",
        {
          ...report,
          tick: top.tick,
          message: `${roleLabel(role)} is driven to ${formatVolts(top.value)}; no input may be above VDD, ${vddKnown ? "" : "assumed to be "}${formatVolts(vdd)}.`,
          hint: "Drive the panel from the same voltage as its VDD, or add a level shifter and probe behind it.",
        },
        "high",
      );
    }
    if (line.runts.firstTick !== undefined) {
      log.add(
        "power/input-level",
        {
          ...report,
          tick: line.runts.firstTick,
          count: line.runts.count,
          message: `${counted(line.runts.count, "pulse")} on ${roleLabel(role)} did not reach a valid level: below ${formatVolts(low)} or above ${formatVolts(high)}.`,
          hint: "Check that the host's logic voltage matches VDD, the pull-ups and series resistors, and that two outputs are not fighting.",
        },
        "runts",
      );
    }
  }
}
