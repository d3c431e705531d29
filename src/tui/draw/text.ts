/** Lines with colour codes in them: their width, cutting them, and the few styles that the report has no use for. */
import { paint, type Terminal, type Tone } from "../../report/text/terminal.ts";
import type { Session } from "../session.ts";
import type { ViewState } from "../state.ts";

/** All that a pane is drawn from. `columns` and `rows` are the room inside its border. */
export interface Canvas extends Terminal {
  rows: number;
  state: ViewState;
  session: Session;
}

const ESCAPE = "\x1b";
const RESET = `${ESCAPE}[0m`;
const CODES = new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g");
const PIECES = new RegExp(`${ESCAPE}\\[[\\d;]*m|.`, "gsu");
/** Only a name from outside brings characters that are not one column wide. */
const UNUSUAL = /[^\0-\u02ff\u2010-\u2027\u2190-\u22ff\u2500-\u25fc\u2800-\u28ff]/;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}]/u;

function columnsOf(character: string): number {
  if (!UNUSUAL.test(character)) return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
}

export function plain(line: string): string {
  return line.replace(CODES, "");
}

export function widthOf(line: string): number {
  const text = plain(line);
  return UNUSUAL.test(text) ? [...text].reduce((sum, character) => sum + columnsOf(character), 0) : text.length;
}

/** The columns from `from` up to `to`, with their styles. */
export function sliced(line: string, from: number, to: number): string {
  let [kept, column] = ["", 0];
  for (const piece of line.match(PIECES) ?? []) {
    if (piece.startsWith(ESCAPE)) {
      if (column < to) kept += piece;
      continue;
    }
    const end = column + columnsOf(piece);
    // Half a wide character becomes a space.
    kept += column >= from && end <= to ? piece : " ".repeat(Math.max(0, Math.min(end, to) - Math.max(column, from)));
    column = end;
  }
  return kept.includes(ESCAPE) ? kept + RESET : kept;
}

export function cut(line: string, width: number): string {
  return widthOf(line) <= width ? line : width < 1 ? "" : `${sliced(line, 0, width - 1)}…`;
}

/** Exactly `width` columns. */
export function fitted(line: string, width: number): string {
  const spare = width - widthOf(line);
  return spare >= 0 ? line + " ".repeat(spare) : cut(line, width);
}

/** Reverse video is no colour, so it also shows the selection under NO_COLOR. */
export function reversed(terminal: Terminal, text: string, ...tones: Tone[]): string {
  return `${ESCAPE}[7m${paint(terminal, plain(text), ...tones)}${RESET}`;
}

/** On grey, which leaves the text its own colour. */
export function shaded(terminal: Terminal, text: string): string {
  return terminal.colour ? `${ESCAPE}[48;5;240m${text}${RESET}` : reversed(terminal, text);
}

/** A line of a list, with a pointer if it is the chosen one, and a bar if its pane has the focus too. */
export function listLine(canvas: Canvas, line: string, isChosen: boolean, hasFocus: boolean): string {
  if (!isChosen) return ` ${line}`;
  return hasFocus ? reversed(canvas, fitted(`▸${line}`, canvas.columns)) : `${paint(canvas, "▸", "bold")}${line}`;
}

/** As many of `parts` as fit, from the first. */
export function joinedWithin(parts: readonly string[], separator: string, width: number): string {
  return parts.reduce((line, part) => {
    const longer = line === "" ? part : line + separator + part;
    return part !== "" && widthOf(longer) <= width ? longer : line;
  }, "");
}
