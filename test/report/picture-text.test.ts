import assert from "node:assert/strict";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import type { Picture } from "../../src/controller/picture.ts";
import { pictureFit, pictureLines, shapeOf } from "../../src/report/text/picture-lines.ts";
import { framedPictures } from "../../src/report/text/picture-text.ts";
import { drawing } from "../support/firmware.ts";
import { colourPicture, greyPicture, LCD } from "./pictures.ts";

const NONE = { columns: 80, colour: false };
const INDEXED = { columns: 80, colour: true };
const TRUE = { ...INDEXED, trueColour: true };

function linesOf(terminal: typeof NONE, picture: Picture, room = { columns: 80, rows: 40 }, marked?: Uint8Array) {
  return pictureLines(terminal, picture, pictureFit(shapeOf(picture, terminal), room), marked);
}

test("a colour is exact in true colour, and else the nearest of 256", () => {
  const picture = colourPicture(1, 2, (_, y) => (y === 0 ? 0xfa0a05 : 0x313131));
  assert.deepEqual(linesOf(TRUE, picture), ["\x1b[38;2;250;10;5;48;2;49;49;49m▀\x1b[0m"]);
  assert.deepEqual(linesOf(INDEXED, picture), ["\x1b[38;5;196;48;5;236m▀\x1b[0m"]);
});

test("a shrunk colour picture blends its pixels, and fills the room", () => {
  const stripes = colourPicture(2, 4, (x) => (x === 0 ? 0xc80000 : 0x000064));
  assert.deepEqual(linesOf(TRUE, stripes, { columns: 1, rows: 1 }), ["\x1b[38;2;100;0;50;48;2;100;0;50m▀\x1b[0m"]);
  const tall = linesOf(
    TRUE,
    colourPicture(320, 480, () => 1),
    { columns: 76, rows: 21 },
  );
  assert.deepEqual([tall.length, stripVTControlCharacters(tall[0]).length], [21, 28]);
});

test("without colour, dark blue on black is still told apart", () => {
  assert.deepEqual(
    linesOf(
      NONE,
      colourPicture(4, 2, (x) => (x < 2 ? 0x000080 : 0)),
    ),
    ["██  "],
  );
});

test("an LCD is ink on its clear glass", () => {
  assert.deepEqual(linesOf(TRUE, greyPicture([[15], [0]], LCD)), ["\x1b[38;2;16;32;48;48;2;192;208;176m▀\x1b[0m"]);
});

test("round glass has no corners", () => {
  const lines = linesOf(
    NONE,
    colourPicture(8, 8, () => 0xffffff, { round: true }),
  );
  assert.deepEqual(lines, ["·██████·", "████████", "████████", "·██████·"]);
});

test("marked pixels stand out with colour and without", () => {
  const picture = greyPicture([
    [15, 0],
    [0, 15],
  ]);
  const marked = Uint8Array.of(0, 1, 0, 0);
  assert.deepEqual(linesOf(NONE, picture, undefined, marked), ["▀\x1b[7m▄\x1b[0m"]);
  assert.ok(linesOf(INDEXED, picture, undefined, marked)[0].includes("▀\x1b[38;5;214;48;5;17m▄"));
});

test("no line of framed pictures is wider than the terminal, and a long caption is kept whole", () => {
  const caption = "As it would be with the two bytes of each pixel exchanged";
  for (const [width, height] of [
    [480, 128],
    [320, 480],
    [80, 160],
  ]) {
    const picture = colourPicture(width, height, (x) => x);
    for (const terminal of [NONE, TRUE, { ...TRUE, columns: 40 }]) {
      const lines = framedPictures(
        terminal,
        [
          { caption: "As shown", picture },
          { caption, picture },
        ],
        { across: 2 },
      );
      const plain = lines.map(stripVTControlCharacters);
      assert.ok(plain.every(({ length }) => length <= terminal.columns));
      assert.ok(
        plain
          .join(" ")
          .replace(/[\s│]+/g, " ")
          .includes(caption),
      );
    }
  }
});

test("one pixel that differs is not lost in shrinking", () => {
  const picture = greyPicture(drawing(320, 480, (x, y) => (x === 100 && y === 200 ? 15 : 0)));
  assert.match(framedPictures(NONE, [{ caption: "", picture, isSparse: true }]).join(""), /[\u2801-\u28ff]/);
});
