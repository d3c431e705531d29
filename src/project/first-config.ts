/** The text of the panelscope.yaml that `init` writes. */
import { stringify } from "yaml";
import type { CaptureResult } from "../analysis/result.ts";
import type { CaptureOptions } from "../identify/options.ts";
import { waiverEntries } from "../report/waiver.ts";
import { firstSentence, hex, printable } from "../support/words.ts";

/** Paths start from the folder. */
export type Draft =
  | { file: string; options: CaptureOptions; isGuessed: boolean; result: CaptureResult; picture?: string }
  | { file: string; problem: string };

const HEAD = `# How "panelscope check" judges the captures in this folder. The fields are described in panelscope's docs/ci.md.
version: 1

# What holds for every capture can stand here once.
# defaults:
#   vdd: 3.3
#   severity: { ci/stale-waiver: error }

captures:`;

/** Quoted wherever a list or a map on one line could misread it. */
function inline(text: string): string {
  return /^[\w./ -]*$/.test(text) ? stringify(text, { lineWidth: 0 }).trim() : JSON.stringify(text);
}

function comment(text: string): string {
  return `# ${printable(text)}`;
}

function waiverLines(result: CaptureResult): string[] {
  const roots = result.findings.filter(({ severity, causedBy }) => severity !== "note" && !causedBy);
  const offered = roots.filter(({ rule }, at) => roots.findIndex((other) => other.rule === rule) === at);
  if (offered.length === 0) return [];
  if (result.start === "no-traffic") {
    return [
      comment("Nothing reaches the display. Cure that, or keep this as a known-bad example:"),
      comment(`expect: [${offered.map(({ rule }) => rule).join(", ")}]`),
    ];
  }
  return [
    comment("Cure these findings. To accept one, take the # from waive: and from its line, and give your reason."),
    comment("waive:"),
    ...offered.flatMap((root) => [
      comment(`  # ${root.severity}: ${firstSentence(root.message)}`),
      ...waiverEntries(root, result).map((line) => comment(`  ${line}`)),
    ]),
  ];
}

function entryLines(draft: Draft): string[] {
  if ("problem" in draft) return [];
  const { file, options, isGuessed, result, picture } = draft;
  const { module, vdd, bus, map = {}, sampleRateHz, address } = options;
  const roles = Object.entries(map).map(([role, channel]) => `${role}: ${inline(channel)}`);
  const guess = "  # Chosen from the traffic, which shows the driver. Name the panel that is on the board.";
  const fields = [
    module === undefined
      ? comment('module: the traffic points to none of those in "panelscope modules". Name yours, or its file.')
      : `module: ${inline(module)}${isGuessed ? guess : ""}`,
    vdd !== undefined && `vdd: ${vdd}`,
    bus && `bus: ${bus}`,
    roles.length > 0 && `map: { ${roles.join(", ")} }`,
    sampleRateHz !== undefined && `sampleRate: ${sampleRateHz}`,
    address !== undefined && `address: "${hex(address)}"`,
    picture && `picture: ${inline(picture)}`,
    ...waiverLines(result),
  ];
  return ["", `  - file: ${inline(file)}`, ...fields.flatMap((field) => (field ? `    ${field}` : []))];
}

export function firstConfig(drafts: readonly Draft[]): string {
  const unread = drafts.filter((draft) => "problem" in draft);
  const ignore = [
    "",
    comment("These could not be read, so a check of this folder ends in ERROR until they are mended or ignored."),
    comment("ignore:"),
    ...unread.flatMap(({ file, problem }) => [comment(`  # ${problem}`), comment(`  - ${inline(file)}`)]),
  ];
  return [HEAD, ...drafts.flatMap(entryLines).slice(1), ...(unread.length > 0 ? ignore : []), ""].join("\n");
}
