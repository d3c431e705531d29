import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { screenLines } from "../../src/tui/draw/screen.ts";
import { fitted, plain, widthOf } from "../../src/tui/draw/text.ts";
import { initialState } from "../../src/tui/state.ts";
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import { Board, commands } from "../support/board.ts";
import { boot, drawing, greyRows, SET_UP } from "../support/firmware.ts";
import { after, animation, LARGE, SMALL, screenOf, sessionOf, streamingDriver, tooFast } from "./helpers.ts";

const EXPORT = `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n${[0x00, 0xae, 0x81, 0x40, 0xaf]
  .map((byte, at) => `0.00${at + 1},0,0x3C,0x${byte.toString(16).padStart(2, "0")},Write,ACK\n`)
  .join("")}`;

const garbled = await sessionOf(streamingDriver(), { module: "sh1106-128x64" });
const exported = await sessionOf(save({ "i2c.csv": EXPORT })[0]);
const unanswered = await sessionOf(new Board("i2c", { address: 0x27, nack: true }).send(commands("AE AF")));
const grey = await sessionOf(
  new Board("6800", {}, { RES: 1, VDD: 1, VCC: 1 }).send(
    boot(SET_UP.ch1120, greyRows(drawing(128, 160, (x) => x >> 3))),
  ),
  { module: "ch1120-128x160" },
);
const fast = await sessionOf(tooFast());

test("the first screen says what is wrong and what to change, beside both pictures", () => {
  for (const size of [SMALL, LARGE]) {
    const screen = screenOf(initialState(garbled, size), garbled);
    for (const text of [
      /FAIL/,
      /panel\/wrong-controller/,
      /Fix: Use a driver for the SH1106/,
      /As shown/,
      /As meant/,
    ]) {
      assert.match(screen, text);
    }
  }
});

test("a module that was chosen from the traffic is called a guess", async () => {
  const guessed = await sessionOf(animation(1), { module: undefined });
  assert.match(screenOf(after(guessed, ""), guessed), /\(guessed\).*traffic shows the driver, not the chip/s);
  assert.doesNotMatch(screenOf(after(fast, ""), fast), /guess/);
});

test("the waveform labels addresses, refusals, commands and the parallel bus", () => {
  assert.match(screenOf(after(unanswered, "5 0"), unanswered), /S .*address 27 write NACK/);
  assert.match(screenOf(after(fast, "/ a 8 enter enter"), fast), /A8.*3F.*\n.*Set multiplex ratio: 64 lines/);
  assert.match(screenOf(after(grey, "4 g enter"), grey), /D7-0 AE/);
});

test("an analyzer's export has commands and bytes, and no wires", () => {
  const screen = screenOf(after(exported, "4 g j enter"), exported);
  assert.match(screen, /Set contrast: 64.*bytes, and no edges/s);
  assert.doesNotMatch(screen, /SCL/);
});

test("the picture is in half blocks where they fit, in braille where not, and in greys", () => {
  assert.match(screenOf(after(fast, "6", initialState(fast, LARGE)), fast), /┃[ ▀▄█]{128}┃/);
  assert.match(screenOf(after(fast, "6"), fast), /┃[ \u2800-\u28ff]{64}┃/);
  const [, , row] = screenLines(after(grey, "6 z", initialState(grey, { ...LARGE, colour: true })), grey).slice(10);
  assert.ok(new Set(row.match(/38;5;\d+/g)).size >= 8);
});

test("a file's name stays text, and wide characters take their columns", async () => {
  const named = await sessionOf(save({ "表示\x1b[2J.vcd": vcd(animation(1).wave()) })[0]);
  assert.ok(screenOf(initialState(named, LARGE), named).includes("表示\\x1B[2J.vcd"));
  assert.deepEqual([fitted("表示", 5), fitted("表示板", 4)], ["表示 ", "表 …"]);
});

test("after any keys, at any size, the lines fill the screen exactly, and without colour have none", () => {
  const keys =
    "1 2 3 4 5 6 r z tab enter escape j k g G h l H L c C ] [ f F w b e 0 $ + - = m p o space ? i M V / n : pagedown";
  const size = fc.oneof(
    fc.constantFrom(SMALL, LARGE),
    fc.record({ columns: fc.integer({ min: 40, max: 280 }), rows: fc.integer({ min: 10, max: 100 }) }),
  );
  const sessions = [garbled, exported, unanswered, grey, fast];
  const typed = fc.array(fc.constantFrom(...keys.split(" ")), { maxLength: 25, size: "max" });
  fc.assert(
    fc.property(fc.nat(sessions.length - 1), size, typed, fc.boolean(), (index, size, names, colour) => {
      const session = sessions[index];
      const state = after(session, names.join(" "), initialState(session, { ...size, colour }));
      const lines = screenLines(state, session);
      assert.deepEqual(lines.map(widthOf), new Array(size.rows).fill(size.columns));
      assert.ok(state.cursor >= 0 && state.cursor <= session.endTick);
      const text = lines.join("\n");
      assert.doesNotMatch(text, /NaN|(?<!\/)undefined|Infinity/);
      if (!colour) assert.equal(text.replaceAll("\x1b[7m", "").replaceAll("\x1b[0m", ""), plain(text));
    }),
    { seed: 7, numRuns: 400 },
  );
});

test("a long register name keeps clear of its value", async () => {
  const session = await sessionOf(animation());
  assert.match(screenOf(initialState(session, { columns: 136, rows: 44 }), session), /Multiplex ratio +64 lines/);
});
