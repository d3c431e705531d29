import { paint } from "../../report/text/terminal.ts";
import { printable } from "../../support/words.ts";
import type { Session } from "../session.ts";
import type { Screen, Size, ViewState } from "../state.ts";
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
export function screenLines(state: ViewState, session: Session): string[] {
  const { terminal } = state;
  if (terminal.columns < SMALLEST.columns || terminal.rows < SMALLEST.rows) {
    return centred(
      [`The terminal is ${terminal.columns}x${terminal.rows}.`, "Make it 80x24, or", "press q to quit."],
      terminal,
    );
  }
  const screen: Canvas = { ...terminal, state, session };
  const body = new Array<string>(terminal.rows - 2).fill("");
  const hasBoxOver = state.dialog !== undefined && !("text" in state.dialog);
  for (const { slot, top, columns, rows } of layoutOf(state, session)) {
    const content = CONTENTS[slot]({ ...screen, columns: columns - 2, rows: rows - 2 });
    boxed({ ...screen, columns }, rows, content, slot === focusedSlot(state) && !hasBoxOver).forEach((line, row) => {
      body[top + row] += line;
    });
  }
  const footer = footerLines(screen).map((line) => fitted(line, terminal.columns));
  return [headerLine(screen), ...withDialog(body, screen)].slice(0, terminal.rows - footer.length).concat(footer);
}

/** A progress bar: on an empty screen, or in the footer of the screen that is `behind`. */
export function loadingScreen(name: string, share: number, terminal: Screen, behind?: string[]): string[] {
  const width = Math.max(1, Math.min(40, terminal.columns - 30));
  const done = Math.round(Math.min(1, share) * width);
  const bar = paint(terminal, "█".repeat(done), "green") + paint(terminal, "░".repeat(width - done), "dim");
  const progress = `${bar} ${String(Math.floor(share * 100)).padStart(3)}%`;
  if (behind?.length === terminal.rows && widthOf(behind[0]) === terminal.columns) {
    return [...behind.slice(0, -1), fitted(` Checking again ${progress}`, terminal.columns)];
  }
  return centred(
    [cut(`Reading ${printable(name)}`, terminal.columns), "", progress, "", paint(terminal, "q quit", "dim")],
    terminal,
  );
}
