import type { TraceEntry } from "../../analysis/trace.ts";
import { paint, type Tone } from "../../report/text/terminal.ts";
import { grouped, hex, hexBytes, printable } from "../../support/words.ts";
import { clamped } from "../state.ts";
import { type Content, titled } from "./box.ts";
import { type Canvas, fitted, listLine, reversed } from "./text.ts";

export function entryTones({ type, problem }: TraceEntry): Tone[] {
  if (problem) return ["red"];
  return type === "data" ? ["cyan"] : type === "pin" ? ["yellow"] : [];
}

function entryLine(canvas: Canvas, index: number): string {
  const { trace } = canvas.session;
  const entry = trace.entries.worded(index);
  const [first, end] = trace.dataOf(index);
  const time = canvas.columns >= 60 ? `${paint(canvas, entry.atS.toFixed(6), "dim")} ` : "";
  const sent = hexBytes(end > first ? trace.valuesOf(first, Math.min(end, first + 4)) : entry.bytes);
  const bytes =
    canvas.columns >= 40
      ? `${fitted(sent.length > 8 ? `${sent.slice(0, 5)} …` : sent, canvas.columns >= 60 ? 9 : 8)} `
      : entry.bytes.length > 0
        ? `${sent} `
        : "";
  const flag = entry.problem ? paint(canvas, "!", "red", "bold") : " ";
  return flag + time + paint(canvas, bytes, "bold") + paint(canvas, printable(entry.text), ...entryTones(entry));
}

/** The bytes of the run at the cursor, in at most `rows` lines around the one that the cursor is on. */
function dumpLines(canvas: Canvas, rows: number): string[] {
  const { state, session, columns } = canvas;
  const { trace } = session;
  const [first, end] = trace.dataOf(state.entry);
  const across = [32, 16, 8].find((count) => 3 * count + 10 <= columns) ?? 4;
  const chosen = clamped(trace.words.indexAt(state.cursor), first, end - 1) - first;
  const count = Math.ceil((end - first) / across);
  const top = clamped(Math.floor(chosen / across) - (rows >> 1), 0, count - rows);
  return Array.from({ length: Math.min(rows, count) }, (_, row) => {
    const from = (top + row) * across;
    const values = trace.valuesOf(first + from, Math.min(end, first + from + across));
    const cells = values.map((value, at) => (from + at === chosen ? reversed(canvas, hex(value)) : hex(value)));
    return `${paint(canvas, `+${from}`.padStart(8), "dim")}  ${cells.join(" ")}`;
  });
}

/** Only the lines in view are put into words. */
export function commandsContent(canvas: Canvas): Content {
  const { state, session, rows } = canvas;
  const { entries } = session.trace;
  const hasFocus = state.focus === "commands";
  const title = titled(canvas, "4", "Commands", hasFocus);
  if (entries.length === 0) return { title, lines: [" No byte reached the display."] };
  const dump = hasFocus ? dumpLines(canvas, clamped(rows >> 1, 0, 16)) : [];
  const listed = rows - dump.length;
  const first = clamped(state.entry - (listed >> 1), 0, entries.length - listed);
  const lines = Array.from({ length: Math.min(listed, entries.length - first) }, (_, row) => first + row).flatMap(
    (index) => [
      listLine(canvas, entryLine(canvas, index), index === state.entry, hasFocus),
      ...(index === state.entry ? dump : []),
    ],
  );
  const search = state.query && `/${printable(state.query)}`;
  return { title, lines, notes: [`${grouped(state.entry + 1)} of ${grouped(entries.length)}`, search] };
}
