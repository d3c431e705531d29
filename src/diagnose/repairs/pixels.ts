/** Repairs of how pixels are packed into bytes. */
import { edgesIn, type Image, imageOf, rowLengthOf } from "../../controller/coherence.ts";
import { from565, to565 } from "../../controller/colour/formats.ts";
import type { Layout } from "../../controller/family.ts";
import { upTo } from "../../controller/multiplex.ts";
import { LIT } from "../../controller/picture.ts";
import type { Symptom } from "../../rules/symptoms.ts";

/** A rectangle that the driver filled, as RAM holds it. */
export interface Frame extends Image {
  layout: Layout;
}

export interface PixelRepair {
  /** Completes "As meant, ...". */
  caption: string;
  explains: Symptom[];
  /** The frame as the driver may have meant it, or undefined where this repair does not apply. */
  mend(frame: Frame): Image | undefined;
  /** It wins when it leaves less than this share of the disorder. */
  bar: number;
  /** By default, the corners. */
  disorder?(image: Image): number;
  explain(frame: Frame, mended: Image): { message: string; hint: string };
}

/** The frame's cells in the order of their addresses. A byte, where that holds eight pixels. */
function cellsOf({ width, height, values, layout }: Frame): ArrayLike<number> {
  if (layout.cellHeight === 1) return values;
  return upTo((width * height) >> 3).map((at) => {
    const top = 8 * width * Math.floor(at / width) + (at % width);
    return upTo(8).reduce((byte, bit) => byte | (values[top + bit * width] ? 1 << bit : 0), 0);
  });
}

/** Reads a paged frame's bytes anew. `place` gives the byte and the bit of each pixel. */
function repacked(
  frame: Frame,
  place: (x: number, y: number) => [number, number],
  { width, height }: Image = frame,
): Image | undefined {
  if (frame.layout.cellHeight !== 8) return undefined;
  const bytes = cellsOf(frame);
  return imageOf(width, height, (x, y) => {
    const [byte, bit] = place(x, y);
    return ((bytes[byte] >> bit) & 1) * LIT;
  });
}

function packedByRows(isMsbFirst: boolean): PixelRepair {
  return {
    caption: "with the bytes running down",
    explains: ["garbled", "snow"],
    mend: (frame) =>
      repacked(frame, (x, y) => [y * Math.ceil(frame.width / 8) + (x >> 3), isMsbFirst ? 7 - (x & 7) : x & 7]),
    bar: 0.7,
    explain: () => ({
      message:
        "The buffer is packed by rows, eight pixels across to a byte, but the chip takes vertical bytes: eight pixels down, the lowest bit on top.",
      hint: "Convert the bitmap to vertical bytes, or choose that format for the frame buffer, such as MONO_VLSB.",
    }),
  };
}

export const rowsMsbFirst = packedByRows(true);
export const rowsLsbFirst = packedByRows(false);

export const columnByColumn: PixelRepair = {
  caption: "sent page by page",
  explains: ["garbled", "snow"],
  mend: (frame) => repacked(frame, (x, y) => [x * (frame.height >> 3) + (y >> 3), y & 7]),
  bar: 0.7,
  explain: () => ({
    message: "The buffer runs column by column, but the addressing mode fills RAM page by page.",
    hint: "Select vertical addressing, or send the buffer page by page.",
  }),
};

export const pageByPage: PixelRepair = {
  caption: "with horizontal addressing",
  explains: ["garbled", "snow"],
  mend: (frame) =>
    repacked(frame, (x, y) => {
      const [sent, pages] = [(y >> 3) * frame.width + x, frame.height >> 3];
      return [(sent % pages) * frame.width + Math.floor(sent / pages), y & 7];
    }),
  bar: 0.7,
  explain: () => ({
    message: "The buffer runs page by page, but vertical addressing fills RAM column by column.",
    hint: "Select horizontal addressing mode.",
  }),
};

