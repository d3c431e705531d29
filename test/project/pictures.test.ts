import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { decode, encode } from "fast-png";
import { readPicture } from "../../src/project/read-picture.ts";
import { vcd } from "../capture/writers/text.ts";
import { Board } from "../support/board.ts";
import { drawing } from "../support/firmware.ts";
import { board, checked, findingsOf, folderOf, GOOD, onlyResult, project, STRIPES } from "./helpers.ts";

const PICTURE = "  picture: expected/{name}.png";
/** Two columns to the right of STRIPES: 8 pixels are lost and 8 gained. */
const MOVED = vcd(
  board(
    {},
    drawing(128, 32, (x, y) => STRIPES[y][x - 2] ?? 0),
  ).wave(),
);

test("a picture is missing, then written, then matched", async () => {
  const folder = project({ "boot/a.vcd": GOOD }, PICTURE);
  assert.deepEqual(findingsOf(await onlyResult(folder)), ["error ci/picture-missing"]);
  assert.deepEqual(findingsOf(await onlyResult(folder, {}, true)), ["note ci/picture-updated"]);
  const { data } = decode(readFileSync(join(folder, "expected", "boot", "a.png")));
  assert.deepEqual(
    [...data],
    STRIPES.flat().map((level) => level * 17),
  );
  for (const update of [false, true]) {
    const result = await onlyResult(folder, {}, update);
    assert.deepEqual([result.findings, result.config?.picture?.status], [[], "match"]);
  }
});

test("a mismatch says where, and leaves an image until it is cured", async () => {
  const folder = project({ "a.vcd": GOOD }, PICTURE);
  await checked(folder, {}, true);
  writeFileSync(join(folder, "a.vcd"), MOVED);
  const [{ rule, message }] = (await onlyResult(folder)).findings;
  assert.equal(rule, "ci/picture-mismatch");
  assert.match(message, /16 pixels changed, within x 0-11 and y 0-3/);

  const image = join(folder, "a.vcd.mismatch.png");
  const { width, data, palette = [] } = decode(readFileSync(image));
  const colourAt = (panel: number, x: number) => palette[data[12 * 3 * width + (4 + 132 * panel + x) * 3]].join();
  assert.deepEqual(
    [0, 1, 2].map((panel) => colourAt(panel, 0)),
    ["255,255,255", "0,0,0", "255,120,40"],
  );
  assert.deepEqual(
    [0, 1, 2].map((panel) => colourAt(panel, 11)),
    ["0,0,0", "255,255,255", "70,190,255"],
  );
  await checked(folder, {}, true);
  assert.ok(!existsSync(image));
});

test("a picture of another size is a mismatch", async () => {
  const small = encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 255) });
  const result = await onlyResult(project({ "a.vcd": GOOD, "expected/a.png": small }, PICTURE));
  assert.match(result.findings[0].message, /it is 128 x 32, not 2 x 1/);
});

test("--update holds captures that share a picture to the first of them", async () => {
  const { results } = await checked(project({ "a.vcd": GOOD, "b.vcd": MOVED }, "  picture: both.png"), {}, true);
  assert.deepEqual(
    results.map(({ config }) => config?.picture?.status),
    ["updated", "mismatch"],
  );
});

test("--update records nothing from an idle bus, and needs a picture to write", async () => {
  const folder = project({ "a.vcd": vcd(new Board("spi4").wave()) }, PICTURE, "  bus: spi4");
  assert.equal((await onlyResult(folder, {}, true)).config?.picture?.status, "missing");
  await assert.rejects(checked(project({ "a.vcd": GOOD }), {}, true), /names an expected picture/);
});

test("a damaged picture is a problem of its own, which --update cures", async () => {
  const folder = project({ "a.vcd": GOOD, "expected/a.png": "version https://git-lfs.github.com/spec/v1" }, PICTURE);
  assert.match((await checked(folder)).errors[0], /a\.png: this is a Git LFS pointer/);
  assert.equal((await onlyResult(folder, {}, true)).config?.picture?.status, "updated");
});

test("a picture reads the same in any depth and colour type", () => {
  const size = { width: 3, height: 2 };
  const lit = [1, 0, 1, 0, 1, 1];
  const files = {
    "packed.png": encode({ ...size, channels: 1, depth: 1, data: Uint8Array.of(0b10100000, 0b01100000) }),
    "deep.png": encode({ ...size, channels: 1, depth: 16, data: Uint16Array.from(lit, (on) => on * 65535) }),
    "palette.png": encode({
      ...size,
      channels: 1,
      data: Uint8Array.from(lit, (on) => 1 - on),
      palette: [
        [255, 255, 255],
        [0, 0, 0],
      ],
    }),
    "alpha.png": encode({
      ...size,
      channels: 4,
      data: Uint8Array.from(lit.flatMap((on) => [255, 255, 255, on * 255])),
    }),
  };
  const folder = folderOf(files);
  for (const name of Object.keys(files))
    assert.deepEqual(
      [...readPicture(join(folder, name), false).colours],
      lit.map((on) => on * 0xffffff),
      name,
    );
});
