import { edgeTicksOf, inferGrid } from "../bus/sample-grid.ts";
import type { Timebase } from "../bus/timebase.ts";
import { BUS_LOG, type Capture, type EdgeBatch, type Sampling } from "../capture/capture.ts";
import { significant } from "../support/units.ts";

export const RESOLUTION_SOURCES = ["option", "file", "grid", "digits", "exact", "none"] as const;
/** Where the sample period came from. `digits`: no grid shows in the printed times. `none`: they are unusable. */
export type ResolutionSource = (typeof RESOLUTION_SOURCES)[number];

/** Whether the sample period has to be looked for in the edges. */
export function needsGrid(sampling: Sampling): boolean {
  return sampling.kind === "unstated" || (sampling.kind === "exact" && sampling.isUnsigned === true);
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-6;
}

/** `strayGaps` are distances between edges, from later in the capture, that an inferred grid has to hold too. */
export function timebaseOf(
  capture: Capture,
  opening: EdgeBatch | undefined,
  sampleRateHz: number | undefined,
  strayGaps: readonly number[] = [],
): { time: Timebase; source: ResolutionSource } {
  const { tickSeconds, originS } = capture;
  const axis = { tickSeconds, originS, sampleTicks: 0, roundingTicks: 0 };
  if (capture.kind === "decoded") {
    const kind = capture.format === BUS_LOG ? "a bus log" : "an analyzer's export";
    return {
      time: { ...axis, untimed: `${kind} holds bytes and no edges`, isLowerBound: capture.format === BUS_LOG },
      source: "none",
    };
  }
  const { sampling } = capture;
  if (sampling.kind === "untimed")
    return { time: { ...axis, untimed: sampling.reason.replace(/\.$/, "") }, source: "none" };
  const ticksPerNs = 1e-9 / tickSeconds;
  const rateHz = sampleRateHz ?? (sampling.kind === "stated" ? sampling.rateHz : undefined);
  if (rateHz !== undefined) {
    const sampleTicks = Math.max(1, Number((1 / (rateHz * tickSeconds)).toPrecision(12)));
    const printed = needsGrid(sampling) ? Math.max(1, Math.round(ticksPerNs)) : 1;
    const roundingTicks = sampleTicks % printed === 0 ? 0 : printed;
    return { time: { ...axis, sampleTicks, roundingTicks }, source: sampleRateHz === undefined ? "file" : "option" };
  }
  if (sampling.kind === "exact" && !sampling.isUnsigned) return { time: axis, source: "exact" };
  const { periodTicks, roundingTicks, bound } = inferGrid(
    opening ? edgeTicksOf(opening) : new Float64Array(0),
    ticksPerNs,
    strayGaps,
  );
  // Any simulation lies on some whole grid. Only an analyzer's times are rounded from a whole number of MS/s.
  const megasamples = (1e3 * ticksPerNs) / periodTicks;
  const isRounded = roundingTicks > 0 && !isWhole(periodTicks / roundingTicks) && isWhole(megasamples);
  if (sampling.kind === "exact" && !isRounded) return { time: axis, source: "exact" };
  return { time: { ...axis, sampleTicks: periodTicks, roundingTicks }, source: bound ? "digits" : "grid" };
}

export function resolutionNsOf({ sampleTicks, tickSeconds }: Timebase): number {
  return significant(sampleTicks * tickSeconds * 1e9, 6);
}
