/** The lines of panelscope.yaml that accept a finding as it is now. */
import type { CaptureResult } from "../analysis/result.ts";
import type { Finding } from "../rules/finding.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import { significant } from "../support/units.ts";

const DIGITS = 3;

/** Rounded away from the limit, with a sample period to spare for the next recording. */
function boundOf({ bound, worst, uncertainty, unit }: TimingRow, sampleNs: number): number {
  const reading = worst ?? 0;
  const quickerKhz = 1e6 / Math.max(1e6 / reading - sampleNs, 1e6 / reading / 2);
  const value =
    unit === "kHz" && bound === "max" ? quickerKhz : reading + (bound === "min" ? -1 : 1) * (uncertainty ?? 0);
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - DIGITS);
  return significant((bound === "min" ? Math.floor : Math.ceil)(significant(value / step, 9)) * step, DIGITS + 1);
}

function boundsOf({ rule }: Finding, { timing, resolutionNs }: CaptureResult): string[] {
  const rows = timing.filter(({ symbol, status }) => rule === `timing/${symbol}` && status === "fail");
  return (["min", "max"] as const).flatMap((side) => {
    const own = rows.filter(({ bound }) => bound === side);
    const value = Math[side](...own.map((row) => boundOf(row, resolutionNs)));
    return own.length > 0 ? `${side}: ${value}${own[0].unit}` : [];
  });
}

/** A limit that was missed, which a board may well live with. */
export function isWaivable({ rule, severity, accepted, causedBy, common }: Finding): boolean {
  return severity === "error" && !accepted && !causedBy && (rule.startsWith("timing/") || common === true);
}

/** An entry of `waive:` for a root cause, and one for each timing row that follows from it and so needs its own bound. */
export function waiverEntries(root: Finding, result: CaptureResult): string[] {
  const rows = result.findings.filter(
    ({ causedBy, rule, accepted }) => causedBy === root.rule && rule.startsWith("timing/") && !accepted,
  );
  return [...new Map([root, ...rows].map((finding) => [finding.rule, finding])).values()].map((finding) => {
    const rule = /^[\w/:.-]+$/.test(finding.rule) ? finding.rule : JSON.stringify(finding.rule);
    return `- { ${[`rule: ${rule}`, ...boundsOf(finding, result), "reason: It works on our boards"].join(", ")} }`;
  });
}
