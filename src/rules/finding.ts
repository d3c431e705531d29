export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  rule: string;
  severity: Severity;
  /** When it first happened, on the file's time axis; for a timing row, where it was worst. */
  atS: number;
  count: number;
  /** When it happened, in order, where that was more than once and the rule keeps the times. */
  timesS?: number[];
  /** What was seen, and what was required. */
  message: string;
  /** What to change. */
  hint: string;
  /** The document that requires it. */
  source: string;
  /** The rule of another finding that explains this one. */
  causedBy?: string;
  /** It can explain the symptom that was given. */
  explains?: true;
  /** Many boards that work miss this limit. */
  common?: boolean;
  /** Set when panelscope.yaml accepts the finding. It is then a note, and `severity` here is what it was. */
  accepted?: { kind: "waiver" | "expected"; reason: string; severity: Severity };
}
