import assert from "node:assert/strict";
import { test } from "node:test";
import { hasUtf8, inAscii } from "../../src/tui/ascii.ts";
import { initialState, type ViewState } from "../../src/tui/state.ts";
import { commands, data, MS } from "../support/board.ts";
import { after, animation, LARGE, SMALL, screenOf, sessionOf } from "./helpers.ts";

const NS = 1000;
const board = animation(1);
const setups = [9, 5, 9, 12, 9, 3, 7, 8, 9];
for (const setup of setups)
  board
    .wait(MS)
    .send(commands("B0"))
    .send(data([0xff]), { setup })
    .send(commands("00 10 B0"));
for (const opcode of ["FF", "FE", "FF"]) board.wait(MS).send(commands(opcode));
const session = await sessionOf(board.send(data([1, 0xde, 0xad, 2, 0xde, 0xad, 3])));

function selecting(rule: string): ViewState {
  const index = session.result.findings.findIndex((finding) => finding.rule === rule);
  return after(session, `1 g ${"j ".repeat(index)} 0`);
}

test("every reading beyond a limit is reached in the order of time, however alike they are", () => {
  let state = selecting("timing/tDSW");
  const lengths = setups.map(() => {
    state = after(session, ".", state);
    return (state.cursor - (state.marker ?? 0)) / NS;
  });
  assert.deepEqual(lengths, setups);
  assert.equal(state.message?.text, "timing/tDSW: 9 of 9");
  assert.match(screenOf(after(session, "5 ,", state), session), /tDSW 8 ns: fail/);
  assert.match(after(session, ".", state).message?.text ?? "", /1 of 9/);
});

test("so is each undefined opcode", () => {
  const opcodes = [".", ". .", ". . .", ", ,"].map(
    (keys) => session.trace.entries.worded(after(session, keys, selecting("command/undefined")).entry).bytes[0],
  );
  assert.deepEqual(opcodes, [0xff, 0xfe, 0xff, 0xfe]);
});

test("a search finds each place of some data bytes, and the list shows them", () => {
  const { words } = session.trace;
  const first = after(session, "4 g / d e space a d enter");
  const places = ["", "n", "n N", "n n", "right"].map(
    (keys) => words.length - words.indexAt(after(session, keys, first).cursor),
  );
  assert.deepEqual(places, [6, 3, 6, 6, 5]);
  assert.match(screenOf(first, session), /\+0 {2}01 DE AD 02 DE AD 03/);
});

test("a time with a sign is a step from the cursor, and with @ a moment", () => {
  const at = (keys: string) => after(session, `: 5 m s enter : ${[...keys].join(" ")} enter`).cursor / NS;
  assert.deepEqual(["+10us", "-1ms", "@+2ms"].map(at), [5.01e6, 4e6, 2e6]);
});

test("without UTF-8 every screen is ASCII of the same width, with nothing unknown in it", () => {
  for (const keys of ["1", "2 enter", "3", "4", "5 m l", "5 =", "6", "6 o", "?", "i", "M", "r"]) {
    for (const size of [SMALL, LARGE]) {
      const screen = screenOf(after(session, keys, initialState(session, size)), session);
      const ascii = inAscii(screen);
      assert.match(ascii, /^[ -~\n]+$/);
      assert.deepEqual([ascii.length, ascii.split("?").length], [screen.length, screen.split(/[?░]/).length]);
    }
  }
  const locales = [{ LANG: "C" }, { LANG: "de_DE.UTF-8", LC_ALL: "de_DE" }, { LC_CTYPE: "C.utf8" }, {}];
  assert.deepEqual(
    locales.map((env) => hasUtf8(env, "linux")),
    [false, false, true, true],
  );
});
