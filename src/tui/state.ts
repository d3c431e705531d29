import { countFindings } from "../analysis/result.ts";
import { isParallel } from "../bus/roles.ts";
import type { Rotation } from "../controller/picture.ts";
import type { CheckChoices } from "../project/settings.ts";
import type { Terminal } from "../report/text/terminal.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import type { Session } from "./session.ts";

/** In the order of their number keys. */
export const PANES = ["findings", "timing", "power", "commands", "waveform", "panel"] as const;
/** These share one place on the screen. */
export const TABS = ["findings", "timing", "power", "registers"] as const;
export type Tab = (typeof TABS)[number];
export type Pane = (typeof PANES)[number] | Tab;
export type Direction = 1 | -1;

export interface Size {
  columns: number;
  rows: number;
}

/** The terminal that the viewer fills. */
export type Screen = Terminal & Size;

export type Dialog =
  | { kind: "help" | "about"; scroll: number }
  | { kind: "module" | "symptom"; selected: number; filter?: string }
  | { kind: "search" | "time" | "vdd"; text: string };

/** What a key asks of the world outside the state. */
export type Request = { kind: "quit" | "save" } | { kind: "analyze"; options: CheckChoices };

export interface ViewState {
  terminal: Screen;
  focus: Pane;
  /** Where Esc leads. */
  cameFrom?: Pane;
  maximised: boolean;
  tab: Tab;
  selected: Record<Tab, number>;

  /** The tick that every pane shows. */
  cursor: number;
  /** The line of the decode at the cursor, which its tick alone does not settle where several end together. */
  entry: number;
  /** The ticks that the waveform shows. */
  window: { start: number; span: number };
  lane: number;
  marker?: number;
  /** A reading that is drawn against its limit. */
  reading?: TimingRow;

  showing: "shown" | "meant" | "ram";
  /** The look-alike that takes the place of the picture as meant. */
  lookAlike?: number;
  /** The cursor stands on a finished frame, which is shown without the highlight. */
  onFrame: boolean;
  rotation: Rotation;
  /** Lines of a picture that is taller than its pane. */
  pictureScroll: number;
  playing: boolean;

  query: string;
  /** A search that goes on between keys: the entry it has reached, and how many are left. */
  searching?: { at: number; left: number; direction: Direction };
  dialog?: Dialog;
  /** Shown in the footer until the next key. */
  message?: { text: string; isProblem?: boolean };
  request?: Request;
}

export function isTab(pane: Pane): pane is Tab {
  return TABS.some((tab) => tab === pane);
}

export function focused(state: ViewState, focus: Pane): ViewState {
  if (focus === state.focus) return state;
  return { ...state, focus, cameFrom: state.focus, tab: isTab(focus) ? focus : state.tab };
}

export function saying(state: ViewState, text: string): ViewState {
  return { ...state, message: { text } };
}

export function refusing(state: ViewState, text: string): ViewState {
  return { ...state, message: { text, isProblem: true } };
}

export function clamped(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Ticks across the waveform at which single bits can be read. */
export function readableSpan({ result, time, trace, endTick }: Session, size: Size): number {
  // On a wide terminal the waveform may have only half the width.
  const columns = Math.min(size.columns, 110) - 11;
  const { clockHz } = result.traffic;
  const parallel = isParallel(result.bus);
  if (clockHz !== null) return columns / (parallel ? 8 : 4) / (clockHz * time.tickSeconds);
  const { ends } = trace.bytes;
  const gaps = Array.from({ length: clamped(ends.length - 1, 0, 999) }, (_, at) => ends.at(at + 1) - ends.at(at));
  const byte = gaps.sort((a, b) => a - b)[gaps.length >> 1] || endTick / 4 || 1;
  return (byte * columns) / (parallel || trace.edges.length === 0 ? 8 : 32);
}

/** Each list starts on its first fault. */
function firstFaults({ result: { timing }, steps }: Session): ViewState["selected"] {
  const rows = ["fail", "inconclusive"].map((wanted) => timing.findIndex(({ status }) => status === wanted));
  const power = Math.max(
    0,
    steps.findIndex(({ step }) => step.status === "broken"),
  );
  return { findings: 0, timing: rows.find((row) => row >= 0) ?? 0, power, registers: 0 };
}

/** A look-alike is put beside the picture unasked only if it explains the symptom. */
function firstLookAlike({ result: { meant, findings, lookAlikes } }: Session): number | undefined {
  const explains = findings.some(({ rule, explains }) => explains && rule === "panel/look-alike");
  return explains && !meant && lookAlikes.length > 0 ? 0 : undefined;
}

/** Opens on the picture that `check` prints: with the findings if one is an error or a symptom is given, or else with the panel. */
export function initialState(session: Session, terminal: Screen): ViewState {
  const { frames, lastLitFrame, entries, edges } = session.trace;
  const cursor = lastLitFrame ?? (frames.length > 0 ? frames.at(frames.length - 1) : (edges.next(0, 1) ?? 0));
  const span = readableSpan(session, terminal);
  return {
    terminal,
    focus: countFindings(session.result.findings).error > 0 || session.result.symptom ? "findings" : "panel",
    maximised: false,
    tab: "findings",
    selected: firstFaults(session),
    cursor,
    entry: entries.indexAt(cursor),
    window: { start: Math.max(0, cursor - span * 0.75), span },
    lane: 0,
    showing: "shown",
    lookAlike: firstLookAlike(session),
    onFrame: true,
    rotation: 0,
    pictureScroll: 0,
    playing: false,
    query: "",
  };
}

/** The same place in another analysis of the same capture. */
export function carriedOver(state: ViewState, session: Session): ViewState {
  return {
    ...state,
    selected: firstFaults(session),
    entry: session.trace.entries.indexAt(state.cursor),
    lane: Math.min(state.lane, session.lanes.length - 1),
    reading: session.result.timing.find(
      ({ interval, bound }) => interval === state.reading?.interval && bound === state.reading.bound,
    ),
    lookAlike: firstLookAlike(session),
    showing: state.showing === "meant" && !session.result.meant ? "shown" : state.showing,
  };
}
