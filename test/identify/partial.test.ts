/** Captures that begin or end anywhere. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { save } from "../capture/writers/save.ts";
import { commands, data } from "../support/board.ts";
import { blit, dcs, rgb565, scene, TFT_SET_UP, window } from "../support/colour-firmware.ts";
import { logFile } from "../support/drivers.ts";
import { boot, drawing, greyRows, pageBytes, pages, SET_UP, screen } from "../support/firmware.ts";

const alarms = ({ findings }) => findings.flatMap(({ severity, rule }) => (severity === "note" ? [] : rule));
const check = (...parts) => analyze(logFile(parts));
const outcome = async (...parts) => {
  const result = await check(...parts);
  return [result.module, ...alarms(result)];
};
const flat = (width: number, height: number, colour = 0) => drawing(width, height, () => colour);
const pairsSwapped = (picture) => picture.map((row) => row.map((_, x) => row[x ^ 1]));
const tail = data(Array.from({ length: 90 }, (_, at) => (at * 37) & 0xff));

test("in mid-run, the bytes that fill a window tell grey from colour", async () => {
  const window = commands("15 08 1B 75 10 2F");
  assert.deepEqual(await outcome(tail, window, greyRows(screen(40, 32))), ["ssd1327-128x128"]);
  assert.deepEqual(await outcome(tail, window, rgb565(scene(20, 32))), ["ssd1331-96x64"]);
  assert.deepEqual(await outcome(tail, dcs("15 08 6B; 75 10 5F; 5C"), rgb565(scene(100, 80))), ["ssd1351-128x128"]);
});

test("in mid-run, small updates get the smallest usual glass that holds them all", async () => {
  const sprite = blit(scene(60, 60), 30, 80);
  assert.deepEqual(await outcome(sprite, sprite), ["st7735-128x160"]);
  assert.deepEqual(await outcome(sprite, blit(flat(1, 300, 0xffff), 200, 4), sprite), ["ili9341-240x320"]);
});

test("in mid-run, all of RAM stands in for glass that is not built in", async () => {
  const update = [...dcs("15 10 3F; 75 30 6F; 5C"), ...greyRows(pairsSwapped(screen(192, 64)))];
  const { picture, findings } = await check(dcs("C1 80"), update, update);
  assert.deepEqual([picture.width, picture.height, alarms({ findings })], [480, 128, []]);
});

test("in mid-run, grey pixels are read in the order that makes them a picture", async () => {
  const picture = screen(128, 128);
  for (const sent of [picture, pairsSwapped(picture)]) {
    const result = await check(commands("15 00 3F 75 00 7F"), greyRows(sent));
    assert.deepEqual([alarms(result), [...result.picture.pixels]], [[], picture.flat()]);
  }
});

test("in mid-run, the commands that a set-up unlocks are taken to be open", async () => {
  const frame = [...dcs("C1 80 80 80; 15 00 7F; 75 00 7F; 5C"), ...rgb565(scene(128, 128))];
  assert.deepEqual(await outcome(frame, frame), ["ssd1351-128x128"]);
});

test("pages that follow the end of a frame are judged as pages", async () => {
  assert.deepEqual(await outcome(tail, pages(screen(128, 64))), ["ssd1306-128x64"]);
  assert.deepEqual(await outcome(tail, pages(screen(200, 40), 48)), ["unknown", "capture/unknown-controller"]);
});

test("an SH1107's rows may run round the end of RAM", async () => {
  const result = await check(pages(screen(128, 128), 96));
  assert.deepEqual([result.controller, alarms(result)], ["SH1107", []]);
  assert.deepEqual([...result.picture.pixels].map(Math.sign), screen(128, 128).flat().map(Math.sign));
});

test("in mid-run, addresses that no chip has are an unknown chip's", async () => {
  const dots = [40, 200, 400, 440].flatMap((row) => blit(flat(4, 4, 0xffff), 260, row));
  const tiles = ["00 03", "20 23", "40 43", "60 63"].flatMap((columns) => [
    ...commands(`15 ${columns} 75 00 07`),
    ...data(Array(32).fill(0xff)),
  ]);
  for (const words of [dots, tiles]) assert.deepEqual(await outcome(words), ["unknown", "capture/unknown-controller"]);
});

test("in mid-run, a frame of three bytes a pixel is known before it has ended", async () => {
  const bytes = data(Array.from({ length: 3 * 128 * 140 }, (_, at) => (at % 3 === 0 ? 0xf8 : 0)));
  const { picture, findings } = await check(window(0, 0, 128, 160), bytes);
  assert.deepEqual([...picture.rgb.subarray(0, 6)], [251, 0, 0, 251, 0, 0]);
  assert.equal(alarms({ findings }).includes("frame/overflow"), false);
});

test("data alone is said to be the middle of a frame", async () => {
  assert.match((await check(tail, tail)).findings[0].message, /middle of a frame/);
});

test("a capture may end inside a command", async () => {
  const start = [...dcs(`${TFT_SET_UP.st7735}; 29`), ...blit(scene(128, 160))];
  assert.deepEqual(await outcome(start, dcs("2A 00")), ["st7735-128x160"]);
  assert.deepEqual(await outcome(start, dcs("2A 00; 2C")), ["st7735-128x160", "command/missing-argument"]);
});

test("a first clear that the capture cuts off gives no size, and no blame for a display that is still off", async () => {
  const half = [...commands(SET_UP.ssd1306), ...pages(flat(128, 24))];
  const [cutOff] = save({ "bus.log": readFileSync(logFile([half]), "utf8").replace(/WAIT.*/, "") });
  const result = await analyze(cutOff);
  assert.deepEqual([result.module, alarms(result)], ["ssd1306-128x64", []]);
  assert.ok((await outcome(half)).includes("panel/never-on"));
  const begun = [...dcs(`${TFT_SET_UP.st7789}; 29`), ...window(0, 0, 240, 320), ...rgb565(scene(240, 270))];
  assert.equal((await check(begun)).picture.height >= 280, true);
});

test("a fill that comes before the set-up says nothing of the glass", async () => {
  const early = ["RES 0", "WAIT 100", "RES 1", "WAIT 150000", blit(flat(135, 240, 0xf800))];
  const result = await check(...early, dcs(`${TFT_SET_UP.st7789}; 29`), blit(scene(135, 240), 52, 40));
  assert.deepEqual(
    [result.module, alarms(result).filter((rule) => !rule.startsWith("power/"))],
    ["st7789-135x240", []],
  );
});

test("a frame that is cut anywhere after the set-up never gets an alarm about the frame or its commands", async () => {
  const picture = screen(128, 64);
  const words = [
    ...boot(SET_UP.ssd1306, pages(picture)),
    ...pages(picture),
    ...commands("B0 00 10"),
    ...data(pageBytes(picture, 0)),
  ];
  for (let at = 1100; at < 2100; at += 131) {
    assert.deepEqual(await outcome(words.slice(0, at)), ["ssd1306-128x64"], `up to ${at}`);
    assert.deepEqual(await outcome(words.slice(at - 1000)), ["ssd1306-128x64"], `from ${at - 1000}`);
  }
});
