import { UNDRIVEN } from "../controller/glass.ts";
import { type Picture, rotated } from "../controller/picture.ts";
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
    marked: marked && rotated({ ...picture, pixels: marked, rgb: undefined }, rotation).pixels,
    isLit,
  };
}
