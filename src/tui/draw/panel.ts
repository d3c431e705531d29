import { secondsAt } from "../../bus/timebase.ts";
import { UNWRITTEN } from "../../controller/picture.ts";
import { UNWRITTEN_CHARACTER } from "../../report/text/glyphs.ts";
import {
  type PictureFit,
  type PictureShape,
  pictureFit,
  pictureLines,
  scaleText,
  shapeOf,
} from "../../report/text/picture-lines.ts";
import { paint } from "../../report/text/terminal.ts";
import { formatTime } from "../../support/units.ts";
import { grouped, printable } from "../../support/words.ts";
import { secondPicture, sightOf } from "../pictures.ts";
import type { Session } from "../session.ts";
import type { Size, ViewState } from "../state.ts";
import { type Content, titled } from "./box.ts";
import { roomIn, shownShape } from "./layout.ts";
import type { Canvas } from "./text.ts";

/** Given the whole screen, a tall picture scrolls instead of shrinking. */
function fitIn(shape: PictureShape, room: Size, { maximised }: ViewState): PictureFit {
  const fit = pictureFit(shape, room);
  const rows = Math.ceil(shape.height / (shape.isColour ? 2 : 4));
  return maximised && fit.factor > 1 ? pictureFit(shape, { ...room, rows }) : fit;
}

export function mostPictureScroll(state: ViewState, session: Session): number {
  const room = roomIn("panel", state, session);
  return Math.max(0, fitIn(shownShape(state, session), room, state).rows - room.rows);
}

function frameNote({ state, session }: Canvas): string {
  const { frames } = session.trace;
  const done = frames.countUpTo(state.cursor);
  if (frames.length === 0) return "no frames";
  return `${state.playing ? "▶ " : ""}${done === 0 ? "before frame 1" : `frame ${grouped(done)}`} of ${grouped(frames.length)}`;
}

export function panelContent(canvas: Canvas, isSecond: boolean): Content {
  const { state, session } = canvas;
  const showing = isSecond ? "meant" : state.showing;
  const sight = sightOf(state, session, showing);
  const { picture, marked } = sight;
  const fit = fitIn(shapeOf(picture, canvas), canvas, state);
  const drawn = pictureLines(canvas, picture, fit, marked);
  const scroll = Math.min(state.pictureScroll, Math.max(0, drawn.length - canvas.rows));
  const margin = " ".repeat(Math.max(0, (canvas.columns - fit.columns) >> 1));
  const padding = new Array<string>(Math.max(0, (canvas.rows - fit.rows) >> 1)).fill("");
  const lines =
    picture.width === 0 ? [" The chip is unknown."] : [...padding, ...drawn.slice(scroll).map((line) => margin + line)];

  const meant = secondPicture(state, session);
  const shown = session.result.identity.chip === "unknown" ? "A guess at the data" : meant ? "As shown" : "Panel";
  const name = { shown, meant: printable(meant?.caption ?? ""), ram: "RAM" }[showing];
  const scale = fit.factor > 1 ? paint(canvas, ` ${scaleText(fit)}`, "dim") : "";
  if (isSecond)
    return {
      title: name,
      lines,
      notes: [
        state.lookAlike === undefined ? "" : `a: ${state.lookAlike + 1} of ${session.result.lookAlikes.length}`,
        scale.trim() && paint(canvas, scaleText(fit), "dim"),
      ],
    };
  const off = sight.isLit ? "" : paint(canvas, " display off", "yellow");
  return {
    title: titled(canvas, "6", name, state.focus === "panel") + scale + off,
    lines,
    notes: [
      frameNote(canvas),
      drawn.length > canvas.rows ? "↑↓ scroll" : "",
      formatTime(secondsAt(session.time, state.cursor)),
      picture.pixels.includes(UNWRITTEN) ? `${UNWRITTEN_CHARACTER} never written` : "",
      state.rotation ? `turned ${state.rotation}°` : "",
    ],
  };
}
