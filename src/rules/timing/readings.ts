import { type Interval, intervalRoles, isOfReads } from "../../bus/intervals.ts";
import type { Measurements } from "../../bus/measurements.ts";
import { isParallel, maskOf, RAILS, ROLE_BITS, type Role, roleLabel, rolesOf } from "../../bus/roles.ts";
import type { Reading } from "../../bus/tally.ts";
import type { AnalogSummary, Extreme } from "../../capture/capture.ts";
import type { Bench } from "../../identify/bench.ts";
import { listed } from "../../support/words.ts";

/** What a pass over the capture measured. */
export interface TimingEvidence {
  measurements: Measurements;
  /** By role bit. */
  analog: readonly (AnalogSummary | undefined)[];
  /** The framing suggests that whole clock pulses fell between the samples. */
  aliased: boolean;
}

/** All readings of one interval, in ticks. */
export interface Readings {
  lengths: [number, number][];
  shortest: Reading[];
  longest: Reading[];
  sampleTicks: number;
  /** Analog edges are timed at mid-swing and datasheets at 20 % and 80 %, so a pass needs this much more. */
  slewTicks: number;
}

export function signalRoles({ bus }: Bench): Role[] {
  return rolesOf(bus).filter((role) => role !== "res" && !(RAILS as readonly Role[]).includes(role));
}

function summariesOf(roles: readonly Role[], { analog }: TimingEvidence): AnalogSummary[] {
  return roles.flatMap((role) => analog[ROLE_BITS[role]] ?? []);
}

function slopeReadings(side: "rises" | "falls", lines: AnalogSummary[]): Readings {
  const places = (pick: (line: AnalogSummary) => Extreme | undefined) =>
    lines.flatMap((line) => pick(line) ?? []).map(({ value, tick }) => ({ length: value, endTick: tick + value / 2 }));
  return {
    lengths: lines.flatMap((line) => line[side].durations).sort((a, b) => a[0] - b[0]),
    shortest: places((line) => line[side].fastest).sort((a, b) => a.length - b.length),
    longest: places((line) => line[side].slowest).sort((a, b) => b.length - a.length),
    sampleTicks: Math.max(0, ...lines.map((line) => line.samplePeriodTicks)),
    slewTicks: 0,
  };
}

export function readingsOf(interval: Interval, evidence: TimingEvidence, bench: Bench): Readings {
  if (interval === "rise" || interval === "fall") {
    return slopeReadings(interval === "rise" ? "rises" : "falls", summariesOf(signalRoles(bench), evidence));
  }
  const tally = evidence.measurements.tallies[interval];
  const lines = summariesOf(intervalRoles(interval, bench.bus), evidence);
  const slews = lines.map(({ rises, falls }) => ((rises.slowest?.value ?? 0) + (falls.slowest?.value ?? 0)) / 2);
  return {
    lengths: tally.lengths(),
    shortest: tally.shortest,
    longest: tally.longest,
    sampleTicks: Math.max(bench.time.sampleTicks, ...lines.map((line) => line.samplePeriodTicks)),
    slewTicks: /Cycle$|^clockPeriod$/.test(interval) ? 0 : Math.max(0, ...slews),
  };
}

export function whyNotMeasured(interval: Interval, evidence: TimingEvidence, bench: Bench): string {
  if (interval === "load") return "a capture does not show capacitance";
  if (bench.time.untimed) return bench.time.untimed;
  if (interval === "rise" || interval === "fall") {
    return summariesOf(signalRoles(bench), evidence).length > 0
      ? "no analog line makes such an edge"
      : "needs analog data";
  }
  // Without its strobe a parallel bus is timed on CS.
  const strobeless = isParallel(bench.bus) && !intervalRoles(interval, bench.bus).includes("cs");
  const missing = intervalRoles(interval, bench.bus).filter(
    (role) => (maskOf([role]) & bench.probed) === 0 && !(strobeless && (role === "wr" || role === "e")),
  );
  if (missing.length > 0) return `no ${listed(missing.map(roleLabel), "or")} channel`;
  const { tallies } = evidence.measurements;
  const reads = tallies.readActive.shortest.length + tallies.readClockHigh.shortest.length;
  if (isOfReads(interval, bench.bus) && reads === 0) return "no reads in the capture";
  if (interval.startsWith("ram") && tallies.ramReadActive.shortest.length === 0)
    return "no reads of RAM in the capture";
  if (interval.startsWith("output")) return "needs a VCD that shows high impedance";
  if (interval === "restartSetup") return "no repeated START in the capture";
  if (interval === "stopSetup") return "no STOP in the capture";
  if (interval === "busFree") return "no START follows a STOP";
  return "no such edges in the capture";
}
