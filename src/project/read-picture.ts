import { readFileSync } from "node:fs";
import { type DecodedPng, decode, hasPngSignature } from "fast-png";
import { LIT, type Picture } from "../controller/picture.ts";
import { LONGEST_SIDE } from "../kernels/shared/glass-layout.ts";
import { explainSystemError } from "../node/files.ts";
import { InputError } from "../support/input-error.ts";

export type Levels = Pick<Picture, "width" | "height" | "pixels">;

const [WIDTH_AT, HEIGHT_AT] = [16, 20];

/** Image editors and optimisers change the depth and the colour type, and leave the picture as it was. */
function levelsOf({ width, height, data, depth, channels, palette }: DecodedPng): Uint8Array {
  const most = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const packed = (x: number, y: number) =>
    (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most;
  const levelOf = (samples: number[]) => {
    const shares = palette ? palette[samples[0]].map((value) => value / 255) : samples.map((value) => value / most);
    const alpha = shares.length % 2 === 0 ? (shares.pop() ?? 1) : 1;
    return Math.round(LIT * alpha * Math.max(...shares));
  };
  const levels = new Uint8Array(width * height);
  if (channels > 1) return levels.map((_, at) => levelOf([...data.subarray(at * channels, (at + 1) * channels)]));
  // What --update writes has one channel, and a handful of values.
  const known: number[] = [];
  for (let at = 0; at < levels.length; at++) {
    const sample = depth < 8 ? packed(at % width, Math.floor(at / width)) : data[at];
    known[sample] ??= levelOf([sample]);
    levels[at] = known[sample];
  }
  return levels;
}

/** A PNG as grey levels, one pixel per pixel. */
export function readPicture(file: string): Levels {
  const refuse = (cause: string) =>
    new InputError({ file, cause, wayOut: "Restore the expected picture, or write it again with --update." });
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw explainSystemError(file, error);
  }
  if (bytes.length < HEIGHT_AT + 4 || !hasPngSignature(bytes)) {
    throw refuse(bytes.includes("git-lfs") ? "this is a Git LFS pointer, not the picture" : "this is not a PNG");
  }
  const [width, height] = [WIDTH_AT, HEIGHT_AT].map((at) => bytes.readUInt32BE(at));
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw refuse(`it is ${width} x ${height}, and an expected picture has one pixel per pixel of the glass`);
  }
  try {
    return { width, height, pixels: levelsOf(decode(bytes, { checkCrc: true })) };
  } catch (error) {
    throw refuse(`the PNG cannot be read (${(error as Error).message})`);
  }
}
