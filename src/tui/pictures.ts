import { UNDRIVEN } from "../controller/glass.ts";
import type { Panel } from "../controller/panel.ts";
import { LIT, type Picture, rotated, UNWRITTEN } from "../controller/picture.ts";
import type { Session } from "./session.ts";
import type { ViewState } from "./state.ts";

export interface Sight {
  picture: Picture;
  /** A 1 for each pixel that the run of data at the cursor has written so far. */
  marked?: Uint8Array;
  isLit: boolean;
}

/** Lays marks on RAM out as the picture of RAM is. */
function marksOnRam(panel: Panel, written: Uint8Array): Uint8Array {
  const { pixels } = panel.chip.ram;
  const content = pixels.slice();
  pixels.set(written);
  const marks = panel.ramPicture().pixels;
  pixels.set(content);
  return marks;
}

function marksOnGlass(panel: Panel, written: Uint8Array): Uint8Array {
  const sources = panel.glassSources();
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
  const marked = written && (showing === "ram" ? marksOnRam : marksOnGlass)(panel, written);
  return {
    picture: rotated(picture, rotation),
    marked: marked && rotated({ ...picture, pixels: marked }, rotation).pixels,
    isLit,
  };
}

/** A sight at 1 pixel for `factor` x `factor`. Without greys the rarer level wins a tie, so that thin lines stay. */
export function shrunk(sight: Sight, factor: number): Sight {
  if (factor === 1) return sight;
  const { picture, marked } = sight;
  const [width, height] = [Math.ceil(picture.width / factor), Math.ceil(picture.height / factor)];
  const [sums, counts] = [new Uint16Array(width * height), new Uint16Array(width * height)];
  const marks = marked && new Uint8Array(width * height);
  let [light, hasGreys] = [0, false];
  for (let at = 0; at < picture.pixels.length; at++) {
    const to = Math.floor(at / picture.width / factor) * width + Math.floor((at % picture.width) / factor);
    const level = picture.pixels[at];
    if (marks && marked[at]) marks[to] = 1;
    if (level === UNWRITTEN) continue;
    sums[to] += level;
    counts[to]++;
    light += level;
    hasGreys ||= level > 0 && level < LIT;
  }
  const share = light < (picture.pixels.length * LIT) / 2 ? 1 / factor : 1.001 - 1 / factor;
  const pixels = new Uint8Array(width * height).map((_, at) => {
    if (counts[at] === 0) return UNWRITTEN;
    const mean = sums[at] / counts[at];
    return hasGreys ? Math.round(mean) : mean >= share * LIT ? LIT : 0;
  });
  return { ...sight, picture: { ...picture, width, height, pixels }, marked: marks };
}
