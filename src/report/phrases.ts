/** Wording that the text, the HTML report and the terminal UI share. */
import type { CaptureResult } from "../analysis/result.ts";
import { BUS_NAMES } from "../bus/roles.ts";
import { BUS_LOG } from "../capture/capture.ts";
import type { PowerStep } from "../rules/power/step.ts";
import { TIMING_STATUSES, type TimingRow, type TimingStatus } from "../rules/timing/row.ts";
import { formatDuration, formatFrequency, formatNs, formatSampleRate, formatVolts } from "../support/units.ts";
import { counted, hex } from "../support/words.ts";

export const STATUS_WORDS: Record<TimingStatus, string> = {
  pass: "pass",
  fail: "fail",
  inconclusive: "inconclusive",
  "not-measured": "not measured",
};

export const ACCEPTED_WORDS = { waiver: "waived", expected: "expected" } as const;

export const CYCLE_NAMES: Record<CaptureResult["power"][number]["kind"], string> = {
  "power-on": "Power-on",
  reset: "Reset",
  wake: "Sleep and wake",
  capture: "From the capture's start",
};

export function describeResolution({
  format,
  resolutionNs,
  resolutionSource,
}: Pick<CaptureResult, "format" | "resolutionNs" | "resolutionSource">): string {
  if (format === BUS_LOG) return "bytes and no edges";
  if (resolutionSource === "exact") return "exact times, from a simulator";
  if (resolutionSource === "digits") return `no sample grid found; times taken as ± ${formatNs(resolutionNs)}`;
  if (resolutionSource === "none") return "no usable edge times";
  const source = { option: "from --sample-rate", file: "stated in the file", grid: "inferred from the edges" }[
    resolutionSource
  ];
  return `${formatSampleRate(1e9 / resolutionNs)} (± ${formatNs(resolutionNs)}), ${source}`;
}

export function describeRecording({ format, formatName, startS, endS }: CaptureResult): string {
  // A log's times are nominal.
  return format === BUS_LOG ? formatName : `${formatName}, ${formatDuration(endS - startS, 3)}`;
}

export function describeModule({ module, moduleSource, start, identity }: CaptureResult): string {
  if (moduleSource === "option") return module;
  if (start === "no-traffic") return identity.chip === "unknown" ? "unknown" : `${module}, assumed`;
  if (identity.chip === "unknown") return "an unknown chip";
  return `${module}, ${identity.chip === "guessed" ? "guessed" : "chosen"} from the traffic`;
}

export function describeVdd({ vdd, vddSource }: CaptureResult): string {
  const source = { option: "", channel: ", measured", signals: ", from the clock's level", assumed: ", assumed" }[
    vddSource
  ];
  return `${formatVolts(vdd)}${source}`;
}

export function describeBus({ bus, address, traffic, start }: CaptureResult): string {
  const rate = traffic.clockHz === null ? "" : ` at ${formatFrequency(traffic.clockHz)}`;
  return `${BUS_NAMES[bus]}${rate}${address === undefined || start === "no-traffic" ? "" : `, address ${hex(address)}`}`;
}

/** Where the roles came from, unless there are no channels to have any. */
export function describeRoles({ format, mapSource }: CaptureResult): string | undefined {
  const sources = { option: "as given", names: "from the channel names", waveforms: "from the waveforms" };
  return format === BUS_LOG ? undefined : `roles ${sources[mapSource]}`;
}

/** The steps of all power cycles that have this status, each named once. */
export function powerSteps({ power }: CaptureResult, wanted: PowerStep["status"]): string[] {
  return [
    ...new Set(power.flatMap(({ steps }) => steps.flatMap(({ status, label }) => (status === wanted ? label : [])))),
  ];
}

export function describeTraffic({ traffic: { commands, dataBytes, reads, updates } }: CaptureResult): string {
  const parts = [
    counted(commands, "command"),
    counted(dataBytes, "data byte") + (updates > 0 ? ` in ${counted(updates, "update")}` : ""),
  ];
  return [...parts, ...(reads > 0 ? [counted(reads, "read")] : [])].join(", ");
}

export function describeStatuses(timing: readonly TimingRow[]): string {
  return TIMING_STATUSES.flatMap((status) => {
    const rows = timing.filter((row) => row.status === status);
    const accepted = rows.filter((row) => row.accepted).length;
    return rows.length > 0 ? `${rows.length} ${STATUS_WORDS[status]}${accepted ? ` (${accepted} accepted)` : ""}` : [];
  }).join(", ");
}
