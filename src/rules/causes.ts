import { type Finding, SEVERITIES } from "./finding.ts";
import type { TimingRow } from "./timing-row.ts";

const GARBLED = ["command/", "panel/", "power/unwritten-ram-shown", "power/display-off-first"];

/** Each root cause with the rules, or groups of rules, that follow from it. Earlier causes are tried first. */
const CONSEQUENCES: [root: string, follows: string[]][] = [
  ["reset/held", ["capture/no-traffic", "reset/missing"]],
  ["i2c/wrong-address", ["capture/no-traffic", "i2c/no-ack"]],
  ["i2c/no-ack", ["capture/no-traffic"]],
  ["spi/partial-byte", ["capture/no-traffic"]],
  ["capture/no-dc", GARBLED],
  ["spi/wrong-mode", [...GARBLED, "timing/dataHold", "timing/dataSetup"]],
  ["i2c/bad-control-byte", [...GARBLED, "capture/no-traffic", "i2c/no-ack"]],
  ["i2c/truncated-writes", ["power/unwritten-ram-shown"]],
  ["command/argument-as-data", ["command/undefined", "command/out-of-range", "panel/"]],
  ["panel/wrong-controller", GARBLED],
  ["command/out-of-range", ["panel/multiplex"]],
  ["panel/page-overrun", ["power/unwritten-ram-shown"]],
  ["panel/column-offset", ["power/unwritten-ram-shown"]],
  ["panel/multiplex", ["power/unwritten-ram-shown", "panel/com-layout"]],
  ["panel/com-layout", ["power/unwritten-ram-shown"]],
  ["panel/pump-off", ["power/vcc-settle"]],
  ["power/vcc-before-vdd", ["power/vcc-before-init"]],
];

/** A clock that is too fast shortens these with it. */
const PACED_BY_THE_CLOCK = /^(clock(High|Low)|data(Setup|Hold|Valid)|dc(Setup|Hold)|(read|write)(Active|Idle))$/;

/** What broke the picture comes before what is only outside the datasheet. */
const GROUP_ORDER = ["capture", "i2c", "spi", "panel", "command", "reset", "power", "timing"];

export function rank({ severity, rule }: Finding): number {
  const breaksPicture = rule.startsWith("panel/") && severity === "warning";
  const weight =
    severity === "error" && rule.startsWith("timing/") ? 0.7 : breaksPicture ? 0.5 : SEVERITIES.indexOf(severity);
  return weight * 100 + GROUP_ORDER.indexOf(rule.split("/")[0]);
}

/** Links each consequence to its root cause, and sorts: the gravest root first, each followed by what it caused. */
export function foldCauses(findings: readonly Finding[], timing: readonly TimingRow[]): Finding[] {
  const failed = timing.filter(({ status }) => status === "fail");
  const rulesOf = (rows: TimingRow[]) => rows.map(({ symbol }) => `timing/${symbol}`);
  const table = CONSEQUENCES.map(([root, follows]): [string, string[]] => [
    root,
    follows.flatMap((rule) =>
      rule.startsWith("timing/") ? rulesOf(failed.filter((row) => `timing/${row.interval}` === rule)) : rule,
    ),
  ]);
  for (const clock of rulesOf(failed.filter(({ interval }) => interval === "clockPeriod"))) {
    table.push([clock, rulesOf(failed.filter(({ interval }) => PACED_BY_THE_CLOCK.test(interval)))]);
  }

  const linked = findings.map((finding) => ({ ...finding }));
  const roots = new Set<Finding>();
  for (const [rule, follows] of table) {
    const root = linked.find((finding) => finding.rule === rule && finding.severity !== "note" && !finding.causedBy);
    if (!root) continue;
    for (const finding of linked) {
      const free = finding !== root && !finding.causedBy && !roots.has(finding);
      // A warning does not hide an error, unless it is what garbled the bytes.
      const hides =
        SEVERITIES.indexOf(finding.severity) < SEVERITIES.indexOf(root.severity) && follows.length < GARBLED.length;
      if (
        !free ||
        hides ||
        !follows.some((prefix) => (prefix.endsWith("/") ? finding.rule.startsWith(prefix) : finding.rule === prefix))
      )
        continue;
      finding.causedBy = rule;
      roots.add(root);
    }
  }
  const sorted = linked.sort((a, b) => rank(a) - rank(b) || a.atS - b.atS);
  return sorted
    .filter(({ causedBy }) => !causedBy)
    .flatMap((root) => [root, ...(roots.has(root) ? sorted.filter(({ causedBy }) => causedBy === root.rule) : [])]);
}
