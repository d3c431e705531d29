import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { packagePath } from "../../src/node/package-root.ts";
import { screenLines } from "../../src/tui/draw/screen.ts";
import { widthOf } from "../../src/tui/draw/text.ts";
import { sightOf } from "../../src/tui/pictures.ts";
import { initialState } from "../../src/tui/state.ts";
import { Board, data } from "../support/board.ts";
import { dcs, window } from "../support/colour-firmware.ts";
import { after, LARGE, SMALL, screenOf, sessionOf, streamingDriver } from "./helpers.ts";

const sample = (file: string, module: string) => sessionOf(packagePath("captures", file), { module });
const swapped = await sample("st7735-spi4-byte-order.sr", "st7735-128x160");
const round = await sample("gc9a01-8080-dial.sr", "gc9a01-240x240");
const alike = await sessionOf(streamingDriver(), { module: undefined, symptom: "garbled" });
const unknown = await sessionOf(
  new Board("spi4").send(
    dcs("12; 01 27 01 00; 11 03; 44 00 0F; 45 00 00 27 01; 3C 05; 18 80; 4E 00; 4F 00 00; 24 FF FF; 22 F7; 20"),
  ),
  { module: undefined },
);

test("the picture after the fix stands beside the one shown", () => {
  const state = initialState(swapped, { ...LARGE, colour: true });
  assert.match(screenOf(state, swapped), /As shown.*As meant, with the two bytes/);
  assert.deepEqual(sightOf(after(swapped, "p", state), swapped).picture, swapped.result.meant?.picture);
});

test("a seek far into a colour frame gives the pixels that were written by then", () => {
  const { words, shown } = round.trace;
  const written = (word: number) =>
    shown
      .at(words.ends.at(word))
      .ramPicture()
      .pixels.filter((level) => level < 16).length;
  const last = words.length - 2;
  assert.deepEqual([last, last - 100_000, last - 2000].map(written), [57_600, 7600, 56_600]);
});

test("a run beyond row 255 keeps its address", async () => {
  const words = [...dcs("11; 3A 55; 29"), ...window(3, 300, 2, 2), ...data([1, 2, 3, 4, 5, 6, 7, 8])];
  const { entries } = (await sessionOf(new Board("spi4").send(words), { module: "ili9341-240x320" })).trace;
  assert.equal(entries.worded(entries.length - 1).text, "Write 8 bytes: row 300 column 3 to row 301 column 4");
});

test("a symptom opens on its look-alike, and S asks for another", () => {
  assert.match(screenOf(initialState(alike, LARGE), alike), /may explain "garbled".*On a 128 x 64 SH1106/s);
  assert.deepEqual(after(alike, "S j enter").request, {
    kind: "analyze",
    options: { module: undefined, symptom: "shifted" },
  });
  assert.deepEqual(after(alike, "S G enter").request, {
    kind: "analyze",
    options: { module: undefined, symptom: undefined },
  });
  const none = after(alike, "a ".repeat(alike.result.lookAlikes.length));
  assert.deepEqual([none.lookAlike, none.showing], [undefined, "shown"]);
});

test("colour, look-alikes and an unknown chip fill the screen exactly after any keys", () => {
  assert.equal(unknown.result.controller, "unknown");
  const keys = fc.constantFrom(..."1 2 3 4 5 6 r z enter escape j k G g l [ ] f . , p a o S M i".split(" "));
  const size = fc.oneof(
    fc.constantFrom(SMALL, LARGE),
    fc.record({ columns: fc.integer({ min: 60, max: 240 }), rows: fc.integer({ min: 16, max: 70 }) }),
  );
  const sessions = [swapped, round, alike, unknown];
  fc.assert(
    fc.property(fc.nat(3), size, fc.array(keys, { maxLength: 12 }), fc.boolean(), (index, size, names, colour) => {
      const session = sessions[index];
      const lines = screenLines(after(session, names.join(" "), initialState(session, { ...size, colour })), session);
      assert.deepEqual(lines.map(widthOf), new Array(size.rows).fill(size.columns));
      assert.doesNotMatch(lines.join(), /NaN|(?<!\/)undefined|Infinity/);
    }),
    { seed: 3, numRuns: 200 },
  );
});
