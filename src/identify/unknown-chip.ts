/** What can still be said of traffic for a chip that is not built in. */
import { DATA_FLAG, type WordLog } from "../bus/word-log.ts";
import { cornersIn, type Image, imageOf, rowLengthOf } from "../controller/coherence.ts";
import { from565, pixelsOfColours } from "../controller/colour/formats.ts";
import type { Module } from "../controller/module.ts";
import { upTo } from "../controller/multiplex.ts";
import { LIT, type Picture } from "../controller/picture.ts";
import { hex, sampled } from "../support/words.ts";
import type { ModuleChoice } from "./module.ts";
import { CONVINCING } from "./sureness.ts";

export const UNKNOWN = "unknown";

/** Stands in for the module, so that the bytes can be listed. It has no commands and no limits. */
export function unknownModule(like: Module): Module {
  const name = "an unknown chip";
  const { controller, ...rest } = like;
  return {
    ...rest,
    id: UNKNOWN,
    name,
    controller: {
      ...controller,
      id: UNKNOWN,
      name: UNKNOWN,
      arguments: "dc-high",
      commands: [],
      tolerated: [],
      upright: [],
      pump: undefined,
    },
    upright: [],
    variants: undefined,
    timing: [],
    chipTiming: [],
  };
}

/** Opcodes that mark a kind of chip when most of them come. */
const SIGNATURES: [kind: string, opcodes: number[]][] = [
  ["an e-paper controller of the SSD16xx kind", [0x11, 0x44, 0x45, 0x4e, 0x4f, 0x24, 0x20]],
  ["an e-paper controller of the UC81xx kind", [0x00, 0x04, 0x50, 0x10, 0x13, 0x12]],
  ["a colour TFT controller", [0x2a, 0x2b, 0x2c]],
];

function runsOf(words: readonly number[]): { opcodes: string; bytes: number[] }[] {
  const runs = [{ opcodes: "", bytes: [] as number[] }];
  for (const word of words) {
    if (word < DATA_FLAG && runs[runs.length - 1].bytes.length > 0) runs.push({ opcodes: "", bytes: [] });
    const run = runs[runs.length - 1];
    if (word >= DATA_FLAG) run.bytes.push(word & 0xff);
    else run.opcodes = `${run.opcodes} ${word}`.slice(-16);
  }
  return runs;
}

/** As the end of "It resembles ...". */
export function resemblanceOf(words: WordLog, { evidence }: ModuleChoice): string | undefined {
  const written = words.written(20_000, 200);
  const data = written.filter((word) => word >= DATA_FLAG).map((word) => word & 0xff);
  const isText = data.length >= 8 && data.filter((byte) => byte >= 0x20 && byte < 0x7f).length > 0.8 * data.length;
  if (isText && new Set(data).size > 4 && runsOf(written).every(({ bytes }) => bytes.length <= 80)) {
    return "a character LCD, since its data is text";
  }
  const opcodes = new Set(written.filter((word) => word < DATA_FLAG));
  if (opcodes.size === 0) return "the middle of a frame: all of it is data, with no command to tell the chip by";
  const isMarked = ([, marks]: (typeof SIGNATURES)[number]) =>
    marks.filter((opcode) => opcodes.has(opcode)).length > 0.8 * marks.length;
  const kind = opcodes.size < 60 ? SIGNATURES.find(isMarked)?.[0] : undefined;
  const { controller, faults, support, score } = evidence;
  if (support < CONVINCING || score < support / 3) return kind;
  const but =
    faults.length > 0 ? `but for ${sampled(faults.map(hex), 5)}` : "but its data does not fit that chip's RAM";
  return kind?.includes("e-paper") ? kind : `the ${controller.name}, ${but}`;
}

/** The bytes of one frame, and the length of its rows if its commands show it. */
function frameIn(words: WordLog): { bytes: number[]; rowLength?: number } | undefined {
  const runs = runsOf(words.written()).filter(({ bytes }) => bytes.length >= 16);
  const isDrawn = ({ bytes }: (typeof runs)[number]) => bytes.some((byte, at) => byte !== bytes[at % 2]);
  const longest = Math.max(0, ...runs.filter(isDrawn).map(({ bytes }) => bytes.length));
  const alike = runs.filter(({ bytes }) => bytes.length === longest);
  const rows = new Map(alike.map(({ opcodes, bytes }) => [opcodes, bytes]));
  if (rows.size >= 3 && longest <= 1024) return { bytes: [...rows.values()].flat(), rowLength: longest };
  return alike.findLast(isDrawn);
}

function imageIn(bytes: readonly number[], length: number): { image: Image; isColour: boolean } {
  const rows = Math.floor(bytes.length / length);
  const at = (column: number, row: number) => bytes[row * length + column];
  const repeats = (distance: number) => bytes.filter((byte, index) => byte === bytes[index + distance]).length;
  if (rows > 16 && length % 2 === 0 && repeats(2) > repeats(1) + bytes.length / 20) {
    return {
      image: imageOf(length / 2, rows, (x, y) => from565((at(2 * x, y) << 8) | at(2 * x + 1, y))),
      isColour: true,
    };
  }
  const mixed = bytes.filter((byte) => byte !== 0 && byte !== 0xff);
  const inNibbles =
    mixed.filter((byte) => byte % 17 === 0 || byte === 0x0f || byte === 0xf0).length > 0.8 * mixed.length;
  const images =
    inNibbles && rows > 16
      ? [imageOf(2 * length, rows, (x, y) => (at(x >> 1, y) >> (x & 1 ? 0 : 4)) & 15)]
      : [
          imageOf(length, 8 * rows, (x, y) => ((at(x, y >> 3) >> (y & 7)) & 1) * LIT),
          imageOf(8 * length, rows, (x, y) => ((at(x >> 3, y) >> (7 - (x & 7))) & 1) * LIT),
        ];
  return { image: images.sort((a, b) => cornersIn(a) - cornersIn(b))[0], isColour: false };
}

/** Empty unless the data has an evident row length. */
export function guessedPicture(words: WordLog): Picture {
  const look = { brightness: upTo(LIT + 1).map((level) => level / LIT), colour: "#e8f4ff" };
  const frame = frameIn(words);
  const length = frame && (frame.rowLength ?? rowLengthOf(frame.bytes, 8, 1024));
  if (!frame || !length) return { width: 0, height: 0, pixels: new Uint8Array(0), ...look };
  const { image, isColour } = imageIn(frame.bytes, length);
  const { width, height, values } = image;
  return { width, height, ...(isColour ? pixelsOfColours(values) : { pixels: Uint8Array.from(values) }), ...look };
}
