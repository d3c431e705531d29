/** What the page hands to its script. */
import type { TraceEntry } from "../../analysis/trace.ts";
import type { Severity } from "../../rules/finding.ts";
import type { TimingRow, TimingStatus } from "../../rules/timing/row.ts";
import type { FrameHeader } from "./frame-packing.ts";

export interface HistogramData extends Pick<TimingRow, "bound" | "limit" | "unit"> {
  /** A bar's ink says whether its readings are certainly inside the limit, certainly outside, or neither. */
  bars: [value: number, count: number, ink: "good" | "bad" | "doubt"][];
  uncertainty: number;
  mean?: number;
}

/** A frequency's margin is that of its period, so that all rows share one axis. */
export interface MarginData {
  label: string;
  status: TimingStatus;
  marginNs: number;
  uncertaintyNs: number;
  text: string;
  /** The id of its row in the table. */
  row: string;
}

export type PackedLine = [
  index: number,
  atS: number,
  type: TraceEntry["type"],
  bytes: string,
  text: string,
  problem: 0 | 1,
];

/** Stored as JSON, deflated, in base 64. The frames' pixels are stored beside it in the same way. */
export interface ReplayData {
  lines: PackedLine[];
  lineTotal: number;
  frames: FrameHeader[];
  findings: { id: string; atS: number; rule: string; severity: Severity }[];
  /** The moment of the report's main picture. */
  pictureAtS: number;
}
