/** Where each pane goes. A large terminal shows all four views; a small one, the focused pane and those that explain it. */
import { sizeOfRam } from "../../controller/family.ts";
import { axisLength } from "../../controller/module.ts";
import { type PictureFit, type PictureShape, pictureFit, shapeOf } from "../../report/text/picture-lines.ts";
import { secondPicture, stillPicture } from "../pictures.ts";
import type { Session } from "../session.ts";
import { clamped, isTab, type Size, type ViewState } from "../state.ts";

export const SMALLEST: Size = { columns: 60, rows: 16 };

/** `report` holds the tabs, `meant` the second picture, and `status` what the panel is doing. */
export type Slot = "report" | "commands" | "waveform" | "panel" | "meant" | "status";

export interface Placed extends Size {
  slot: Slot;
  top: number;
}

/** A slot, or two parts: the first of `rows` above the second, or of `columns` to its left. */
type Split = Slot | { rows: number; parts: [Split, Split] } | { columns: number; parts: [Split, Split] };

export function isRoomy({ columns, rows }: Size): boolean {
  return columns >= 120 && rows >= 36;
}

/** The size of the picture that the panel's pane shows. */
export function shownShape(state: ViewState, session: Session): PictureShape {
  const { showing, cursor, rotation, terminal } = state;
  const { trace, result } = session;
  const { x, y } = trace.plan.bench.module;
  const other = stillPicture(state, session) ?? (showing === "meant" ? result.meant?.picture : undefined);
  const { width, height } =
    other ??
    (showing === "ram"
      ? sizeOfRam(trace.shown.at(cursor).chip.ram.layout)
      : { width: axisLength(x), height: axisLength(y) });
  const { isColour } = shapeOf(result.picture, terminal);
  return rotation % 180 === 0 ? { width, height, isColour } : { width: height, height: width, isColour };
}

const above = (rows: number, first: Split, second: Split): Split => ({ rows, parts: [first, second] });
const beside = (columns: number, first: Split, second: Split): Split => ({ columns, parts: [first, second] });

/** The box that a picture takes, within at most this much. It is wide enough for its title. */
function pictureBox(shape: PictureShape, columns: number, rows: number): PictureFit {
  const fit = pictureFit(shape, { columns: Math.floor(columns) - 2, rows: Math.floor(rows) - 2 });
  return { ...fit, columns: Math.max(34, fit.columns + 2), rows: fit.rows + 2 };
}

/** The rows of the waveform's box, with each wire `thickness` rows high: the lanes, a ruler, two for marks, the border. */
export function waveformRows({ lanes }: Session, thickness: number): number {
  return lanes.reduce((sum, { mask = 0 }) => sum + (mask > 0xff ? thickness : 1), 5);
}

/** Colour has no braille to fall back on, so it gets the whole height, and as much width as the lists can spare. */
function roomyColourSplit(shape: PictureShape, hasPair: boolean, wave: number, { columns, rows }: Size): Split {
  const lists = (height: number) => above(Math.ceil(height * 0.55), "report", "commands");
  const tall = pictureBox(shape, (columns - 60) / (hasPair ? 2 : 1), rows);
  const wide = pictureBox(shape, columns - 60, hasPair ? rows / 2 : rows);
  const right = above(rows - wave, lists(rows - wave), "waveform");
  if (hasPair && tall.factor <= wide.factor) return beside(tall.columns, "panel", beside(tall.columns, "meant", right));
  const second = hasPair ? "meant" : "status";
  const height = hasPair ? Math.floor(rows / 2) : wide.rows;
  return beside(wide.columns, rows - height >= 6 ? above(height, "panel", second) : "panel", right);
}

function roomySplit(state: ViewState, session: Session, { columns, rows }: Size): Split {
  const shape = shownShape(state, session);
  const thick = waveformRows(session, 2);
  const wave = thick <= rows * 0.36 ? thick : waveformRows(session, 1);
  const hasPair = secondPicture(state, session) !== undefined && state.showing === "shown";
  if (shape.isColour) return roomyColourSplit(shape, hasPair, wave, { columns, rows });
  const large = pictureBox(shape, columns - 28, rows - waveformRows(session, 1));
  const small = pictureBox(shape, columns - 54, rows);
  if (state.focus === "panel" && large.style === "half-blocks" && columns - large.columns < 80) {
    const top = beside(large.columns, "panel", "commands");
    return above(large.rows, top, beside(Math.floor(columns * 0.45), "report", "waveform"));
  }
  const box = columns - large.columns >= 80 && large.style === "half-blocks" ? large : brailleBox(shape, small);
  const lists = (height: number) => above(Math.ceil(height * 0.55), "report", "commands");
  if (hasPair && 2 * box.columns <= columns - 24 && 2 * box.rows > rows && box.rows + 14 <= rows) {
    const pair = beside(box.columns, "panel", beside(box.columns, "meant", "commands"));
    return above(box.rows, pair, beside(Math.floor(columns / 2), "report", "waveform"));
  }
  if (hasPair && 2 * box.rows > rows && state.focus !== "panel") {
    const half = pictureBox(shape, columns - 54, (rows - wave) / 2);
    const pair = above(Math.floor((rows - wave) / 2), "panel", "meant");
    return above(rows - wave, beside(half.columns, pair, lists(rows - wave)), "waveform");
  }
  const pictures = hasPair && 2 * box.rows <= rows ? 2 : 1;
  const left = (height: number): Split => {
    if (pictures === 2) return above(Math.floor(height / 2), "panel", "meant");
    return height - box.rows >= 6 ? above(box.rows, "panel", "status") : "panel";
  };
  const under = [wave, waveformRows(session, 1)].find((height) => pictures * box.rows + height <= rows);
  if (under) return above(rows - under, beside(box.columns, left(rows - under), lists(rows - under)), "waveform");
  return beside(box.columns, left(rows), above(rows - wave, lists(rows - wave), "waveform"));
}

