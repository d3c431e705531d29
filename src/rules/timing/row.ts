import type { Interval } from "../../bus/intervals.ts";
import type { TimingLimit } from "../../controller/module.ts";
import { formatFrequency, formatNs } from "../../support/units.ts";

export const TIMING_STATUSES = ["pass", "fail", "inconclusive", "not-measured"] as const;
export type TimingStatus = (typeof TIMING_STATUSES)[number];

/** One reading of an interval, and the two edges that it runs between. */
export interface TimingPlace {
  value: number;
  fromS: number;
  toS: number;
}

/** One row of an AC table against a capture. Figures are in `unit`. */
export interface TimingRow {
  symbol: string;
  /** In plain words, such as "data set-up". */
  name: string;
  interval: Interval;
  bound: "min" | "max";
  limit: number;
  unit: TimingLimit["unit"];
  status: TimingStatus;
  worst: number | null;
  worstAtS: number | null;
  /** How far `worst` is on the right side of the limit; negative beyond it. */
  margin: number | null;
  /** How far the true value may lie from `worst`. */
  uncertainty: number | null;
  measured: number;
  /** Readings that are certainly beyond the limit; for a failure shown by the mean, the periods of that run. */
  violations: number;
  source: string;
  /** Why the row is inconclusive or not measured, or what a pass leaves out. */
  reason?: string;
  /** For an inconclusive row: a sample rate that should settle it, where there is one. */
  settlingRateHz?: number;
  /** Set when the mean of a run of periods proves the failure. */
  mean?: TimingPlace & { periods: number; uncertainty: number };
  /** Set when panelscope.yaml accepts a row that fails or is inconclusive. */
  accepted?: { kind: "waiver" | "expected"; reason: string };
  /** The worst few distinct readings, the worst first. */
  places: TimingPlace[];
  /** [value, count] in rising order; neighbouring values are merged to keep at most 64. */
  histogram: [number, number][];
}

export function formatFigure(value: number, unit: TimingRow["unit"]): string {
  return unit === "ns" ? formatNs(value) : unit === "kHz" ? formatFrequency(value * 1000, 4) : `${value} ${unit}`;
}
