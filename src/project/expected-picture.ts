import { existsSync, rmSync } from "node:fs";
import type { CaptureResult } from "../analysis/result.ts";
import { writeWhole } from "../node/write-whole.ts";
import { encodePng } from "../report/image/png.ts";
import { plainColours, plainRaster, type Raster } from "../report/image/raster.ts";
import type { Finding } from "../rules/finding.ts";
import { InputError } from "../support/input-error.ts";
import { counted } from "../support/words.ts";
import { type CiRuleId, ciFinding } from "./ci-rules.ts";
import { mismatchImage } from "./mismatch-image.ts";
import { type Plain, readPicture } from "./read-picture.ts";

export interface PictureCheck {
  status: NonNullable<NonNullable<CaptureResult["config"]>["picture"]>["status"];
  finding?: Finding;
}

function describeDifference(expected: Plain, actual: Plain): string | undefined {
  const { width, height, colours } = actual;
  if (expected.width !== width || expected.height !== height) {
    return `it is ${width} x ${height}, not ${expected.width} x ${expected.height}`;
  }
  if (colours.every((colour, at) => colour === expected.colours[at])) return undefined;
  const places = [...colours.keys()].filter((at) => colours[at] !== expected.colours[at]);
  const span = (values: number[]) => {
    const sorted = Uint16Array.from(values).sort();
    return [...new Set([sorted[0], sorted.at(-1)])].join("-");
  };
  const [columns, rows] = [places.map((at) => at % width), places.map((at) => Math.floor(at / width))];
  return `${counted(places.length, "pixel")} changed, within x ${span(columns)} and y ${span(rows)}`;
}

/** The verdict must not depend on whether the folder can be written to. */
function showMismatch(path: string, image: Raster): string {
  try {
    writeWhole(path, encodePng(image));
    return `See ${path}.`;
  } catch (error) {
    if (error instanceof InputError) return `${path} ${error.problem.cause}.`;
    throw error;
  }
}

function removeOldMismatch(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // In a read-only folder the old image stays, and no finding points to it.
  }
}

function readUnlessReplaced(file: string, isColour: boolean, update: boolean): Plain | undefined {
  try {
    return existsSync(file) ? readPicture(file, isColour) : undefined;
  } catch (error) {
    if (update && error instanceof InputError) return undefined;
    throw error;
  }
}

/** Holds the glass to its expected picture, or with `update` makes it the expected picture. */
export function checkPicture(
  result: CaptureResult,
  { file, source }: { file: string; source: string },
  { update, mismatchFile }: { update: boolean; mismatchFile: string },
): PictureCheck {
  const found = (rule: CiRuleId, message: string, hint: string) =>
    ciFinding(rule, { atS: result.pictureAtS, message, hint, source });
  const { picture } = result;
  const isColour = picture.rgb !== undefined;
  const actual = { width: picture.width, height: picture.height, colours: plainColours(picture) };
  const expected = readUnlessReplaced(file, isColour, update);
  const difference = expected && describeDifference(expected, actual);
  removeOldMismatch(mismatchFile);
  if (expected && !difference) return { status: "match" };
  if (update) {
    writeWhole(file, encodePng(plainRaster(picture)));
    const message = `Wrote ${file}${difference ? `: ${difference}` : ""}.`;
    return { status: "updated", finding: found("ci/picture-updated", message, "Look at it, then commit it.") };
  }
  if (!expected) {
    const hint = "Write it with --update, look at it, and commit it.";
    return {
      status: "missing",
      finding: found("ci/picture-missing", `The expected picture ${file} does not exist.`, hint),
    };
  }
  const hint = `${showMismatch(mismatchFile, mismatchImage(expected, actual, isColour))} If the change is meant, run again with --update.`;
  return {
    status: "mismatch",
    finding: found("ci/picture-mismatch", `The glass does not show ${file}: ${difference}.`, hint),
  };
}
