import type { Finding, Severity } from "../rules/finding.ts";

const CI_SEVERITIES = {
  "ci/picture-mismatch": "error",
  "ci/picture-missing": "error",
  "ci/picture-updated": "note",
  "ci/waiver-exceeded": "error",
  "ci/stale-waiver": "warning",
  "ci/missing-finding": "error",
} as const satisfies Record<string, Severity>;

export type CiRuleId = keyof typeof CI_SEVERITIES;

/** The rules that hold a capture to its panelscope.yaml. */
export const CI_RULE_IDS = Object.keys(CI_SEVERITIES) as CiRuleId[];

export function ciFinding(
  rule: CiRuleId,
  { atS, ...words }: Pick<Finding, "atS" | "message" | "hint" | "source">,
): Finding {
  return { rule, severity: CI_SEVERITIES[rule], atS, count: 1, ...words };
}
