import { readFileSync } from "node:fs";
import { type DecodedPng, decode, hasPngSignature } from "fast-png";
import { LIT } from "../controller/picture.ts";
import { LONGEST_SIDE } from "../kernels/shared/glass-layout.ts";
import { explainSystemError } from "../node/files.ts";
import { colourOf } from "../report/image/palette.ts";
import { GREY_STEP } from "../report/image/raster.ts";
import { InputError } from "../support/input-error.ts";

/** A picture as `render --plain` draws it, with 0xRRGGBB for each pixel. */
export interface Plain {
  width: number;
  height: number;
  colours: Int32Array;
}

const [WIDTH_AT, HEIGHT_AT] = [16, 20];

/** Image editors and optimisers change the depth and the colour type, and leave the picture as it was. */
function coloursIn({ width, height, data, depth, channels, palette }: DecodedPng, isColour: boolean): Int32Array {
  const most = 2 ** depth - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const packed = (x: number, y: number) =>
    (data[y * rowBytes + ((x * depth) >> 3)] >> (8 - depth - ((x * depth) & 7))) & most;
  const fromSamples = (samples: number[]) => {
    const shares = palette ? palette[samples[0]].map((value) => value / 255) : samples.map((value) => value / most);
    const alpha = shares.length % 2 === 0 ? (shares.pop() ?? 1) : 1;
    if (!isColour) return GREY_STEP * Math.round(LIT * alpha * Math.max(...shares));
    const [red, green = red, blue = red] = shares.map((share) => Math.round(255 * alpha * share));
    return colourOf(red, green, blue);
  };
  const colours = new Int32Array(width * height);
  if (channels > 1) return colours.map((_, at) => fromSamples([...data.subarray(at * channels, (at + 1) * channels)]));
  // What --update writes for monochrome glass has one channel, and a handful of values.
  const known: number[] = [];
  for (let at = 0; at < colours.length; at++) {
    const sample = depth < 8 ? packed(at % width, Math.floor(at / width)) : data[at];
    known[sample] ??= fromSamples([sample]);
    colours[at] = known[sample];
  }
  return colours;
}

/** A PNG of one pixel per pixel. Unless it is for colour glass, each is taken as the nearest grey level. */
export function readPicture(file: string, isColour: boolean): Plain {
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
    return { width, height, colours: coloursIn(decode(bytes, { checkCrc: true }), isColour) };
  } catch (error) {
    throw refuse(`the PNG cannot be read (${(error as Error).message})`);
  }
}
