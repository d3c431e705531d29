import type { CaptureResult } from "../analysis/result.ts";
import type { Picture } from "../controller/picture.ts";
import { formatTime } from "../support/units.ts";

export interface Captioned {
  caption: string;
  picture: Picture;
}

export function isBlank({ pixels }: Picture): boolean {
  return pixels.every((level) => level === 0);
}

/** What a pixel that is not set looks like. */
export function blankWord({ background }: Picture): string {
  return background ? "clear" : "dark";
}

/** The result's main picture, unless there is nothing to draw. */
export function shownPicture({
  picture,
  pictureAtS,
  endS,
  meant,
  start,
  identity,
  symptom,
  glass,
}: CaptureResult): Captioned | undefined {
  if (start === "no-traffic" || picture.width === 0) return undefined;
  if (identity.chip === "unknown") return { caption: "A guess at the data", picture };
  if (pictureAtS < endS && !isBlank(picture)) return { caption: `As last lit, at ${formatTime(pictureAtS)}`, picture };
  if (meant) return { caption: "As shown", picture };
  // Someone who names a symptom has seen that the glass shows something else.
  return { caption: symptom && glass === "sound" ? "As sent" : "The glass at the end", picture };
}
