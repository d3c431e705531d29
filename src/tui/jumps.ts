/** From a finding, a timing row or a power step to its place in the waveform. */
import { intervalRoles } from "../bus/intervals.ts";
import { maskOf } from "../bus/roles.ts";
import { tickAt } from "../bus/timebase.ts";
import type { Finding } from "../rules/finding.ts";
import type { PowerStep } from "../rules/power/step.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import { movedTo, windowed } from "./moves.ts";
import type { Session } from "./session.ts";
import { type Direction, focused, readableSpan, saying, type ViewState } from "./state.ts";

/** A row's worst reading in ticks, and how long its limit is on the same scale. */
export function worstOf(row: TimingRow, { time }: Session): { from: number; to: number; limit: number } | undefined {
  const place = row.mean ?? row.places.at(0);
  if (!place) return undefined;
  const limitS = row.unit === "kHz" ? 1e-3 / row.limit : row.limit * 1e-9;
  const limit = (limitS * (row.mean?.periods ?? 1)) / time.tickSeconds;
  return { from: tickAt(time, place.fromS), to: tickAt(time, place.toS), limit };
}

export function toTimingRow(state: ViewState, session: Session, row: TimingRow): ViewState {
  const worst = worstOf(row, session);
  if (!worst) return saying(state, `${row.symbol} was not measured${row.reason ? `: ${row.reason}` : ""}`);
  const length = Math.max(worst.to - worst.from, worst.limit) || readableSpan(session, state.terminal) / 32;
  const lines = maskOf(intervalRoles(row.interval, session.result.bus).slice(-1));
  const lane = Math.max(
    0,
    session.lanes.findIndex(({ mask = 0 }) => mask & lines),
  );
  // The bars start a quarter of the way in, which leaves room for their labels on the right.
  const moved = windowed(movedTo(state, session, worst.to), worst.from + length, length * 4);
  return { ...moved, marker: worst.from, reading: row, lane };
}

/** A marker that was set for a reading goes with it. */
export function withoutReading(state: ViewState): ViewState {
  return state.reading ? { ...state, reading: undefined, marker: undefined } : state;
}

export function toMoment(state: ViewState, session: Session, tick: number): ViewState {
  return windowed(movedTo(withoutReading(state), session, tick), tick, readableSpan(session, state.terminal));
}

function toStep(state: ViewState, session: Session, { label, atS, untilS, detail }: PowerStep): ViewState {
  if (atS === null) return saying(state, `${label} was not observed${detail && `: ${detail}`}`);
  const from = tickAt(session.time, atS);
  if (untilS === undefined || untilS === atS) return toMoment(state, session, from);
  const to = tickAt(session.time, untilS);
  const moved = windowed(movedTo(withoutReading(state), session, to), (from + to) / 2, (to - from) * 2);
  return { ...moved, marker: from };
}

/** The row that a timing finding is about. Two rows can share a symbol, and the chip's own limits have no row. */
export function rowOf({ rule, atS }: Finding, { result }: Session): TimingRow | undefined {
  const there = result.timing.filter(({ mean, worstAtS }) => (mean?.fromS ?? worstAtS) === atS);
  return there.find(({ symbol, status }) => rule === `timing/${symbol}` && status === "fail");
}

function toFinding(state: ViewState, session: Session, index: number): ViewState {
  const finding = session.result.findings.at(index);
  if (!finding) return saying(state, "There are no findings");
  const chosen = { ...state, selected: { ...state.selected, findings: index } };
  const row = rowOf(finding, session);
  if (row) return toTimingRow(chosen, session, row);
  const wait = session.steps.find(({ step }) => step.rule === finding.rule && step.untilS !== undefined);
  return wait ? toStep(chosen, session, wait.step) : toMoment(chosen, session, tickAt(session.time, finding.atS));
}

/** The selected finding comes first, unless the cursor is there already. */
export function byFinding(state: ViewState, session: Session, direction: Direction): ViewState {
  const { findings } = session.result;
  if (findings.length === 0) return saying(state, "There are no findings");
  const isThere = toFinding(state, session, state.selected.findings).cursor === state.cursor;
  const index =
    (state.selected.findings + (isThere || direction < 0 ? direction : 0) + findings.length) % findings.length;
  const { severity, rule, message, count } = findings[index];
  const more = count > 1 ? " (. and , step through it)" : "";
  return saying({ ...toFinding(state, session, index), tab: "findings" }, `${severity} ${rule}${more}: ${message}`);
}

/** What Enter does in a list. Where there is no place to go to, a message says why and the focus stays. */
export function toSelected(state: ViewState, session: Session): ViewState {
  const { focus, selected } = state;
  const row = session.result.timing.at(selected.timing);
  const step = session.steps.at(selected.power)?.step;
  let moved = state;
  if (focus === "findings") moved = toFinding(state, session, selected.findings);
  else if (focus === "timing" && row) moved = toTimingRow(state, session, row);
  else if (focus === "power" && step) moved = toStep(state, session, step);
  else if (focus === "commands" && state.entry >= 0) {
    const { entries } = session.trace;
    const [from, to] = [entries.startOf(state.entry), entries.ends.at(state.entry)];
    const span = Math.max((to - from) * 1.25, readableSpan(session, state.terminal));
    moved = windowed({ ...movedTo(state, session, to), entry: state.entry }, (from + to) / 2, span);
  }
  return moved === state || moved.message ? moved : { ...focused(moved, "waveform"), maximised: false };
}
