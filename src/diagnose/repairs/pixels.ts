/** Repairs of how pixels are packed into bytes. */
import { cornersIn, edgesIn, type Image, rowLengthOf, surpriseIn } from "../../controller/coherence.ts";
import { from565, to565 } from "../../controller/colour/formats.ts";
import type { Layout } from "../../controller/family.ts";
import { LIT } from "../../controller/picture.ts";
import type { Ram } from "../../controller/ram.ts";
import type { Symptom } from "../../rules/symptoms.ts";

/** A rectangle that the driver filled, as RAM holds it. */
export interface Frame extends Image {
  layout: Layout;
  isColour: boolean;
  /** The pointer moves along a row or page, and not down a column. */
  movesAcross: boolean;
  /** Its cells in the order of their addresses. A byte, where that holds eight pixels. */
  cells: Int32Array;
  /** Halfway between its darkest and its lightest grey. */
  middle: number;
}

export interface PixelRepair {
  /** Completes "As meant, ...". */
  caption: string;
  explains: Symptom[];
  /** The frame as the driver may have meant it, or undefined where this repair does not apply. */
  mend(frame: Frame): Image | undefined;
  /** It wins when it leaves less than this share of the disorder. */
  bar: number;
  disorder(image: Image, frame: Frame): number;
  explain(frame: Frame, mended: Image): { message: string; hint: string };
}

/** Where a pixel comes among all that are sent: the sum of one part for its x, and one for its y. */
type Order = (size: Omit<Image, "values">) => [(x: number) => number, (y: number) => number];

const PAGES: Order = ({ width }) => [(x) => 8 * x, (y) => (y & ~7) * width + (y & 7)];
const PAGES_MSB_ON_TOP: Order = ({ width }) => [(x) => 8 * x, (y) => (y & ~7) * width + (~y & 7)];
const COLUMNS: Order = ({ height }) => [(x) => x * height, (y) => y];
/** `reversed` pixels at a time are sent from the right. */
const rows =
  (reversed = 1): Order =>
  ({ width }) => [(x) => x ^ (reversed - 1), (y) => y * reversed * Math.ceil(width / reversed)];

/** Copies each pixel of `image` from its place in `stream`, or to there. */
function exchange({ width, height, values }: Image, order: Order, stream: Int32Array, isFrom: boolean): void {
  const [across, down] = order({ width, height });
  const columns = Int32Array.from({ length: width }, (_, x) => across(x));
  for (let y = 0, at = 0; y < height; y++) {
    const row = down(y);
    for (let x = 0; x < width; x++, at++) {
      if (isFrom) values[at] = stream[row + columns[x]];
      else stream[row + columns[x]] = values[at];
    }
  }
}

/** The picture, if the driver sent in the order `meant` what the chip stored in the order `stored`. */
function reread(frame: Frame, stored: Order, meant: Order, width = frame.width, height = frame.height): Image {
  const stream = new Int32Array(frame.values.length);
  const image = { width, height, values: new Int32Array(width * height) };
  exchange(frame, stored, stream, false);
  exchange(image, meant, stream, true);
  return image;
}

function repaged(stored: Order, meant: Order): PixelRepair["mend"] {
  return (frame) =>
    frame.layout.cellHeight === 8 && frame.movesAcross === (stored === PAGES)
      ? reread(frame, stored, meant)
      : undefined;
}

export function frameOf(image: Image, { layout, pointer: { movesAcross } }: Ram, isColour: boolean): Frame {
  const { width, values } = image;
  if (isColour) return { ...image, layout, isColour, movesAcross, cells: values, middle: 0 };
  const cells = layout.cellHeight === 8 ? new Int32Array(values.length >> 3) : values;
  let [darkest, lightest] = [LIT, 0];
  for (let at = 0; at < values.length; at++) {
    const level = values[at];
    if (level < darkest) darkest = level;
    if (level > lightest) lightest = level;
    if (level === 0 || cells === values) continue;
    const y = Math.floor(at / width);
    cells[(y >> 3) * width + (at % width)] |= 1 << (y & 7);
  }
  return { ...image, layout, isColour, movesAcross, cells, middle: (darkest + lightest) >> 1 };
}

/** For a repair that moves pixels far. */
const SCATTERED = { bar: 0.85, disorder: (image: Image, { middle }: Frame) => surpriseIn(image, middle) };
/** For one that moves them only a few places. That mends little, so it must leave fewer edges too. */
const RAGGED = {
  bar: 0.92,
  disorder: (image: Image, { middle }: Frame) => Math.sqrt(surpriseIn(image, middle) * edgesIn(image)),
};

function packedByRows(isMsbFirst: boolean): PixelRepair {
  return {
    ...SCATTERED,
    caption: "with the bytes running down",
    explains: ["garbled", "snow"],
    mend: repaged(PAGES, rows(isMsbFirst ? 8 : 1)),
    explain: () => ({
      message:
        "The buffer is packed by rows, eight pixels across to a byte, but the chip takes vertical bytes: eight pixels down, the lowest bit on top.",
      hint: "Convert the bitmap to vertical bytes, or choose that format for the frame buffer, such as MONO_VLSB.",
    }),
  };
}

