import { ROTATIONS } from "../controller/picture.ts";
import { SYMPTOMS } from "../rules/symptoms.ts";
import { LIST_STEPS, pressedInDialog } from "./dialogs.ts";
import { mostDialogScroll } from "./draw/dialog.ts";
import { isRoomy, layoutOf } from "./draw/layout.ts";
import { mostPictureScroll } from "./draw/panel.ts";
import { mostRegisterScroll } from "./draw/registers.ts";
import { byFinding, toSelected, withoutReading } from "./jumps.ts";
import {
  byEdge,
  byEntries,
  byFrame,
  byStep,
  byWord,
  movedTo,
  panned,
  toFrame,
  togglePlay,
  toggleWhole,
  zoomed,
} from "./moves.ts";
import { byOccurrence } from "./occurrences.ts";
import { secondPicture } from "./pictures.ts";
import { searched } from "./search.ts";
import type { Session } from "./session.ts";
import { clamped, type Dialog, type Direction, focused, isTab, PANES, saying, type ViewState } from "./state.ts";

type Action = (state: ViewState, session: Session) => ViewState;

function byPane(state: ViewState, direction: Direction): ViewState {
  const at = PANES.indexOf(state.focus === "registers" ? "power" : state.focus);
  return focused(state, PANES[(at + direction + PANES.length) % PANES.length]);
}

/** Up and down, in whichever pane has the focus. */
function byLines(state: ViewState, session: Session, count: number): ViewState {
  const { focus } = state;
  const toAnEnd = Math.abs(count) > 1000;
  if (isTab(focus)) {
    const { result, steps } = session;
    const lists = { findings: result.findings, timing: result.timing, power: steps };
    const last = focus === "registers" ? mostRegisterScroll(state, session) : lists[focus].length - 1;
    return { ...state, selected: { ...state.selected, [focus]: clamped(state.selected[focus] + count, 0, last) } };
  }
  if (focus === "waveform") {
    if (toAnEnd) return toEnd(state, session, count > 0 ? 1 : -1);
    if (Math.abs(count) > 1) return panned(state, session, count > 0 ? 1 : -1);
    return { ...state, lane: clamped(state.lane + count, 0, session.lanes.length - 1) };
  }
  if (focus === "commands") return byEntries(state, session, count);
  const most = mostPictureScroll(state, session);
  if (most > 0) return { ...state, pictureScroll: clamped(Math.min(state.pictureScroll, most) + 2 * count, 0, most) };
  if (Math.abs(count) === 1) return byEntries(state, session, count);
  return toFrame(state, session, session.trace.frames.countUpTo(state.cursor) - 1 + count);
}

/** The first or last edge. */
function toEnd(state: ViewState, session: Session, direction: Direction): ViewState {
  const end = direction > 0 ? session.endTick : 0;
  return movedTo(state, session, session.trace.edges.next(end + direction, direction > 0 ? -1 : 1) ?? end);
}

function sideways(direction: Direction): Action {
  return (state, session) => {
    // Beside the findings it is the picture that is in view, and not always the waveform.
    const move =
      state.focus === "panel" || state.focus === "findings" ? byFrame : state.focus === "commands" ? byWord : byStep;
    return move(state, session, direction);
  };
}

/** On a small screen, a key that acts on a pane brings that pane into view. */
function showing(pane: "panel" | "waveform", action: Action): Action {
  return (state, session) => {
    const hasWaveform = state.focus !== "panel" && state.focus !== "findings" && state.focus !== "registers";
    const inView = !state.maximised && (isRoomy(state.terminal) || (pane === "waveform" && hasWaveform));
    return action(inView ? state : focused(state, pane), session);
  };
}

function opening(dialog: Dialog): Action {
  return (state) => ({ ...state, dialog });
}

function nextPicture(state: ViewState, session: Session): ViewState {
  const next = { shown: secondPicture(state, session) ? "meant" : "ram", meant: "ram", ram: "shown" } as const;
  return { ...state, showing: next[state.showing] };
}

/** Beside the picture as shown where there is room, and else in its place. After the last, none. */
function nextLookAlike(state: ViewState, session: Session): ViewState {
  const { lookAlikes } = session.result;
  if (lookAlikes.length === 0) return saying(state, "No panel that is taken for this one would show another picture");
  const lookAlike = (state.lookAlike ?? -1) + 1;
  if (lookAlike === lookAlikes.length) return { ...state, lookAlike: undefined, showing: "shown" };
  const beside: ViewState = { ...state, lookAlike, showing: "shown" };
  const fits = layoutOf(beside, session).some(({ slot }) => slot === "meant");
  const { caption, module, symptom } = lookAlikes[lookAlike];
  return saying(fits ? beside : { ...beside, showing: "meant" }, `${caption}: ${symptom} (${module})`);
}

