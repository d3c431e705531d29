import type { Sampling } from "./capture.ts";
import { NOMINAL_STEP_SECONDS, PICOSECOND, TICKS_PER_ANALOG_SAMPLE } from "./recording.ts";

// libsigrok reads a lower-case "m" as mega, and files rely on it.
const PREFIXES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

export function isPlausibleRate(rateHz: number): boolean {
  return rateHz >= 1e-3 && rateHz <= 1 / PICOSECOND;
}

/** Reads `2 MHz`, `12.500000 MHz`, `2e+06Hz` or a bare number of hertz. */
export function parseRate(text: string | undefined): number | undefined {
  const match = text?.match(/^\s*(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*([kmg]?)(?:hz|s\/s|sa\/s)?(?![\w.])/i);
  if (!match) return undefined;
  const rateHz = Number((Number(match[1].replace(",", ".")) * PREFIXES[match[2].toLowerCase()]).toPrecision(14));
  return isPlausibleRate(rateHz) ? rateHz : undefined;
}

/** The time base of a file that counts samples. */
export function countedSamples(rateHz: number | undefined): { periodS: number; sampling: Sampling } {
  if (rateHz) return { periodS: 1 / rateHz, sampling: { kind: "stated", rateHz } };
  const reason = "The file counts samples and states no sample rate; give it with --sample-rate.";
  return { periodS: NOMINAL_STEP_SECONDS, sampling: { kind: "untimed", reason } };
}

export function analogTickSeconds(periodS: number): number {
  return Math.max(periodS / TICKS_PER_ANALOG_SAMPLE, PICOSECOND);
}
