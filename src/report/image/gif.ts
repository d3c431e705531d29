import { GifWriter } from "omggif";
import type { Frame } from "../../analysis/frame-log.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import type { Picture } from "../../controller/picture.ts";
import { withFewerColours } from "./fewer-colours.ts";
import { enlargedRaster, type Raster } from "./raster.ts";

export const MOST_GIF_FRAMES = 1024;

/** Viewers show anything shorter than two hundredths of a second for a tenth. */
const SHORTEST_CS = 2;
const LONGEST_CS = 0xffff;
/** The last frame stays at least this long, so that the loop has a visible end. */
const LAST_FRAME_CS = 100;
const LONGEST_PALETTE = 256;
/** A code of up to 12 bits for each pixel, in blocks, after a palette. */
const MOST_BYTES_A_PIXEL = 1.6;

/** Smaller than a still, since every frame pays for it. */
export function gifRaster(picture: Picture): Raster {
  const { width, height, rgb } = picture;
  return enlargedRaster(picture, rgb ? Math.max(1, Math.floor(480 / Math.max(width, height))) : 4);
}

/** A capture in which no frame ends still has its glass. */
export function gifFrames({ frames, endS, picture }: Pick<CaptureResult, "frames" | "endS" | "picture">): Frame[] {
  return frames.length > 0 ? frames : [{ atS: endS, picture }];
}

/** Each frame with its delay in hundredths of a second. One that is replaced too soon to show is left out. */
export function gifTiming(frames: readonly Frame[], endS: number): { picture: Picture; delay: number }[] {
  const at = (seconds: number) => Math.round((seconds - frames[0].atS) * 100);
  let shownUntil = 0;
  return frames.flatMap(({ picture }, index) => {
    const next = frames[index + 1];
    const delay = next ? at(next.atS) - shownUntil : Math.max(at(endS) - shownUntil, LAST_FRAME_CS);
    if (delay < SHORTEST_CS) return [];
    shownUntil += delay;
    return [{ picture, delay: Math.min(delay, LONGEST_CS) }];
  });
}

export function encodeGif(frames: readonly Frame[], endS: number, rasterOf: (picture: Picture) => Raster): Uint8Array {
  const { width, height } = rasterOf(frames[0].picture);
  const timed = gifTiming(frames, endS);
  // Pages of this buffer that are never written cost no memory.
  const buffer = new Uint8Array(timed.length * Math.ceil(MOST_BYTES_A_PIXEL * width * height + 1024) + 1024);
  const writer = new GifWriter(buffer, width, height, { loop: 0 });
  for (const { picture, delay } of timed) {
    const { indexes, palette } = withFewerColours(rasterOf(picture), LONGEST_PALETTE);
    const length = 2 ** Math.max(2, Math.ceil(Math.log2(palette.length)));
    const colours = Array.from({ length }, (_, index) => palette[index] ?? 0);
    // The library's types ask for an array, but it only indexes what it gets.
    writer.addFrame(0, 0, width, height, indexes as unknown as number[], { palette: colours, delay });
  }
  return buffer.subarray(0, writer.end());
}
