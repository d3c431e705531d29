import assert from "node:assert/strict";
import { test } from "node:test";
import { frameDelayMs, playedOn } from "../../src/tui/moves.ts";
import { sightOf } from "../../src/tui/pictures.ts";
import { searchedOn } from "../../src/tui/search.ts";
import type { ViewState } from "../../src/tui/state.ts";
import { Board, commands } from "../support/board.ts";
import { pattern } from "../support/firmware.ts";
import { after, animation, screenOf, sessionOf, tooFast } from "./helpers.ts";

const session = await sessionOf(animation());
const pixelsAt = (state: ViewState) => [...sightOf(state, session).picture.pixels];
const lineAt = (state: ViewState) => session.trace.entries.worded(state.entry).text;
/** The captures here count in picoseconds. */
const NS = 1000;

test("it opens on the last frame, and steps through the frames both ways and round the ends", () => {
  assert.deepEqual(pixelsAt(after(session, "")), pattern(128, 64, 2).flat());
  assert.deepEqual(pixelsAt(after(session, "[")), pattern(128, 64, 1).flat());
  assert.deepEqual(pixelsAt(after(session, "left h")), pattern(128, 64, 0).flat());
  assert.match(screenOf(after(session, "]"), session), /frame 1 of/);
  assert.equal(after(session, "] [").cursor, after(session, "").cursor);
});

test("play runs to the last frame at the capture's pace, and any move stops it", () => {
  const playing = after(session, "[ [ space");
  assert.deepEqual([playing.playing, pixelsAt(playing)], [true, pattern(128, 64, 1).flat()]);
  assert.equal(frameDelayMs(playing, session), 40);
  const ended = playedOn(playing, session);
  assert.deepEqual([ended.playing, pixelsAt(ended)], [false, pattern(128, 64, 2).flat()]);
  for (const key of ["space", "c"]) assert.equal(after(session, key, playing).playing, false);
});

test("a run of data marks the pixels that it has written so far", () => {
  const marks = (state: ViewState) =>
    [...(sightOf(state, session).marked ?? [])].flatMap((mark, at) => (mark ? at : []));
  const run = after(session, "4 k k k k");
  assert.equal(lineAt(run), "Write 128 bytes: page 6, columns 0-127");
  assert.deepEqual(
    marks(run),
    Array.from({ length: 1024 }, (_, at) => 48 * 128 + at),
  );
  const twoBytesEarlier = after(session, "5 j j j j b b", run);
  assert.equal(marks(twoBytesEarlier).length, 126 * 8);
  assert.deepEqual(marks(after(session, "k", run)), []);
});

test("the registers are those at the cursor", () => {
  assert.match(screenOf(after(session, "4 g r"), session), /Contrast +\(127\)/);
  assert.match(screenOf(after(session, "/ 8 1 enter r"), session), /Contrast +207/);
  assert.equal(after(session, "4 r r").focus, "commands");
});

test("the marker measures between edges", () => {
  const high = after(session, "5 0 w m w");
  assert.equal(high.cursor - (high.marker ?? 0), 500 * NS);
  assert.match(screenOf(after(session, "w", high), session), /Δ 1 µs \(1 MHz\)/);
  assert.equal(after(session, "e", high).cursor - high.cursor, 1000 * NS);
  assert.equal(after(session, "m m", high).marker, undefined);
});

test("moving and panning skip an idle bus", () => {
  const lastEdge = after(session, "[ 5 j j w");
  for (const key of ["l", "L"]) {
    const { cursor, message } = after(session, key, lastEdge);
    assert.match(message?.text ?? "", /Skipped 20 ms/);
    assert.equal(cursor, session.trace.edges.next(lastEdge.cursor, 1));
  }
});

test("zoom keeps the cursor, and stops at the whole capture", () => {
  const start = after(session, "[ 5");
  const closer = after(session, "+ +", start);
  assert.deepEqual([closer.cursor, closer.window.span], [start.cursor, start.window.span / 4]);
  const whole = after(session, "=", start).window;
  assert.ok(whole.start === 0 && whole.span >= session.endTick);
  assert.deepEqual(after(session, "- ".repeat(30), start).window, whole);
});

test("search finds words and bytes, and says when there are none", () => {
  assert.equal(lineAt(after(session, "/ m u l t i x backspace enter")), "Set multiplex ratio: 64 lines");
  assert.equal(lineAt(after(session, "/ 0 x D A space 1 2 enter")), "Set COM pins layout: alternating");
  const first = after(session, "/ a d d r e s s : space 3 enter");
  assert.equal(after(session, "n", first).entry, first.entry + 33);
  assert.equal(after(session, "n N", first).entry, first.entry);
  assert.equal(after(session, "/ z z enter").message?.text, 'No command matches "zz"');
});

test("a long search goes on in slices", async () => {
  const distinct = Array.from(
    { length: 1024 },
    (_, at) => `${["81", "D9", "D5", "DB"][at >> 8]} ${(at & 255).toString(16)}`,
  );
  const long = await sessionOf(new Board("8080").send(commands(`${distinct.join(" ")} A7 AF`)), { bus: "8080" });
  let state = after(long, "4 g / i n v e r s e enter");
  assert.match(screenOf(state, long), /Searching… \d+%/);
  assert.equal(after(long, "x", state).searching, undefined);
  while (state.searching) state = searchedOn(state, long);
  assert.equal(state.entry, 1024);
});

test("a typed time moves the cursor, and nonsense does not", () => {
  assert.equal(after(session, ": 3 0 m s enter").cursor, 30e6 * NS);
  const refused = after(session, ": x enter");
  assert.deepEqual([refused.cursor, refused.message?.isProblem], [after(session, "").cursor, true]);
  assert.deepEqual(after(session, "V 1 v 8 enter").request, {
    kind: "analyze",
    options: { module: "ssd1306-128x64", vdd: 1.8 },
  });
});

test("Enter on a timing finding or its row shows the worst interval against its limit", async () => {
  const fast = await sessionOf(tooFast());
  for (const keys of ["enter", "2 enter"]) {
    const state = after(fast, keys);
    assert.deepEqual([state.focus, state.cursor - (state.marker ?? 0)], ["waveform", 80 * NS]);
    const [, measured, limit] =
      /(├─+┤) tcycle 80 ns: fail.*\n.*(├─+┤) limit ≥ 100 ns/.exec(screenOf(state, fast)) ?? [];
    assert.ok(Math.abs((measured.length - 1) / (limit.length - 1) - 0.8) < 0.07);
  }
  assert.equal(after(fast, "2 enter escape").focus, "timing");
  assert.match(after(fast, "2 G enter").message?.text ?? "", /not measured/);
});
