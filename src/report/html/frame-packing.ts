/** The pixels of all frames in one array. Each is stored as its difference from the one before, which deflates well. */
import type { Frame } from "../../analysis/frame-log.ts";
import { type Picture, UNWRITTEN } from "../../controller/picture.ts";

/** A frame without its pixels. */
export interface FrameHeader extends Omit<Picture, "pixels" | "rgb"> {
  atS: number;
  isColour: boolean;
}

export function headerOf({ atS, picture: { pixels: _pixels, rgb, ...rest } }: Frame): FrameHeader {
  return { ...rest, atS, isColour: rgb !== undefined };
}

function lengthOf({ width, height, isColour }: FrameHeader): number {
  return width * height * (isColour ? 4 : 1);
}

/** The frames are all of one glass. */
export function packedPixels(frames: readonly Frame[]): Uint8Array {
  const length = lengthOf(headerOf(frames[0]));
  const packed = new Uint8Array(length * frames.length);
  frames.forEach(({ picture: { pixels, rgb } }, index) => {
    // The player has no use for a colour's lightness.
    packed.set(rgb ? pixels.map((level) => (level === UNWRITTEN ? level : 0)) : pixels, index * length);
    if (rgb) packed.set(rgb, index * length + pixels.length);
  });
  for (let at = packed.length - 1; at >= length; at--) packed[at] ^= packed[at - length];
  return packed;
}

/** The frames take over `packed`. */
export function unpackedFrames(headers: readonly FrameHeader[], packed: Uint8Array): Frame[] {
  const length = lengthOf(headers[0]);
  for (let at = length; at < packed.length; at++) packed[at] ^= packed[at - length];
  return headers.map(({ atS, isColour, ...rest }, index) => {
    const [own, count] = [packed.subarray(index * length, (index + 1) * length), rest.width * rest.height];
    return { atS, picture: { ...rest, pixels: own.subarray(0, count), ...(isColour && { rgb: own.subarray(count) }) } };
  });
}
