/** The same faults and the same healthy traffic, in the forms that other boards and drivers give them. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { Board, commands, data, MS, US } from "../support/board.ts";
import { boot, greyRows, pageBytes, pages, pattern, SET_UP, screen, streamed } from "../support/firmware.ts";
import { checkBoard, exactFile, sampledFile } from "../support/run.ts";

const PICTURE = pattern(128, 64);
const FRAME = pages(PICTURE);
const GOOD = boot(SET_UP.ssd1306, FRAME);

async function said(board: Board, options = {}) {
  return (await checkBoard(board, options)).findings.map(({ rule, severity }) => `${severity} ${rule}`);
}

function pumpedCycle({ settle = 101 * MS, discharge = 101 * MS, vccDelay = 0 }) {
  const board = new Board("spi4", {}, { CS: 0, RES: 0, VDD: 0, VCC: 0 }).set("VDD", 1).set("CS", 1);
  if (vccDelay > 0) board.set("VCC", 1, board.now + vccDelay);
  board
    .wait(5 * MS)
    .set("RES", 1)
    .wait(MS)
    .send(commands(SET_UP.sh1106))
    .send(pages(PICTURE, 2));
  board.set("VCC", 1).wait(settle).send(commands("AF")).wait(MS).send(commands("AE"));
  board.set("VCC", 0).wait(discharge);
  return ["VDD", "CS", "RES", "DC", "MOSI"].reduce((pins, pin) => pins.set(pin, 0), board);
}

test("with the pump on and no VBAT channel, a switched VCC is held to the power order", async () => {
  const palm = { module: "palm-sh1106" };
  const note = "note power/pump-with-external-vcc";
  assert.deepEqual(await said(pumpedCycle({}), palm), [note]);
  assert.deepEqual(await said(pumpedCycle({ settle: 40 * MS }), palm), ["error power/vcc-settle", note]);
  assert.deepEqual(await said(pumpedCycle({ discharge: 30 * MS }), palm), ["error power/vcc-discharge", note]);
  assert.deepEqual(await said(pumpedCycle({ vccDelay: 2 * MS }), palm), ["warning power/vcc-before-init"]);
  assert.deepEqual(await said(pumpedCycle({ vccDelay: 100 * US, discharge: MS }), palm), []);
});

test("the CH1120's 20 ms run to the start of the reset pulse, not to its end", async () => {
  const started = (wait: number) =>
    new Board("spi4", {}, { CS: 0, RES: 0, VDD: 0 })
      .set("VDD", 1)
      .set("CS", 1)
      .set("RES", 1)
      .wait(wait)
      .pulse("RES", 0, 10 * MS)
      .wait(MS)
      .send(boot(SET_UP.ch1120, greyRows(screen(128, 160))));
  const dep = { module: "dep128160b-ch1120" };
  assert.deepEqual(await said(started(15 * MS), dep), ["error reset/too-early"]);
  assert.deepEqual(await said(started(20 * MS), dep), []);
});

test("a strobe that is held low while the panel is off writes nothing as it comes back", async () => {
  const board = new Board("8080", {}, { VDD: 1 }).send(commands("AE"));
  board.set("VDD", 0).set("CS", 0).set("WR", 0).wait(MS).set("VDD", 1).wait(US).set("WR", 1).set("CS", 1).wait(MS);
  assert.equal((await checkBoard(board.send(commands("AE")))).traffic.commands, 2);
});

test("a wake that leaves the pump off is dark, and one that restores it in either order is not", async () => {
  const woken = (wake: string) => new Board("spi4").send(GOOD).send(commands(`8D 10 AE ${wake}`));
  assert.deepEqual(await said(woken("AF")), ["warning panel/pump-off"]);
  for (const wake of ["", "8D 14 AF", "AF 8D 14"]) assert.deepEqual(await said(woken(wake)), []);
});

test("a wake and an addressing mode are not taken for a set-up", async () => {
  const result = await checkBoard(new Board("spi4").wait(5 * MS).send([...commands("AF 20 00"), ...streamed(PICTURE)]));
  assert.deepEqual([result.start, result.findings, [...result.picture.pixels]], ["mid-run", [], PICTURE.flat()]);
});

test("SPI mode 1 is named when the analyzer sees data and clock move in one sample", async () => {
  const sampled = async (setup: number) => {
    const file = sampledFile(new Board("spi4", { setup }).send(GOOD), 10e6, 0.5);
    const { findings } = await analyze(file, { module: "ssd1306-128x64", sampleRateHz: 10e6 });
    return findings.map(({ rule, severity }) => `${severity} ${rule}`);
  };
  assert.deepEqual(await sampled(-5), ["warning spi/wrong-mode"]);
  assert.deepEqual(await sampled(100), []);
});

test("a column offset shows in rows that are written a tile at a time", async () => {
  const tiled = (first: number, width: number) =>
    Array.from({ length: (8 * width) / 4 }, (_, tile) => {
      const [page, column] = [Math.floor((tile * 4) / width), first + ((tile * 4) % width)];
      const address = [0xb0 + page, column & 15, 0x10 + (column >> 4)].map((value) => ({ value, isData: false }));
      return [...address, ...data([1, 2, 3, 4])];
    }).flat();
  const on = (frame) => said(new Board("8080").send(boot(SET_UP.sh1106, frame)), { module: "sh1106-128x64" });
  assert.equal((await on(tiled(0, 128)))[0], "warning panel/column-offset");
  assert.deepEqual(await on(tiled(2, 128)), []);
  assert.deepEqual(await on(tiled(0, 132)), []);
});

test("a multiplex ratio that the SSD1306 forbids does not make its driver an SH1106's", async () => {
  const board = new Board("spi4").send(boot(SET_UP.ssd1306.replace("A8 3F", "A8 05"), FRAME));
  const { module, findings } = await analyze(exactFile(board));
  assert.deepEqual([module, findings[0].rule], ["ssd1306-128x64", "command/out-of-range"]);
});

test("a 32-byte I2C buffer that also holds the address", async () => {
  const board = new Board("i2c").send(boot(SET_UP.ssd1306, pages(pattern(30, 64))));
  assert.equal((await said(board))[0], "error i2c/truncated-writes");
});

test("a display that refuses its set-up is not taken for one that is being polled", async () => {
  const refused = () => new Board("i2c").transfer([0x78], { nack: true });
  assert.deepEqual(await said(refused().send(FRAME)), ["warning i2c/no-ack"]);
  assert.deepEqual(await said(refused().send(GOOD)), ["note i2c/no-ack"]);
});

test("Zephyr's pump voltage command is no alarm on an SSD1306", async () => {
  const board = new Board("i2c").send(boot(SET_UP.ssd1306.replace("8D 14", "8D 14 33"), FRAME));
  assert.deepEqual(await said(board), ["note command/undefined"]);
});

test("a display at 3D is found behind a long stretch of another device's traffic", async () => {
  const board = new Board("i2c");
  for (let transfer = 0; transfer < 100; transfer++) board.transfer([0xd0, ...new Array(30).fill(0x55)]);
  board.send(boot(SET_UP.sh1106, pages(PICTURE, 2)), { address: 0x3d });
  const { address, module, picture } = await analyze(exactFile(board));
  assert.deepEqual([address, module, [...picture.pixels]], [0x3d, "sh1106-128x64", PICTURE.flat()]);
});

test("an SH1107 that is joined in mid-run, and written down its columns", async () => {
  const square = pattern(128, 128);
  const byPage = Array.from({ length: 16 }, (_, page) => pageBytes(square, page));
  const frame = square.flatMap((_, column) => [
    ...[column & 15, 0x10 + (column >> 4)].map((value) => ({ value, isData: false })),
    ...data(byPage.map((bytes) => bytes[column])),
  ]);
  const { picture } = await checkBoard(new Board("8080").send(frame).send(frame), { module: "sh1107-128x128" });
  assert.deepEqual([...picture.pixels], square.flat());
});

test("a first transfer that is cut short keeps its bytes, although CS was low from the start", async () => {
  const board = new Board("spi4", {}, { CS: 0 }).wait(MS).send(commands("AE A6 A4"), { cutBits: 3 }).send(GOOD);
  assert.deepEqual(await said(board), ["error spi/partial-byte"]);
});
