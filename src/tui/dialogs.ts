/** Keys while a prompt, a list to choose from or a page of text is open. */
import { secondsAt, tickAt } from "../bus/timebase.ts";
import { SYMPTOMS } from "../rules/symptoms.ts";
import { formatTime, parseSeconds, parseVolts } from "../support/units.ts";
import { movedTo } from "./moves.ts";
import { searched } from "./search.ts";
import { modulesMatching, type Session } from "./session.ts";
import { clamped, type Dialog, focused, refusing, type ViewState } from "./state.ts";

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
  if ("scroll" in dialog) {
    return step ? { ...state, dialog: { ...dialog, scroll: clamped(dialog.scroll + step, 0, mostScroll) } } : closed;
  }
  const { options, result } = session;
  const { filter } = dialog;
  const modules = modulesMatching(session, filter);
  const isTyped = key === "backspace" || [...key].length === 1;
  if (dialog.kind === "module" && (filter === undefined ? key === "/" : isTyped)) {
    return { ...state, dialog: { ...dialog, selected: 0, filter: filter === undefined ? "" : edited(filter, key) } };
  }
  // The list of symptoms ends with "none".
  const last = dialog.kind === "module" ? modules.length - 1 : SYMPTOMS.length;
  if (step) return { ...state, dialog: { ...dialog, selected: clamped(dialog.selected + step, 0, last) } };
  if (key !== "enter") return ["q", "M", "S"].includes(key) ? closed : state;
  if (dialog.kind === "symptom") {
    const symptom = SYMPTOMS.at(dialog.selected);
    return { ...focused(closed, "findings"), request: { kind: "analyze", options: { ...options, symptom } } };
  }
  const chosen = modules.at(dialog.selected);
  if (!chosen) return state;
  // A module of the user's own is named by its path.
  const module = chosen.id === result.module && options.module !== undefined ? options.module : chosen.id;
  return { ...closed, request: { kind: "analyze", options: { ...options, module } } };
}
