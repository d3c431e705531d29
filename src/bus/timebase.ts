import { formatDuration } from "../support/units.ts";

/** How finely the capture knows its times. */
export interface Timebase {
  tickSeconds: number;
  originS: number;
  /** The sample period; 0 when times are exact. */
  sampleTicks: number;
  /** How far printing may have moved an interval off the sample grid. */
  roundingTicks: number;
  /** Why intervals cannot be measured at all, if so. */
  untimed?: string;
  /** In a bus log, at least as long has passed as the ticks say. */
  isLowerBound?: boolean;
}

export function secondsAt({ tickSeconds, originS }: Timebase, tick: number): number {
  return Number((originS + tick * tickSeconds).toFixed(12));
}

export function tickAt({ tickSeconds, originS }: Timebase, seconds: number): number {
  return Math.round((seconds - originS) / tickSeconds);
}

export function durationOf({ tickSeconds }: Timebase, ticks: number): string {
  return formatDuration(ticks * tickSeconds, 3);
}
