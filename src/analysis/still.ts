import { secondsAt, tickAt } from "../bus/timebase.ts";
import type { Picture } from "../controller/picture.ts";
import { type ReplayOptions, replay } from "../identify/replay.ts";
import { guessedPicture } from "../identify/unknown-chip.ts";
import { PanelWatch } from "../rules/observe/panel-watch.ts";
import { InputError } from "../support/input-error.ts";
import { formatTime } from "../support/units.ts";
import { type Plan, panelFor } from "./plan.ts";

export interface Still {
  glass: Picture;
  ram: Picture;
  atS: number;
  isLit: boolean;
  /** When the display last went dark, if it was ever lit. */
  wentDarkS?: number;
  hadTraffic: boolean;
}

/** The panel at one moment of the file's time axis, or at the capture's end. */
export async function stillAt(
  plan: Plan,
  atS: number | undefined,
  afterBatch?: ReplayOptions["afterBatch"],
): Promise<Still> {
  const { time, capture } = plan;
  const untilTick = atS === undefined ? undefined : tickAt(time, atS);
  if (untilTick !== undefined && untilTick < 0) {
    const cause = `${formatTime(atS ?? 0)} is before the capture, which starts at ${formatTime(time.originS)}`;
    throw new InputError({
      file: capture.name,
      place: "--at",
      cause,
      wayOut: "Times are on the file's own axis, as decode prints them.",
    });
  }
  const panel = panelFor(plan);
  const watch = new PanelWatch(panel);
  panel.observe(watch);
  const { endTick } = await replay(plan, panel, { untilTick, afterBatch });
  const tick = Math.min(untilTick ?? endTick, endTick);
  panel.end(tick);
  const guess = plan.choice.chip === "unknown" ? guessedPicture(plan.words) : undefined;
  if (guess?.width === 0) {
    throw new InputError({
      file: capture.name,
      cause: "the chip is unknown, and its data has no evident row length to draw it by",
      wayOut: 'Name the panel with --module. "panelscope check" says what the traffic resembles.',
    });
  }
  return {
    glass: guess ?? panel.picture(tick),
    ram: guess ?? panel.ramPicture(),
    atS: secondsAt(time, tick),
    isLit: panel.isLit || guess !== undefined,
    wentDarkS: watch.lastLit && secondsAt(time, watch.lastLit.tick),
    hadTraffic: panel.hadTraffic,
  };
}