function toggleMarker(state: ViewState): ViewState {
  if (state.marker === state.cursor) return { ...withoutReading(state), marker: undefined };
  return saying({ ...withoutReading(state), marker: state.cursor }, "Marker set: move the cursor to measure from here");
}

function back(state: ViewState): ViewState {
  if (state.maximised) return { ...state, maximised: false };
  if (state.cameFrom) return { ...focused(state, state.cameFrom), cameFrom: undefined };
  return { ...state, marker: undefined, reading: undefined };
}

const ACTIONS: Record<string, Action | undefined> = {
  ...Object.fromEntries(PANES.map((pane, at) => [String(at + 1), (state: ViewState) => focused(state, pane)])),
  tab: (state) => byPane(state, 1),
  "shift-tab": (state) => byPane(state, -1),
  r: (state) => focused(state, state.focus === "registers" ? (state.cameFrom ?? "findings") : "registers"),
  z: (state) => ({ ...state, maximised: !state.maximised }),
  escape: back,
  enter: (state, session) =>
    state.focus === "panel" ? { ...state, maximised: !state.maximised } : toSelected(state, session),

  right: sideways(1),
  left: sideways(-1),
  L: showing("waveform", (state, session) => panned(state, session, 1)),
  H: showing("waveform", (state, session) => panned(state, session, -1)),
  c: (state, session) => byEntries(state, session, 1),
  C: (state, session) => byEntries(state, session, -1),
  "]": showing("panel", (state, session) => byFrame(state, session, 1)),
  "[": showing("panel", (state, session) => byFrame(state, session, -1)),
  f: (state, session) => byFinding(state, session, 1),
  F: (state, session) => byFinding(state, session, -1),
  ".": (state, session) => byOccurrence(state, session, 1),
  ",": (state, session) => byOccurrence(state, session, -1),
  w: showing("waveform", (state, session) => byEdge(state, session, 1)),
  b: showing("waveform", (state, session) => byEdge(state, session, -1)),
  e: showing("waveform", (state, session) => byEdge(state, session, 1, true)),
  "0": (state, session) => toEnd(state, session, -1),
  $: (state, session) => toEnd(state, session, 1),
  ":": opening({ kind: "time", text: "" }),
  "/": (state) => ({ ...focused(state, "commands"), dialog: { kind: "search", text: "" } }),
  n: (state, session) => searched(state, session, 1),
  N: (state, session) => searched(state, session, -1),

  "+": showing("waveform", (state, session) => zoomed(state, session, 0.5)),
  "-": showing("waveform", (state, session) => zoomed(state, session, 2)),
  "=": showing("waveform", toggleWhole),
  m: showing("waveform", toggleMarker),

  " ": showing("panel", togglePlay),
  p: showing("panel", nextPicture),
  a: showing("panel", nextLookAlike),
  o: (state) => ({ ...state, rotation: ROTATIONS[(ROTATIONS.indexOf(state.rotation) + 1) % ROTATIONS.length] }),
  s: (state) => ({ ...state, request: { kind: "save" } }),

  M: (state, { modules, trace }) => ({
    ...state,
    dialog: {
      kind: "module",
      selected: Math.max(
        0,
        modules.findIndex(({ id }) => id === trace.plan.bench.module.id),
      ),
    },
  }),
  S: (state, { options: { symptom } }) => ({
    ...state,
    dialog: { kind: "symptom", selected: symptom ? SYMPTOMS.indexOf(symptom) : 0 },
  }),
  V: opening({ kind: "vdd", text: "" }),
  i: opening({ kind: "about", scroll: 0 }),
  "?": opening({ kind: "help", scroll: 0 }),
  q: (state) => ({ ...state, request: { kind: "quit" } }),
};

const SAME_AS: Record<string, string | undefined> = { l: "right", h: "left", "shift-right": "L", "shift-left": "H" };

/** The state after a key: a character, or a name such as `enter`, `shift-tab` or `ctrl-d`. */
export function pressed(before: ViewState, session: Session, key: string): ViewState {
  // Any key stops a search, and any but those that change how the picture is shown stops the play.
  const playing = before.playing && [" ", "p", "o", "z"].includes(key);
  const state = { ...before, playing, message: undefined, request: undefined, searching: undefined };
  if (state.dialog) return pressedInDialog(state, session, state.dialog, key, mostDialogScroll(state, session));
  const lines = LIST_STEPS[key];
  if (lines) return byLines(state, session, lines);
  return ACTIONS[SAME_AS[key] ?? key]?.(state, session) ?? state;
}
