import type { TraceEntry } from "../../analysis/trace.ts";
import { paint, type Tone } from "../../report/text/terminal.ts";
import { grouped, hexBytes, printable } from "../../support/words.ts";
import { clamped } from "../state.ts";
import { type Content, titled } from "./box.ts";
import { type Canvas, fitted, listLine } from "./text.ts";

export function entryTones({ type, problem }: TraceEntry): Tone[] {
  if (problem) return ["red"];
  return type === "data" ? ["cyan"] : type === "pin" ? ["yellow"] : [];
}

function entryLine(canvas: Canvas, entry: TraceEntry): string {
  const time = canvas.columns >= 60 ? `${paint(canvas, entry.atS.toFixed(6), "dim")} ` : "";
  const sent = hexBytes(entry.bytes);
  const bytes = canvas.columns >= 40 ? `${fitted(sent, canvas.columns >= 60 ? 9 : 8)} ` : sent && `${sent} `;
  const flag = entry.problem ? paint(canvas, "!", "red", "bold") : " ";
  return flag + time + paint(canvas, bytes, "bold") + paint(canvas, printable(entry.text), ...entryTones(entry));
}

/** Only the lines in view are put into words. */
export function commandsContent(canvas: Canvas): Content {
  const { state, session, rows } = canvas;
  const { entries } = session.trace;
  const hasFocus = state.focus === "commands";
  const title = titled(canvas, "4", "Commands", hasFocus);
  if (entries.length === 0) return { title, lines: [" No byte reached the display."] };
  const first = clamped(state.entry - (rows >> 1), 0, entries.length - rows);
  const lines = Array.from({ length: Math.min(rows, entries.length - first) }, (_, row) =>
    listLine(canvas, entryLine(canvas, entries.worded(first + row)), first + row === state.entry, hasFocus),
  );
  const search = state.query && `/${printable(state.query)}`;
  return { title, lines, notes: [`${grouped(state.entry + 1)} of ${grouped(entries.length)}`, search] };
}
