import { paint } from "../../report/text/terminal.ts";
import { printable } from "../../support/words.ts";
import type { Session } from "../session.ts";
import type { Size, ViewState } from "../state.ts";
import { footerLines, headerLine } from "./bars.ts";
import { boxed, type Content } from "./box.ts";
import { commandsContent } from "./commands.ts";
import { dialogContent, dialogRoom } from "./dialog.ts";
import { focusedSlot, layoutOf, type Slot, SMALLEST } from "./layout.ts";
import { panelContent } from "./panel.ts";
import { reportContent } from "./report.ts";
import { statusContent } from "./status.ts";
import { type Canvas, cut, fitted, sliced, widthOf } from "./text.ts";
import { waveformContent } from "./waveform.ts";

const CONTENTS: Record<Slot, (canvas: Canvas) => Content> = {
  report: reportContent,
  commands: commandsContent,
  waveform: waveformContent,
  panel: (canvas) => panelContent(canvas, false),
  meant: (canvas) => panelContent(canvas, true),
  status: statusContent,
};

function centred(lines: readonly string[], { columns, rows }: Size): string[] {
  const top = Math.max(0, (rows - lines.length) >> 1);
  return Array.from({ length: rows }, (_, row) => {
    const line = lines[row - top] ?? "";
    return fitted(" ".repeat(Math.max(0, (columns - widthOf(line)) >> 1)) + line, columns);
  });
}

function withDialog(body: string[], screen: Canvas): string[] {
  const room = dialogRoom(screen);
  const content = dialogContent({ ...screen, ...room });
  if (!content) return body;
  const columns = room.columns + 2;
  // A sliver of the panes above and below the box would only be clutter.
  const rows = content.lines.length + 3 > room.rows ? room.rows : content.lines.length;
  const box = boxed({ ...screen, columns }, rows + 2, content, true);
  const [top, left] = [(body.length - box.length) >> 1, (screen.columns - columns) >> 1];
  return body.map((line, row) =>
    box[row - top] ? sliced(line, 0, left) + box[row - top] + sliced(line, left + columns, screen.columns) : line,
  );
}

/** The whole screen: `rows` lines of exactly `columns` columns. */
export function screenLines(state: ViewState, session: Session, colour: boolean): string[] {
  const { size } = state;
  if (size.columns < SMALLEST.columns || size.rows < SMALLEST.rows) {
    return centred([`The terminal is ${size.columns}x${size.rows}.`, "Make it 80x24, or", "press q to quit."], size);
  }
  const screen: Canvas = { ...size, colour, state, session };
  const body = new Array<string>(size.rows - 2).fill("");
  const hasBoxOver = state.dialog !== undefined && !("text" in state.dialog);
  for (const { slot, top, columns, rows } of layoutOf(state, session)) {
    const content = CONTENTS[slot]({ ...screen, columns: columns - 2, rows: rows - 2 });
    boxed({ columns, colour }, rows, content, slot === focusedSlot(state) && !hasBoxOver).forEach((line, row) => {
      body[top + row] += line;
    });
  }
  const footer = footerLines(screen).map((line) => fitted(line, size.columns));
  return [headerLine(screen), ...withDialog(body, screen)].slice(0, size.rows - footer.length).concat(footer);
}

/** A progress bar: on an empty screen, or in the footer of the screen that is `behind`. */
export function loadingScreen(name: string, share: number, size: Size, colour: boolean, behind?: string[]): string[] {
  const terminal = { ...size, colour };
  const width = Math.max(1, Math.min(40, size.columns - 30));
  const done = Math.round(Math.min(1, share) * width);
  const bar = paint(terminal, "█".repeat(done), "green") + paint(terminal, "░".repeat(width - done), "dim");
  const progress = `${bar} ${String(Math.floor(share * 100)).padStart(3)}%`;
  if (behind?.length === size.rows && widthOf(behind[0]) === size.columns) {
    return [...behind.slice(0, -1), fitted(` Checking again ${progress}`, size.columns)];
  }
  return centred(
    [cut(`Reading ${printable(name)}`, size.columns), "", progress, "", paint(terminal, "q quit", "dim")],
    size,
  );
}