/** Half blocks would leave the lists too little room. */
function brailleBox(shape: PictureShape, box: PictureFit): PictureFit {
  return box.style === "braille" ? box : pictureBox(shape, shape.width + 1, box.rows);
}

function compactPanelSplit(shape: PictureShape, hasPair: boolean, { columns, rows }: Size): Split {
  const box = pictureBox(shape, columns, rows);
  const spare = columns - box.columns;
  if (spare >= 40 && !hasPair) return beside(box.columns, "panel", above(Math.ceil(rows / 2), "report", "commands"));
  const side = hasPair && spare >= box.columns ? "meant" : "status";
  const top = spare >= 14 ? beside(side === "meant" ? Math.floor(columns / 2) : box.columns, "panel", side) : "panel";
  if (rows - box.rows < 3) return top;
  return above(box.rows, top, rows - box.rows >= 12 ? above(7, "report", "commands") : "report");
}

function compactSplit(state: ViewState, session: Session, room: Size): Split {
  const { columns, rows } = room;
  const shape = shownShape(state, session);
  const hasPair = secondPicture(state, session) !== undefined && state.showing === "shown";
  const { focus } = state;
  if (focus === "panel") return compactPanelSplit(shape, hasPair, room);
  if (focus === "registers") return above(rows - 5, "report", "commands");
  if (focus === "findings") {
    const thumb = pictureBox(shape, columns / 2, Math.max(rows / 2, hasPair ? rows - 9 : 0));
    const tall = pictureBox(shape, columns - 46, rows);
    if (tall.factor < thumb.factor && !hasPair) return beside(tall.columns, "panel", "report");
    const pictures = beside(hasPair ? Math.floor(columns / 2) : thumb.columns, "panel", hasPair ? "meant" : "commands");
    return above(Math.max(6, thumb.rows), pictures, "report");
  }
  const thick = waveformRows(session, 2);
  const wave = clamped(focus === "waveform" && thick <= rows - 6 ? thick : waveformRows(session, 1), 0, rows - 5);
  if (isTab(focus)) return rows - wave >= 11 ? above(rows - wave, "report", "waveform") : "report";
  const thumb = pictureBox(shape, columns / 2, rows - wave);
  const top =
    thumb.factor > (shape.isColour ? 24 : 6) || rows - wave < 7
      ? "commands"
      : beside(columns - thumb.columns, "commands", "panel");
  return above(rows - wave, top, "waveform");
}

function placed(split: Split, top: number, { columns, rows }: Size): Placed[] {
  if (typeof split === "string") return [{ slot: split, top, columns, rows }];
  const [first, second] = split.parts;
  if ("rows" in split) {
    return [
      ...placed(first, top, { columns, rows: split.rows }),
      ...placed(second, top + split.rows, { columns, rows: rows - split.rows }),
    ];
  }
  return [
    ...placed(first, top, { columns: split.columns, rows }),
    ...placed(second, top, { columns: columns - split.columns, rows }),
  ];
}

export function focusedSlot({ focus }: ViewState): Slot {
  return isTab(focus) ? "report" : focus;
}

/** The boxes between the header and the footer. Those that share a row come from left to right. */
export function layoutOf(state: ViewState, session: Session): Placed[] {
  const room = { columns: state.terminal.columns, rows: state.terminal.rows - 2 };
  if (state.maximised) return placed(focusedSlot(state), 0, room);
  return placed((isRoomy(state.terminal) ? roomySplit : compactSplit)(state, session, room), 0, room);
}

/** The room inside a slot's border. */
export function roomIn(slot: Slot, state: ViewState, session: Session): Size {
  const { columns, rows } = layoutOf(state, session).find((box) => box.slot === slot) ?? state.terminal;
  return { columns: columns - 2, rows: rows - 2 };
}
