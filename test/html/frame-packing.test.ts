import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { headerOf, packedPixels, unpackedFrames } from "../../src/report/html/frame-packing.ts";
import { htmlReport } from "../../src/report/html/report.ts";
import { colourPicture, greyPicture, LCD } from "../report/pictures.ts";
import { animation, entryOf, replayDataIn } from "./entries.ts";

test("the player gets back each frame's greys, colours and unwritten pixels", () => {
  const greys = [0, 7, 16].map((level, atS) => ({ atS, picture: greyPicture([[level, 15]], LCD) }));
  assert.deepEqual(unpackedFrames(greys.map(headerOf), packedPixels(greys)), greys);
  const colours = [0x010203, undefined, 0xffeedd].map((colour, atS) => ({
    atS,
    picture: colourPicture(1, 1, () => colour),
  }));
  assert.deepEqual(
    unpackedFrames(colours.map(headerOf), packedPixels(colours)).map(({ picture }) => [
      ...picture.pixels,
      ...(picture.rgb ?? []),
    ]),
    [
      [0, 1, 2, 3],
      [16, 0, 0, 0],
      [0, 255, 238, 221],
    ],
  );
});

test("the largest glass full of noise keeps its article, with the first and last frame", async () => {
  const { result, detail } = await entryOf(animation(1));
  const frames = Array.from({ length: 6 }, (_, atS) => {
    const noise = createHash("shake128", { outputLength: 3 * 320 * 480 })
      .update(String(atS))
      .digest();
    return { atS, picture: colourPicture(320, 480, (x, y) => noise.readUIntBE(3 * (320 * y + x), 3) & 0xfcfcfc) };
  });
  const meant = { caption: "After the fix", module: result.module, picture: frames[0].picture };
  const page = htmlReport([{ result: { ...result, frames, picture: frames[5].picture, meant }, detail }], {
    strict: false,
  });
  assert.ok(page.length < 3e6);
  assert.deepEqual(
    replayDataIn(page)[0].frames.map(({ atS }) => atS),
    [0, 5],
  );
});
