import { UNDRIVEN } from "../controller/glass.ts";
import { type Picture, rotated } from "../controller/picture.ts";
import type { Captioned } from "../report/shown-pictures.ts";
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

/** The picture that stands beside the one shown: the chosen look-alike, or else the one after the fix. */
export function secondPicture({ lookAlike }: ViewState, { result }: Session): Captioned | undefined {
  return lookAlike === undefined ? result.meant : result.lookAlikes[lookAlike];
}

/** A picture that no replay follows, and that is therefore the same wherever the cursor is. */
export function stillPicture(state: ViewState, session: Session, showing = state.showing): Picture | undefined {
  const { result, trace } = session;
  if (result.identity.chip === "unknown") return result.picture;
  const isFollowed = trace.meant !== undefined && state.lookAlike === undefined;
  return showing === "meant" && !isFollowed ? secondPicture(state, session)?.picture : undefined;
}

/** The glass as shown or as meant, or the RAM, at the cursor. */
export function sightOf(state: ViewState, session: Session, showing = state.showing): Sight {
  const { cursor, entry, rotation } = state;
  const { trace } = session;
  const still = stillPicture(state, session, showing);
  if (still) return { picture: rotated(still, rotation), isLit: true };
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
