import { type CaptureResult, passes } from "../analysis/result.ts";
import { type Picture, UNWRITTEN } from "../controller/picture.ts";
import { type Outcome, runVerdict } from "./outcome.ts";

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

function resultJson({ picture, meant, frames: _frames, frameStride: _stride, ...rest }: CaptureResult) {
  return { ...rest, picture: pictureJson(picture), meant: meant && { ...meant, picture: pictureJson(meant.picture) } };
}

/** The output of `check --format json`, which json-schema.ts describes. */
export function checkJson(outcomes: readonly Outcome[], strict: boolean) {
  return {
    schemaVersion: SCHEMA_VERSION,
    passed: runVerdict(outcomes, strict).word === "PASS",
    strict,
    captures: outcomes.flatMap((outcome) => {
      if ("problem" in outcome) return [];
      const { file, ...rest } = resultJson(outcome.result);
      return { file, passed: passes(outcome.result, strict), ...rest };
    }),
    problems: outcomes.flatMap((outcome) =>
      "problem" in outcome ? { file: outcome.file, message: outcome.problem } : [],
    ),
  };
}
