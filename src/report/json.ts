import type { CaptureResult } from "../analysis/result.ts";
import { type Picture, UNWRITTEN } from "../controller/picture.ts";

export const SCHEMA_VERSION = 1;

/** A row is a character per pixel: its grey level in hexadecimal, or ? where RAM was never written. */
function pictureJson({ width, height, pixels }: Picture) {
  const characters = Array.from(pixels, (level) => (level === UNWRITTEN ? "?" : level.toString(16))).join("");
  return {
    width,
    height,
    rows: Array.from({ length: height }, (_, row) => characters.slice(row * width, (row + 1) * width)),
  };
}

export function resultJson({ picture, meant, frames: _frames, frameStride: _stride, ...rest }: CaptureResult) {
  return { ...rest, picture: pictureJson(picture), meant: meant && { ...meant, picture: pictureJson(meant.picture) } };
}
