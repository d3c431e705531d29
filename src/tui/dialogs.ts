/** Keys while a prompt, a list to choose from or a page of text is open. */
import { secondsAt, tickAt } from "../bus/timebase.ts";
import { formatTime, parseSeconds, parseVolts } from "../support/units.ts";
import { movedTo } from "./moves.ts";
import { searched } from "./search.ts";
import type { Session } from "./session.ts";
import { clamped, type Dialog, refusing, type ViewState } from "./state.ts";

const FAR = 1e9;

/** How far each key moves in a list. */
export const LIST_STEPS: Record<string, number | undefined> = {
  down: 1,
  j: 1,
  up: -1,
  k: -1,
  pagedown: 10,
  "ctrl-d": 10,
  pageup: -10,
  "ctrl-u": -10,
  G: FAR,
  end: FAR,
  g: -FAR,
  home: -FAR,
};

function answered(state: ViewState, session: Session, kind: Dialog["kind"], text: string): ViewState {
  if (kind === "search") return searched({ ...state, query: text || state.query }, session, 1);
  if (text === "") return state;
  if (kind === "vdd") {
    const vdd = parseVolts(text);
    if (vdd === undefined || vdd <= 0) return refusing(state, `"${text}" is no voltage. Write volts, such as 3.3.`);
    return { ...state, request: { kind: "analyze", options: { ...session.options, vdd } } };
  }
  const typed = parseSeconds(text.replace(/^@|(?<=^[+-])\s+/, ""));
  const { startS, endS } = session.result;
  if (typed === undefined)
    return refusing(state, `"${text}" is no time. Write one such as 1.25s, or a step such as +10us.`);
  const seconds = typed + (/^[+-]/.test(text) ? secondsAt(session.time, state.cursor) : 0);
  const moved = movedTo(state, session, tickAt(session.time, seconds));
  const isWithin = seconds >= startS && seconds <= endS;
  return isWithin ? moved : refusing(moved, `The capture runs from ${formatTime(startS)} to ${formatTime(endS)}`);
}

function edited(text: string, key: string): string {
  if (key === "backspace") return [...text].slice(0, -1).join("");
  if (key === "ctrl-u") return "";
  return [...key].length === 1 ? text + key : text;
}

/** `mostScroll` is how far a page of text can be scrolled. */
export function pressedInDialog(
  state: ViewState,
  session: Session,
  dialog: Dialog,
  key: string,
  mostScroll: number,
): ViewState {
  const closed = { ...state, dialog: undefined };
  if (key === "escape") return closed;
  if ("text" in dialog) {
    if (key === "enter") return answered(closed, session, dialog.kind, dialog.text.trim());
    return { ...state, dialog: { ...dialog, text: edited(dialog.text, key) } };
  }
  const step = LIST_STEPS[key];
  if (dialog.kind !== "module") {
    return step ? { ...state, dialog: { ...dialog, scroll: clamped(dialog.scroll + step, 0, mostScroll) } } : closed;
  }
  const { modules, options, result } = session;
  if (step)
    return { ...state, dialog: { ...dialog, selected: clamped(dialog.selected + step, 0, modules.length - 1) } };
  if (key !== "enter") return key === "q" || key === "M" ? closed : state;
  const chosen = modules[dialog.selected];
  // A module of the user's own is named by its path.
  const module = chosen === session.trace.plan.bench.module ? (options.module ?? result.module) : chosen.id;
  return { ...closed, request: { kind: "analyze", options: { ...options, module } } };
}