const columnByColumn: PixelRepair = {
  ...SCATTERED,
  caption: "sent page by page",
  explains: ["garbled", "snow"],
  mend: repaged(PAGES, COLUMNS),
  explain: () => ({
    message: "The buffer runs column by column, but the addressing mode fills RAM page by page.",
    hint: "Select vertical addressing, or send the buffer page by page.",
  }),
};

const pageByPage: PixelRepair = {
  ...SCATTERED,
  caption: "with horizontal addressing",
  explains: ["garbled", "snow"],
  mend: repaged(COLUMNS, PAGES),
  explain: () => ({
    message: "The buffer runs page by page, but vertical addressing fills RAM column by column.",
    hint: "Select horizontal addressing mode.",
  }),
};

const pagesUpsideDown: PixelRepair = {
  ...RAGGED,
  caption: "with the lowest bit on top",
  explains: ["garbled", "mirrored"],
  mend: repaged(PAGES, PAGES_MSB_ON_TOP),
  explain: () => ({
    message:
      "Each strip of eight rows is upside down: the buffer has the most significant bit on top, and the chip the least.",
    hint: "Reverse the bit order of the pixel bytes, or export the bitmap with the LSB on top.",
  }),
};

const nibblesSwapped: PixelRepair = {
  ...RAGGED,
  caption: "with the two pixels of each byte exchanged",
  explains: ["garbled"],
  mend: (frame) =>
    frame.layout.bitsPerCell === 4 * frame.layout.cellWidth ? reread(frame, rows(), rows(2)) : undefined,
  explain: () => ({
    message: "The two pixels of each byte are swapped, which makes every upright edge ragged.",
    hint: "Change the nibble remap bit, or put the left pixel in the other nibble.",
  }),
};

const cellsReversed: PixelRepair = {
  ...nibblesSwapped,
  caption: "with the four pixels of each column address reversed",
  mend: (frame) => (frame.layout.cellWidth === 4 ? reread(frame, rows(), rows(4)) : undefined),
  explain: () => ({
    message: "Each group of four pixels is reversed, which makes every upright edge ragged.",
    hint: "Change the nibble remap bit.",
  }),
};

/** Between neighbours in a picture, no colour changes by more than this, except at an edge. */
const SMALL_STEP = 20;

function isJump(one: number, other: number): boolean {
  if (one === other) return false;
  for (let shift = 0; shift < 24; shift += 8)
    if (Math.abs(((one >> shift) & 0xff) - ((other >> shift) & 0xff)) > SMALL_STEP) return true;
  return false;
}

/** Shades in a picture change by small steps, and the same bytes the other way round by large ones. */
function jumpsIn({ width, values }: Image): number {
  let count = 0;
  for (let at = width; at < values.length; at++) {
    if (isJump(values[at], values[at - 1])) count++;
    if (isJump(values[at], values[at - width])) count++;
  }
  return count;
}

export function withBytesSwapped(colour: number): number {
  const pixel = to565(colour);
  return from565(((pixel & 0xff) << 8) | (pixel >> 8));
}

export const SWAP_THE_BYTES =
  "Swap the byte order: LV_COLOR_16_SWAP in LVGL, setSwapBytes in TFT_eSPI, or 16-bit SPI frames for the pixels.";

export const bytesSwapped: PixelRepair = {
  caption: "with the two bytes of each pixel exchanged",
  explains: ["colours", "garbled"],
  mend: ({ width, height, values, layout, isColour }) =>
    isColour && layout.bitsPerCell === 16 ? { width, height, values: values.map(withBytesSwapped) } : undefined,
  bar: 0.7,
  disorder: jumpsIn,
  explain: () => ({
    message:
      "Each pixel seems to go out low byte first: the picture's shades are smooth only with its two bytes swapped.",
    hint: SWAP_THE_BYTES,
  }),
};

const rowLength: PixelRepair = {
  caption: "with rows of their own length",
  explains: ["garbled", "shifted"],
  mend(frame) {
    const { cells, layout } = frame;
    const width = rowLengthOf(cells, Math.max(8, frame.width >> 2), 2 * frame.width + 8);
    if (!width || width % frame.width === 0 || frame.width % width === 0) return undefined;
    const order = layout.cellHeight === 8 ? PAGES : rows();
    return reread(frame, order, order, width, Math.floor(cells.length / width) * layout.cellHeight);
  },
  bar: 0.75,
  disorder: (image, frame) => (frame.isColour ? cornersIn(image) : SCATTERED.disorder(image, frame)),
  explain: (frame, mended) => ({
    message: `The picture's rows are ${mended.width} pixels long, but they are poured into a window ${frame.width} wide, so the picture shears.`,
    hint: `Make the window ${mended.width} wide, or correct the buffer's width. Check that width and height are not swapped.`,
  }),
};

export const PIXEL_REPAIRS = [
  packedByRows(true),
  packedByRows(false),
  columnByColumn,
  pageByPage,
  pagesUpsideDown,
  nibblesSwapped,
  cellsReversed,
  bytesSwapped,
  rowLength,
];
