import { hexBytes } from "../support/words.ts";
import { toEntry } from "./moves.ts";
import type { Session } from "./session.ts";
import { type Direction, refusing, saying, type ViewState } from "./state.ts";
import type { Entries } from "./store/entries.ts";

/** One slice of a search, counted in entries that read like an earlier one. Wording a new one costs `WORDING` of those. */
const SLICE = 20_000;
const WORDING = 30;

/** Hexadecimal such as "8d 14" or "0xAF" finds those bytes; anything else finds words. */
function matcher(query: string, entries: Entries): (index: number) => boolean {
  const wanted = query.trim().toUpperCase();
  const bytes = /^((0X)?[0-9A-F]{2}([ ,]+|$))+$/.test(wanted) && wanted.replaceAll("0X", "").match(/\w\w/g)?.join(" ");
  return (index) => {
    const entry = entries.worded(index);
    return bytes ? hexBytes(entry.bytes).includes(bytes) : entry.text.toUpperCase().includes(wanted);
  };
}

/** Searches for a few milliseconds. While `searching` is still set, there is more to do. */
export function searchedOn(state: ViewState, session: Session): ViewState {
  if (!state.searching) return state;
  const { entries } = session.trace;
  const matches = matcher(state.query, entries);
  const misses = new Set<string>();
  const done = { ...state, searching: undefined };
  let { at, left, direction } = state.searching;
  for (let work = 0; left > 0 && work < SLICE; left--, work++) {
    at = (at + direction + entries.length) % entries.length;
    const signature = entries.signature(at);
    if (misses.has(signature)) continue;
    if (matches(at)) {
      const found = toEntry(done, session, at);
      return (at - state.entry) * direction > 0 ? found : saying(found, "The search went round the capture's end");
    }
    misses.add(signature);
    work += WORDING;
  }
  return left > 0
    ? { ...state, searching: { at, left, direction } }
    : refusing(done, `No command matches "${state.query}"`);
}

export function searched(state: ViewState, session: Session, direction: Direction): ViewState {
  if (state.query === "") return saying(state, "Press / to search");
  const at = direction < 0 ? Math.max(0, state.entry) : state.entry;
  return searchedOn({ ...state, searching: { at, left: session.trace.entries.length, direction } }, session);
}
