import type { Occurrences } from "../bus/occurrences.ts";
import type { Bus } from "../bus/roles.ts";
import { secondsAt, type Timebase } from "../bus/timebase.ts";
import type { Module } from "../controller/module.ts";
import type { RuleId } from "./rule-ids.ts";

export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  rule: string;
  severity: Severity;
  /** When it first happened, on the file's time axis; for a timing row, where it was worst. */
  atS: number;
  count: number;
  /** What was seen, and what was required. */
  message: string;
  /** What to change. */
  hint: string;
  /** The document that requires it. */
  source: string;
  /** The rule of another finding that explains this one. */
  causedBy?: string;
  /** Set when panelscope.yaml accepts the finding. It is then a note, and `severity` here is what it was. */
  accepted?: { kind: "waiver" | "expected"; reason: string; severity: Severity };
}

/** What every rule knows about the capture. */
export interface Bench {
  module: Module;
  bus: Bus;
  vdd: number;
  /** Role bits of the lines that the capture has. */
  probed: number;
  time: Timebase;
}

/** The source of a finding that is about the capture itself, and no datasheet's requirement. */
export const OWN_ANALYSIS = "panelscope's reading of the capture";

/** The time and count of a finding. */
export function when({ firstTick, count }: Occurrences): { tick: number; count: number } {
  return { tick: firstTick, count };
}

type Report = Pick<Finding, "severity" | "message" | "hint" | "source"> & { tick: number; count?: number };

/** Collects findings. A repeat adds to the count of the first, whose words are kept unless the repeat is graver. */
export class FindingLog {
  private readonly byKey = new Map<string, Finding>();

  constructor(private readonly time: Timebase) {}

  get findings(): Finding[] {
    return [...this.byKey.values()];
  }

  /** `variant` keeps apart findings that share a rule. */
  add(rule: RuleId, { tick, count = 1, severity, message, hint, source }: Report, variant = ""): void {
    const key = `${rule} ${variant}`;
    const earlier = this.byKey.get(key);
    const total = count + (earlier?.count ?? 0);
    if (earlier && SEVERITIES.indexOf(earlier.severity) <= SEVERITIES.indexOf(severity)) earlier.count = total;
    else this.byKey.set(key, { rule, severity, atS: secondsAt(this.time, tick), count: total, message, hint, source });
  }

  has(rule: RuleId, ...severities: Severity[]): boolean {
    return this.findings.some(
      (found) => found.rule === rule && (severities.length === 0 || severities.includes(found.severity)),
    );
  }
}
