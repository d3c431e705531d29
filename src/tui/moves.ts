/** Ways to move the time cursor and the waveform's window. */
import { durationOf } from "../bus/timebase.ts";
import type { Session } from "./session.ts";
import { clamped, type Direction, readableSpan, saying, type ViewState } from "./state.ts";

/** A step of the cursor is this share of the window: at least a column at any width. */
const STEP = 1 / 64;
const NARROWEST_TICKS = 8;
const PLAY_MS = { shortest: 40, longest: 500 };

/** Keeps the zoom, and moves the window only if the cursor would leave it. */
export function movedTo(state: ViewState, session: Session, tick: number): ViewState {
  const cursor = clamped(Math.round(tick), 0, session.endTick);
  const { start, span } = state.window;
  const inView = cursor >= start && cursor < start + span * (1 - STEP);
  // What ends at the cursor lies to its left.
  const window = inView ? state.window : { start: Math.max(0, cursor - span * 0.7), span };
  return { ...state, cursor, window, entry: session.trace.entries.indexAt(cursor), onFrame: false };
}

export function windowed(state: ViewState, centre: number, wanted: number): ViewState {
  const span = Math.max(NARROWEST_TICKS, wanted);
  return { ...state, window: { start: Math.max(0, centre - span / 2), span } };
}

export function toEntry(state: ViewState, session: Session, index: number): ViewState {
  const { entries } = session.trace;
  if (entries.length === 0) return saying(state, "No command reached the display");
  const entry = clamped(index, 0, entries.length - 1);
  return { ...movedTo(state, session, entries.ends.at(entry)), entry };
}

/** From the idle time after a command, the way back leads to that command first. */
export function byEntries(state: ViewState, session: Session, count: number): ViewState {
  const isPast = state.entry >= 0 && state.cursor > session.trace.entries.ends.at(state.entry);
  return toEntry(state, session, state.entry + count + (isPast && count < 0 ? 1 : 0));
}

export function toFrame(state: ViewState, session: Session, index: number): ViewState {
  const { frames } = session.trace;
  if (frames.length === 0) return saying(state, "The capture holds no frame");
  return { ...movedTo(state, session, frames.at(clamped(index, 0, frames.length - 1))), onFrame: true };
}

/** Goes round at the ends, since the viewer opens on the last frame. */
export function byFrame(state: ViewState, session: Session, direction: Direction): ViewState {
  const { frames } = session.trace;
  const index = direction > 0 ? frames.countUpTo(state.cursor) : frames.countBelow(state.cursor) - 1;
  return toFrame(state, session, (index + frames.length) % frames.length);
}

export function togglePlay(state: ViewState, session: Session): ViewState {
  const { frames } = session.trace;
  if (state.playing) return { ...state, playing: false };
  if (frames.length < 2) return saying(state, "There is nothing to play: the capture holds no second frame");
  return { ...byFrame(state, session, 1), playing: true };
}

export function playedOn(state: ViewState, session: Session): ViewState {
  const { frames } = session.trace;
  const next = frames.countUpTo(state.cursor);
  return { ...toFrame(state, session, next), playing: next < frames.length - 1 };
}

/** A frame stays for as long as it did on the glass, but long enough to be seen, and without the long waits. */
export function frameDelayMs({ cursor }: ViewState, { trace: { frames }, time }: Session): number {
  const next = Math.min(frames.countUpTo(cursor), frames.length - 1);
  return clamped((frames.at(next) - cursor) * time.tickSeconds * 1000, PLAY_MS.shortest, PLAY_MS.longest);
}

function nextEnd({ ends }: Session["trace"]["bytes"], tick: number, direction: Direction): number | undefined {
  const index = direction > 0 ? ends.countUpTo(tick) : ends.countBelow(tick) - 1;
  return index >= 0 && index < ends.length ? ends.at(index) : undefined;
}

/** To the next byte that the controller received. */
export function byWord(state: ViewState, session: Session, direction: Direction): ViewState {
  const tick = nextEnd(session.trace.words, state.cursor, direction);
  return tick === undefined
    ? saying(state, `No ${direction > 0 ? "later" : "earlier"} byte`)
    : movedTo(state, session, tick);
}

/** To the next edge of the chosen lane; with `falling`, to the next at which it goes low. */
export function byEdge(state: ViewState, session: Session, direction: Direction, falling = false): ViewState {
  const { edges } = session.trace;
  const { name, mask, spans } = session.lanes[state.lane];
  let tick = spans ? nextEnd(spans, state.cursor, direction) : edges.next(state.cursor, direction, mask);
  if (falling && mask && tick !== undefined && edges.levelsAt(tick) & mask) tick = edges.next(tick, direction, mask);
  if (tick !== undefined) return movedTo(state, session, tick);
  return saying(state, `No ${direction > 0 ? "later" : "earlier"} ${spans ? name : `edge on ${name}`}`);
}

function nextActivity({ trace }: Session, tick: number, direction: Direction): number | undefined {
  return trace.edges.length > 0 ? trace.edges.next(tick, direction) : nextEnd(trace.bytes, tick, direction);
}

/** Where the bus is idle for more than the window holds, goes to the far side. */
function pastIdle(state: ViewState, session: Session, direction: Direction): ViewState | undefined {
  const next = nextActivity(session, state.cursor, direction);
  if (next === undefined || Math.abs(next - state.cursor) <= state.window.span) return undefined;
  const moved = windowed(movedTo(state, session, next), next + (direction * state.window.span) / 4, state.window.span);
  return saying(moved, `Skipped ${durationOf(session.time, Math.abs(next - state.cursor))} of idle bus`);
}

/** A small step, which lands on an edge where there is one, so that what is measured is exact. */
export function byStep(state: ViewState, session: Session, direction: Direction): ViewState {
  const step = Math.max(1, Math.round(state.window.span * STEP));
  const target = state.cursor + direction * step;
  const edge = nextActivity(session, target + direction, direction > 0 ? -1 : 1);
  const snaps = edge !== undefined && (edge - state.cursor) * direction > 0;
  return pastIdle(state, session, direction) ?? movedTo(state, session, snaps ? edge : target);
}

export function panned(state: ViewState, session: Session, direction: Direction): ViewState {
  const { start, span } = state.window;
  const cursor = clamped(state.cursor + (direction * span) / 2, 0, session.endTick);
  const window = { start: Math.max(0, start + cursor - state.cursor), span };
  return pastIdle(state, session, direction) ?? movedTo({ ...state, window }, session, cursor);
}

function wholeSpan({ endTick }: Session): number {
  return Math.max(NARROWEST_TICKS, endTick / (1 - 2 * STEP));
}

/** The cursor keeps its place on the screen. */
export function zoomed(state: ViewState, session: Session, factor: number): ViewState {
  const { cursor, window } = state;
  const span = clamped(window.span * factor, NARROWEST_TICKS, Math.max(window.span, wholeSpan(session)));
  const start = span >= wholeSpan(session) ? 0 : cursor - ((cursor - window.start) * span) / window.span;
  return { ...state, window: { start: Math.max(0, start), span } };
}

/** The whole capture, and from there back to single bits. */
export function toggleWhole(state: ViewState, session: Session): ViewState {
  const span = wholeSpan(session);
  if (state.window.span < span) return { ...state, window: { start: 0, span } };
  return windowed(state, state.cursor, readableSpan(session, state.terminal));
}
