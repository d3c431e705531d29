/** What the schema cannot say about the rules that a panelscope.yaml names. */
import { diffChars } from "diff";
import type { FieldPath } from "../catalog/yaml-file.ts";
import type { Module, TimingLimit } from "../controller/module.ts";
import { RULE_IDS } from "../diagnose/rule-list.ts";
import { CI_RULE_IDS } from "./ci-rules.ts";
import type { Config } from "./config.ts";
import type { WaiverEntry } from "./config-schema.ts";

const NO_TRAFFIC = "capture/no-traffic";

function nearest(rule: string, known: readonly string[]): string | undefined {
  const distance = (other: string) =>
    diffChars(rule.toLowerCase(), other.toLowerCase()).reduce(
      (sum, { added, removed, value }) => sum + (added || removed ? value.length : 0),
      0,
    );
  if (rule.length > 60) return undefined;
  const best = known.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return known.find((other) => other.endsWith(`/${rule}`)) ?? (distance(best) <= 4 ? best : undefined);
}

function checkBounds({ errorAt }: Config, waiver: WaiverEntry, field: FieldPath, limits: TimingLimit[]): void {
  const { rule, min, max } = waiver;
  if (limits.length === 0 && (min || max)) {
    const wayOut = "Remove it, or bound the number of occurrences with maxCount.";
    throw errorAt([...field, min ? "min" : "max"], `${rule} is not a row of an AC table`, wayOut);
  }
  if (limits.length === 0) return;
  const isClock = limits.some(({ interval }) => interval === "clockPeriod");
  const has = (bound: TimingLimit["bound"]) => limits.some((limit) => limit.bound === bound && limit.unit === "ns");
  const forms = [
    ...(isClock || has("min") ? ["min: with a time"] : []),
    ...(isClock ? ["max: with a frequency"] : has("max") ? ["max: with a time"] : []),
  ];
  const wayOut = `Give the worst reading to accept as ${forms.join(", or ")}, so that getting worse still fails.`;
  if (!min && !max) throw errorAt(field, "a timing waiver needs a bound", wayOut);
  for (const bound of ["min", "max"] as const) {
    const form = waiver[bound] && `${bound}: with a ${waiver[bound].unit === "ns" ? "time" : "frequency"}`;
    if (form && !forms.includes(form)) throw errorAt([...field, bound], `this cannot bound ${rule}`, wayOut);
  }
}

export function checkRules(config: Config, modules: readonly Module[]): void {
  const limits = modules.flatMap(({ timing }) => timing);
  const limitsOf = (rule: string) => limits.filter(({ symbol }) => rule === `timing/${symbol}`);
  const known = [...new Set([...RULE_IDS, ...CI_RULE_IDS, ...limits.map(({ symbol }) => `timing/${symbol}`)])];

  const checkId = (rule: string, field: FieldPath, use: "raise" | "lower" | "waive" | "expect") => {
    if (!known.includes(rule)) {
      const near = nearest(rule, known);
      const wayOut = near ? `Did you mean ${near}?` : 'Use the id that "panelscope check" prints with the finding.';
      throw config.errorAt(field, `there is no rule "${rule}"`, wayOut);
    }
    if (rule.startsWith("ci/") && (use === "waive" || use === "expect")) {
      throw config.errorAt(field, `${rule} is about this file itself`, "Cure its cause, or set its severity.");
    }
    if (rule === NO_TRAFFIC && (use === "waive" || use === "lower")) {
      const wayOut = "If the capture is a known-bad example, list the rule under expect.";
      throw config.errorAt(field, "a capture in which nothing reached the display cannot pass", wayOut);
    }
  };

  for (const { field, severity, waive, expect } of config.sections) {
    for (const [rule, level] of Object.entries(severity ?? {})) {
      checkId(rule, [...field, "severity", rule], level === "error" ? "raise" : "lower");
    }
    waive?.forEach((waiver, index) => {
      const at = [...field, "waive", index];
      checkId(waiver.rule, [...at, "rule"], "waive");
      checkBounds(config, waiver, at, limitsOf(waiver.rule));
      if (waive.findIndex(({ rule }) => rule === waiver.rule) === index) return;
      throw config.errorAt(at, `${waiver.rule} is waived twice`, "Keep one waiver; it can have both min and max.");
    });
    expect?.forEach((item, index) => {
      checkId(typeof item === "string" ? item : item.rule, [...field, "expect", index], "expect");
    });
  }
}
