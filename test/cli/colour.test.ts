import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { hexBytes } from "../../src/support/words.ts";
import { checked, folderOf, onlyResult } from "../project/helpers.ts";
import type { Word } from "../support/board.ts";
import { blit, dcs, rgb565, scene, TFT_SET_UP, window } from "../support/colour-firmware.ts";
import { panelscope } from "../support/run.ts";

const MODULE = "st7735-128x160";
const logOf = (words: Word[]) =>
  words.map(({ value, isData }) => `${isData ? "D" : "C"} ${hexBytes([value])}\n`).join("");
const BOOT = logOf([...dcs(TFT_SET_UP.st7735), ...blit(scene(128, 160)), ...dcs("29")]);
/** Two reds of one lightness. */
const [ONE, OTHER] = [0xf800, 0xf000].map((red) => BOOT + logOf(blit([[red]], 5, 7)));

test("an expected picture, and diff, notice one step of one colour in one pixel", async () => {
  const yaml = `version: 1\ndefaults: { module: ${MODULE}, picture: a.png }`;
  const folder = folderOf({ "a.log": ONE, "panelscope.yaml": yaml });
  await checked(folder, {}, true);
  assert.equal((await onlyResult(folder)).config?.picture?.status, "match");
  writeFileSync(join(folder, "a.log"), OTHER);
  assert.match((await onlyResult(folder)).findings[0].message, /1 pixel changed, within x 5 and y 7/);
  assert.ok(existsSync(join(folder, "a.log.mismatch.png")));
  writeFileSync(join(folder, "b.log"), ONE);
  assert.equal(
    JSON.parse(panelscope(["diff", "a.log", "b.log", "--format", "json"], { cwd: folder }).stdout).pixels,
    1,
  );
});

test("decode folds a window and its pixels into one line", () => {
  const words = [
    ...blit([[1, 2, 3]], 5, 7),
    ...window(0, 0, 4, 2),
    ...rgb565([[1, 2, 3]]).slice(0, 5),
    ...dcs("2A 00 01 00 02; 29"),
  ];
  const { stdout } = panelscope(["decode", "-", "--module", MODULE], { input: logOf([...dcs("3A 05"), ...words]) });
  const lines = stdout
    .trimEnd()
    .split("\n")
    .slice(2)
    .map((line) => line.slice(13));
  assert.deepEqual(lines.slice(0, 2), [
    "2A 2B 2C        Write 3 pixels: columns 5-7, row 7",
    "2A 2B 2C        Write 2 pixels and 1 byte: columns 0-3, rows 0-1 (a window of 8 pixels)",
  ]);
  assert.deepEqual(
    lines.slice(2).map((line) => line.slice(0, 2)),
    ["2A", "29"],
  );
});

test("a TFT's set-up as an array says where each command ends, and has no window in it", () => {
  const input = logOf([...dcs("11; 3A 05; B1 01 2C 2D"), ...blit([[1, 2, 3]]), ...dcs("29")]);
  const { stdout } = panelscope(["decode", "-", "--module", MODULE, "--format", "c"], { input });
  const code = stdout.replace(/\/\*.*?\*\//g, "").replace(/\s+/g, " ");
  assert.match(code, /\{ 0x11, 0, 0x3A, 1, 0x05, 0xB1, 3, 0x01, 0x2C, 0x2D, 0x29, 0, \}/);
  assert.match(stdout, /arguments.*D\/C high/);
});

test("long colour video keeps a bounded number of frames, with the last", async () => {
  const updates = Array.from({ length: 300 }, (_, at) => `WAIT 60000\n${logOf(blit([[at + 1]]))}`);
  const log = logOf(dcs(`${TFT_SET_UP.ili9341}; 29`)) + updates.join("");
  const { frames, picture } = await analyze(Buffer.from(log), { module: "ili9341-240x320", frames: 1000 });
  assert.ok(frames.length > 50 && frames.length <= 105, `${frames.length}`);
  assert.deepEqual(frames.at(-1)?.picture.rgb?.subarray(0, 3), picture.rgb?.subarray(0, 3));
});

test("an unknown chip gives no GIF, and no --module to paste", () => {
  const input = logOf(
    dcs("12; 01 27 01 00; 11 03; 44 00 0F; 45 00 00 27 01; 3C 05; 18 80; 4E 00; 24 FF FF; 22 F7; 20"),
  );
  const cwd = folderOf({});
  const { status, stderr } = panelscope(["render", "-", "-o", "a.gif"], { input, cwd });
  assert.deepEqual([status, existsSync(join(cwd, "a.gif")), stderr.includes("Using --module")], [2, false, false]);
  const { stdout } = panelscope(["check", "-"], { input });
  assert.match(stdout, /Unseen +timing, reset and power\n.*docs\/modules\.md/s);
});
