/** Reads the last frame's bytes in other ways, and reports one that clearly makes a better picture. */
import { cornersIn, type Image, imageOf, surpriseIn } from "../controller/coherence.ts";
import { pixelsOfColours } from "../controller/colour/formats.ts";
import { sizeOfRam, stepsOf } from "../controller/family.ts";
import { type Patch, sizeOf } from "../controller/footprint.ts";
import { upTo } from "../controller/multiplex.ts";
import type { Picture } from "../controller/picture.ts";
import type { PanelObservations } from "../rules/observe/observations.ts";
import { OWN_ANALYSIS, type Report, type Rule } from "../rules/rule.ts";
import * as repairs from "./repairs/pixels.ts";

const FEWEST_ROWS = 6;
const SMALLEST_FRAME = 32 * 32;
/** Less disorder than this is gained by chance. */
const LEAST_GAIN = 100;
const MOST_SURPRISE = 0.95;

function lastFrame({ footprint, panel }: PanelObservations): { frame: repairs.Frame; patch: Patch } | undefined {
  const drawn = footprint.patches.filter(({ fill, setting }) => fill === undefined && setting === footprint.latest);
  const large = drawn.filter((patch) => sizeOf(patch) >= Math.max(SMALLEST_FRAME, sizeOf(drawn[0]) / 2));
  const [patch] = large.sort((a, b) => b.lastTick - a.lastTick);
  if (!patch || panel.chip.scroll) return undefined;
  const { layout, content } = panel.chip.ram;
  const ram = sizeOfRam(layout);
  if (patch.x + patch.width > ram.width || patch.y + patch.height > ram.height) return undefined;
  const { origin, across, down } = stepsOf(panel.module.controller, layout);
  const image = imageOf(
    patch.width,
    patch.height,
    (x, y) => content[origin + (patch.x + x) * across + (patch.y + y) * down],
  );
  return { frame: { ...image, layout }, patch };
}

/** Stripes and other patterns can be read in many ways, and prove none. */
function isPattern({ width, height, values }: Image): boolean {
  const rows = upTo(height).map((y) =>
    values.subarray(y * width, (y + 1) * width).reduce((hash, value) => (hash * 31 + value) | 0, 0),
  );
  return new Set(rows).size < FEWEST_ROWS;
}

/** On one-bit glass, a wrong reading of a dither or of dotted lines has fewer corners too, but is harder to foresee. */
function isSimpler(mended: Image, frame: repairs.Frame): boolean {
  return frame.layout.cellHeight === 1 || surpriseIn(mended) < MOST_SURPRISE * surpriseIn(frame);
}

function pictureOf({ width, height, values }: Image, like: Picture): Picture {
  return { ...like, width, height, ...(like.rgb ? pixelsOfColours(values) : { pixels: Uint8Array.from(values) }) };
}

export const pixelLayout: Rule<PanelObservations> = {
  id: "frame/layout",
  manual: {
    severity: "warning, note",
    cause:
      "The last frame is a clearly better picture with its bytes read in another way: by rows, by columns, with bits, nibbles or bytes exchanged, or with another row length. For `--symptom colours`, a note offers the byte order even where flat colours cannot show it.",
    cure: "Pack the pixels as the hint says.",
  },
  explains: ["garbled", "colours", "snow", "shifted", "mirrored"],
  check(seen) {
    const last = lastFrame(seen);
    if (!last) return undefined;
    const { frame, patch } = last;
    const corners = cornersIn(frame);
    const provesNothing = isPattern(frame);
    const trials = Object.values(repairs).flatMap((repair) => {
      const mended = repair.mend(frame);
      if (!mended) return [];
      const before = repair.disorder?.(frame) ?? corners;
      const after = ((repair.disorder ?? cornersIn)(mended) * frame.values.length) / mended.values.length;
      return {
        repair,
        mended,
        share: after / before,
        wins:
          after < repair.bar * before &&
          before - after > LEAST_GAIN &&
          !provesNothing &&
          !isPattern(mended) &&
          isSimpler(mended, frame),
      };
    });
    const [winner] = trials.filter(({ wins }) => wins).sort((a, b) => a.share - b.share);
    const undecided = trials.find(({ repair, share }) => repair === repairs.bytesSwapped && share < 1.1);
    const trial = winner ?? undecided;
    if (!trial) return undefined;
    const { repair, mended } = trial;
    const report: Report = {
      severity: "warning",
      explains: repair.explains,
      likelihood: 0.8,
      tick: patch.firstTick,
      ...repair.explain(frame, mended),
      repaired: {
        caption: `As meant, ${repair.caption}`,
        picture: () => pictureOf(mended, seen.watch.settled().picture),
      },
      source: OWN_ANALYSIS,
    };
    const message =
      "If red shows as blue, blue as green and green as red, each pixel goes out low byte first. These flat colours cannot show it.";
    return winner
      ? report
      : {
          ...report,
          severity: "note",
          needsSymptom: true,
          likelihood: 0.3,
          explains: ["colours"],
          message,
          repaired: undefined,
        };
  },
};