export const pagesUpsideDown: PixelRepair = {
  caption: "with the lowest bit on top",
  explains: ["garbled", "mirrored"],
  mend: (frame) => repacked(frame, (x, y) => [(y >> 3) * frame.width + x, 7 - (y & 7)]),
  bar: 0.9,
  disorder: edgesIn,
  explain: () => ({
    message:
      "Each strip of eight rows is upside down: the buffer has the most significant bit on top, and the chip the least.",
    hint: "Reverse the bit order of the pixel bytes, or export the bitmap with the LSB on top.",
  }),
};

export const nibblesSwapped: PixelRepair = {
  caption: "with the two pixels of each byte exchanged",
  explains: ["garbled"],
  mend: ({ width, height, values, layout }) =>
    layout.bitsPerCell === 4 * layout.cellWidth
      ? imageOf(width, height, (x, y) => values[y * width + (x ^ 1)])
      : undefined,
  bar: 0.9,
  disorder: edgesIn,
  explain: () => ({
    message: "The two pixels of each byte are swapped, which makes every upright edge ragged.",
    hint: "Change the nibble remap bit, or put the left pixel in the other nibble.",
  }),
};

export const cellsReversed: PixelRepair = {
  ...nibblesSwapped,
  caption: "with the four pixels of each column address reversed",
  mend: ({ width, height, values, layout }) =>
    layout.cellWidth === 4 ? imageOf(width, height, (x, y) => values[y * width + (x ^ 3)]) : undefined,
  explain: () => ({
    message: "Each group of four pixels is reversed, which makes every upright edge ragged.",
    hint: "Change the nibble remap bit.",
  }),
};

/** Shades in a picture change by small steps, and the same bytes the other way round by large ones. */
function jumpsIn({ width, values }: Image): number {
  const jumps = (a: number, b: number) =>
    a !== b && [0, 8, 16].some((shift) => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff)) > 20);
  let count = 0;
  for (let at = width; at < values.length; at++)
    count += Number(jumps(values[at], values[at - 1])) + Number(jumps(values[at], values[at - width]));
  return count;
}

export const bytesSwapped: PixelRepair = {
  caption: "with the two bytes of each pixel exchanged",
  explains: ["colours", "garbled"],
  mend({ width, height, values, layout }) {
    const swapped = (pixel: number) => from565(((pixel & 0xff) << 8) | (pixel >> 8));
    const isRgb565 = layout.bitsPerCell === 16 && layout.cellWidth === 1;
    return isRgb565 ? { width, height, values: values.map((colour) => swapped(to565(colour))) } : undefined;
  },
  bar: 0.7,
  disorder: jumpsIn,
  explain: () => ({
    message:
      "Each pixel seems to go out low byte first: the picture's shades are smooth only with its two bytes swapped.",
    hint: "Swap the byte order: LV_COLOR_16_SWAP in LVGL, setSwapBytes in TFT_eSPI, or 16-bit SPI frames for the pixels.",
  }),
};

export const rowLength: PixelRepair = {
  caption: "with rows of their own length",
  explains: ["garbled", "shifted"],
  mend(frame) {
    const cells = cellsOf(frame);
    const width = rowLengthOf(cells, Math.max(8, frame.width >> 2), 2 * frame.width + 8);
    if (!width || width % frame.width === 0 || frame.width % width === 0) return undefined;
    const height = Math.floor(cells.length / width) * frame.layout.cellHeight;
    const image = { width, height, values: frame.values.subarray(0, width * height) };
    return repacked(frame, (x, y) => [(y >> 3) * width + x, y & 7], image) ?? image;
  },
  bar: 0.7,
  explain: (frame, mended) => ({
    message: `The picture's rows are ${mended.width} pixels long, but they are poured into a window ${frame.width} wide, so the picture shears.`,
    hint: `Make the window ${mended.width} wide, or correct the buffer's width. Check that width and height are not swapped.`,
  }),
};
