/** Whether the driver's frame has the size of the glass, and the module file makes sense. */
import { sizeOf } from "../../controller/footprint.ts";
import { placementOf } from "../../controller/placement.ts";
import { NEVER } from "../../kernels/shared/never.ts";
import { counted } from "../../support/words.ts";
import { glassSource, type PanelRule, sendFor } from "../rule.ts";

/** A page, or the spare columns of a chip. */
const SLACK = 7;

export const size: PanelRule = {
  id: "panel/size",
  manual: {
    severity: "warning",
    cause: "The driver draws frames of another size than the glass, or has width and height the wrong way round.",
    cure: "Choose the driver's profile for this glass, or set the rotation to match.",
  },
  explains: ["cropped", "snow", "shifted", "garbled"],
  causes: ["power/unwritten-ram-shown"],
  check(seen) {
    const { footprint, panel, bench } = seen;
    const { module } = panel;
    const [largest] = footprint.patches;
    const picture = footprint.patches.find(({ fill }) => fill === undefined);
    // Clearing more than the glass is no fault, so a flat fill counts only where it leaves some glass out.
    const isPicture = picture !== undefined && sizeOf(picture) === sizeOf(largest);
    const frame = isPicture ? picture : seen.watch.exposure.since === NEVER ? undefined : largest;
    if (!frame || footprint.scrolls || panel.start.kind !== "cold") return undefined;
    const { registers, extent = frame, drawn = frame } = frame.setting;
    const { x, y } = placementOf(module.controller, module, registers);
    const [width, height] = [frame.width, frame.height];
    const isExchanged = width === y.length && height === x.length && width !== height && "exchange" in registers;
    const isBeyondRam = frame.x + width > x.size + SLACK || frame.y + height > y.size + SLACK;
    const isLarger = drawn.width > x.length + SLACK || drawn.height > y.length + SLACK;
    const isSmaller =
      sizeOf(extent) === sizeOf(frame) &&
      sizeOf(frame) >= (x.length * y.length) / 4 &&
      (width < x.length || height < y.length);
    const isFinished =
      frame.count > 1 ||
      (seen.watch.endTick - frame.lastTick) * bench.time.tickSeconds > 0.05 ||
      seen.watch.lastWordTick > frame.lastTick;
    if (!isExchanged && !(bench.isGlassKnown ? isLarger || (isSmaller && isFinished) : isBeyondRam && !frame.wraps))
      return undefined;
    const offset =
      x.start || y.start
        ? ` with an offset of ${counted(x.start ?? 0, "column")} and ${counted(y.start ?? 0, "row")}`
        : "";
    const effect =
      width > x.length || height > y.length ? "a part of the picture is lost" : "the rest of the glass is never drawn";
    return {
      severity: "warning",
      tick: frame.firstTick,
      count: frame.count,
      message: isExchanged
        ? `The driver draws ${width} x ${height}, but with ${sendFor(seen, "exchange", registers.exchange)} the glass is addressed as ${x.length} x ${y.length}: width and height are swapped, so ${effect}.`
        : `The driver draws ${width} x ${height} and ${bench.isGlassKnown ? `this glass is ${x.length} x ${y.length}` : `the chip's RAM is ${x.size} x ${y.size}`}, so ${effect}.`,
      hint: isExchanged
        ? "Set the rotation, which is the MV bit of that command, to match, or exchange width and height in the driver."
        : `Give the driver the right size${bench.isGlassKnown ? `, ${x.length} x ${y.length}${offset}` : ""}, and check the bounds of its loops.`,
      source: glassSource(module),
    };
  },
};

export const moduleFile: PanelRule = {
  id: "panel/module-file",
  manual: {
    severity: "warning",
    cause: "The module file's `glass` contradicts its `upright`.",
    cure: "Give the glass by its size and offset instead.",
  },
  explains: [],
  check: ({ panel: { module } }) =>
    module.contradiction === undefined
      ? undefined
      : {
          severity: "warning",
          tick: 0,
          message: `The module file of ${module.id} contradicts itself. ${module.contradiction}.`,
          hint: "Write glass: { width: W, height: H, column: C } and leave out upright; the outputs are then worked out.",
          source: glassSource(module),
        },
};
