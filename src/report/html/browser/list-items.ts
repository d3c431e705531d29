import { counted } from "../../../support/words.ts";
import type { ReplayData } from "../payload.ts";

/** A row of the command list: a line of the decode, or a mark between two. */
export interface ListItem {
  kind: ReplayData["lines"][number][2] | "frame" | "finding" | "gap";
  atS: number;
  bytes: string;
  text: string;
  problem: boolean;
  frame?: number;
  /** The id of the finding that it stands for. */
  finding?: string;
}

function decodeItems({ lines, lineTotal }: ReplayData): ListItem[] {
  const gap = (count: number, atS: number): ListItem[] =>
    count > 0 ? [{ kind: "gap", atS, bytes: "", text: `${counted(count, "line")} left out`, problem: false }] : [];
  const [lastIndex = -1, lastS = 0] = lines.at(-1) ?? [];
  return [
    ...lines.flatMap(([index, atS, kind, bytes, text, problem], at) => [
      ...gap(index - (lines[at - 1]?.[0] ?? -1) - 1, atS),
      { kind, atS, bytes, text, problem: problem === 1 },
    ]),
    ...gap(lineTotal - lastIndex - 1, lastS),
  ];
}

/** The decode, with each frame and finding after the line in which it falls. */
export function listItems(data: ReplayData): ListItem[] {
  const findings = data.findings.map(({ id, atS, rule, severity }): ListItem => {
    return { kind: "finding", atS, bytes: severity, text: rule, problem: true, finding: id };
  });
  const frames = data.frames.map(({ atS }, frame): ListItem => {
    return { kind: "frame", atS, bytes: "", text: `Frame ${frame + 1}`, problem: false, frame };
  });
  return [...decodeItems(data), ...findings, ...frames].sort((a, b) => a.atS - b.atS);
}

/** Every word must occur. Bytes may be written as in C. */
export function matcher(query: string, problemsOnly: boolean): (item: ListItem) => boolean {
  const words = query
    .toLowerCase()
    .replace(/\b0x/g, "")
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0 && !problemsOnly) return () => true;
  return ({ kind, bytes, text, problem }) => {
    if (kind === "gap" || (problemsOnly && !problem)) return false;
    const [ownBytes, ownText] = [bytes.toLowerCase(), text.toLowerCase()];
    // "AD" is a byte, and not the start of "address".
    const has = (word: string) =>
      /^[0-9a-f]{2}$/.test(word)
        ? `${ownBytes} ${ownText}`.split(/\W+/).includes(word)
        : ownText.includes(word) || ownBytes.includes(word);
    return words.every(has);
  };
}
