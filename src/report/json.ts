import type { Comparison } from "../analysis/compare.ts";
import { type CaptureResult, passes } from "../analysis/result.ts";
import { type Picture, UNWRITTEN } from "../controller/picture.ts";
import type { Finding } from "../rules/finding.ts";
import { EXIT_STATUSES, type Outcome, runVerdict } from "./outcome.ts";
import { verdictOf } from "./verdict.ts";

export const SCHEMA_VERSION = 1;

const HEX = Array.from({ length: 256 }, (_, value) => value.toString(16).padStart(2, "0"));

/** A row is a character per pixel: its grey level in hexadecimal, or ? where RAM was never written. */
function pictureJson({ width, height, pixels, rgb, round }: Picture) {
  const rowsOf = (values: Uint8Array, textOf: (value: number) => string) => {
    const length = values.length / height;
    return Array.from({ length: height }, (_, row) =>
      Array.from(values.subarray(row * length, (row + 1) * length), textOf).join(""),
    );
  };
  return {
    width,
    height,
    rows: rowsOf(pixels, (level) => (level === UNWRITTEN ? "?" : level.toString(16))),
    rgb: rgb && rowsOf(rgb, (value) => HEX[value]),
    round,
  };
}

function findingJson({ timesS: _times, ...rest }: Finding) {
  return rest;
}

function resultJson({ picture, meant, lookAlikes, frames: _frames, frameStride: _stride, ...rest }: CaptureResult) {
  return {
    ...rest,
    findings: rest.findings.map(findingJson),
    lookAlikes: lookAlikes.map((each) => ({ ...each, picture: pictureJson(each.picture) })),
    picture: pictureJson(picture),
    meant: meant && { ...meant, picture: pictureJson(meant.picture) },
  };
}

/** The output of `check --format json`, which json-schema.ts describes. */
export function checkJson(outcomes: readonly Outcome[], strict: boolean) {
  const { word } = runVerdict(outcomes, strict);
  return {
    schemaVersion: SCHEMA_VERSION,
    passed: EXIT_STATUSES[word] === 0,
    verdict: word,
    strict,
    captures: outcomes.flatMap((outcome) => {
      if ("problem" in outcome) return [];
      const { file, ...rest } = resultJson(outcome.result);
      const { word, picture, datasheet } = verdictOf(outcome.result, strict);
      return { file, passed: passes(outcome.result, strict), verdict: { word, picture, datasheet }, ...rest };
    }),
    problems: outcomes.flatMap((outcome) =>
      "problem" in outcome ? { file: outcome.file, message: outcome.problem } : [],
    ),
  };
}

/** The output of `diff --format json`: only what differs. */
export function diffJson(a: CaptureResult, b: CaptureResult, comparison: Comparison) {
  const { facts, registers, setUp, later, timing, findings, pixels, differs } = comparison;
  const unlike = (pairs: Comparison["setUp"]) => pairs.flatMap(({ same, ...pair }) => (same ? [] : pair));
  const [first, second] = [a, b].map(({ file, module, bus, address }) => ({ file, module, bus, address }));
  return {
    schemaVersion: SCHEMA_VERSION,
    same: !differs,
    first,
    second,
    facts,
    registers,
    setUp: unlike(setUp),
    later: unlike(later),
    timing,
    findings: { first: findings.first.map(findingJson), second: findings.second.map(findingJson) },
    pixels: pixels?.count ?? null,
  };
}
