import { hexBytes, parseHexBytes } from "../support/words.ts";
import { movedTo, toEntry } from "./moves.ts";
import type { Session } from "./session.ts";
import { type Direction, refusing, saying, type ViewState } from "./state.ts";
import { BYTE } from "./store/bus-bytes.ts";

/** One slice of a search, counted in entries that read like an earlier one. Wording a new one costs `WORDING` of those. */
const SLICE = 20_000;
const WORDING = 30;
const DATA_BYTE = 1 / 20;

/** Hexadecimal such as "8d 14" or "0xAF" finds those bytes; anything else finds words. */
function bytesIn(query: string): number[] | undefined {
  const wanted = query.trim().toUpperCase();
  if (!/^((0X)?[0-9A-F]{2}([ ,]+|$))+$/.test(wanted)) return undefined;
  return parseHexBytes(wanted.replaceAll("0X", "").replaceAll(",", " "));
}

/** The first word of a match that starts from `first` and before `end`. It may reach into the next run. */
function findData({ trace: { words } }: Session, bytes: number[], first: number, end: number, direction: Direction) {
  const last = Math.min(end - 1, words.length - bytes.length);
  for (let at = direction > 0 ? first : last; at >= first && at <= last; at += direction) {
    let matched = 0;
    while (matched < bytes.length && words.codes.at(at + matched) === (BYTE.data | bytes[matched])) matched++;
    if (matched === bytes.length) return at;
  }
  return undefined;
}

function toWord(state: ViewState, session: Session, word: number, entry: number): ViewState {
  return { ...movedTo(state, session, session.trace.words.ends.at(word)), entry };
}

/** Searches for a few milliseconds. While `searching` is still set, there is more to do. */
export function searchedOn(state: ViewState, session: Session): ViewState {
  if (!state.searching) return state;
  const { trace } = session;
  const { entries } = trace;
  const [bytes, text] = [bytesIn(state.query), state.query.trim().toUpperCase()];
  const misses = new Set<string>();
  const done = { ...state, searching: undefined };
  let { at, left, direction } = state.searching;
  const arrived = (found: ViewState) =>
    (at - state.entry) * direction > 0 ? found : saying(found, "The search went round the capture's end");
  for (let work = 0; left > 0 && work < SLICE; left--, work++) {
    at = (at + direction + entries.length) % entries.length;
    if (bytes && entries.isRun(at)) {
      const word = findData(session, bytes, ...trace.dataOf(at), direction);
      if (word !== undefined) return arrived(toWord(done, session, word, at));
      work += entries.byteCount(at) * DATA_BYTE;
      continue;
    }
    const signature = entries.signature(at);
    if (misses.has(signature)) continue;
    const entry = entries.worded(at);
    if (bytes ? hexBytes(entry.bytes).includes(hexBytes(bytes)) : entry.text.toUpperCase().includes(text)) {
      return arrived(toEntry(done, session, at));
    }
    misses.add(signature);
    work += WORDING;
  }
  return left > 0
    ? { ...state, searching: { at, left, direction } }
    : refusing(done, `No command ${bytes ? "or data " : ""}matches "${state.query}"`);
}

/** The rest of the run that the cursor is in comes first. */
function foundInRun(state: ViewState, session: Session, direction: Direction): ViewState | undefined {
  const { trace } = session;
  const bytes = bytesIn(state.query);
  if (!bytes) return undefined;
  const [first, end] = trace.dataOf(state.entry);
  const word =
    direction > 0
      ? findData(session, bytes, Math.max(first, trace.words.ends.countUpTo(state.cursor)), end, 1)
      : findData(session, bytes, first, Math.min(end, trace.words.ends.countBelow(state.cursor)), -1);
  return word === undefined ? undefined : toWord(state, session, word, state.entry);
}

export function searched(state: ViewState, session: Session, direction: Direction): ViewState {
  if (state.query === "") return saying(state, "Press / to search");
  const at = direction < 0 ? Math.max(0, state.entry) : state.entry;
  const searching = { at, left: session.trace.entries.length, direction };
  return foundInRun(state, session, direction) ?? searchedOn({ ...state, searching }, session);
}
