import { UNDRIVEN } from "../controller/glass.ts";
import { type Picture, rotated } from "../controller/picture.ts";
import { blockOf, shrunkPicture } from "../report/image/levels.ts";
import type { Session } from "./session.ts";
import type { ViewState } from "./state.ts";

export interface Sight {
  picture: Picture;
  /** A 1 for each pixel that the run of data at the cursor has written so far. */
  marked?: Uint8Array;
  isLit: boolean;
}

function marksOn(sources: Int32Array, written: Uint8Array): Uint8Array {
  return new Uint8Array(sources.length).map((_, at) => (sources[at] === UNDRIVEN ? 0 : written[sources[at]]));
}

/** The glass as shown or as meant, or the RAM, at the cursor. */
export function sightOf(state: ViewState, { trace }: Session, showing = state.showing): Sight {
  const { cursor, entry, rotation } = state;
  const history = (showing === "meant" && trace.meant) || trace.shown;
  const { panel, written } =
    trace.entries.isRun(entry) && !state.onFrame
      ? history.withWrites(trace.entries.startOf(entry), cursor)
      : { panel: history.at(cursor), written: undefined };
  const isLit = panel.isLit || showing !== "shown";
  const picture = showing === "ram" ? panel.ramPicture() : panel.picture(cursor, isLit);
  const marked =
    written &&
    marksOn(showing === "ram" ? panel.glass.ramSources(panel.chip).sources : panel.glass.sources(panel.chip), written);
  return {
    picture: rotated(picture, rotation),
    marked: marked && rotated({ ...picture, pixels: marked }, rotation).pixels,
    isLit,
  };
}

/** A sight at 1 pixel for `factor` x `factor`. A block is marked if any of its pixels is. */
export function shrunk(sight: Sight, factor: number): Sight {
  if (factor === 1) return sight;
  const { marked, picture: original } = sight;
  const picture = shrunkPicture(original, factor);
  if (!marked) return { ...sight, picture };
  const marks = new Uint8Array(picture.pixels.length);
  for (let at = 0; at < marked.length; at++) if (marked[at]) marks[blockOf(original, at, factor)] = 1;
  return { ...sight, picture, marked: marks };
}
