import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { WRITERS } from "../capture/writers/index.ts";
import { save } from "../capture/writers/save.ts";
import { Board, commands } from "../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../support/firmware.ts";

const PICTURE = pattern(24, 16);
const BOARD = new Board("spi4").send(boot(SET_UP.ssd1306, pages(PICTURE)));
const SET_UP_BYTES = commands(`${SET_UP.ssd1306} AF`).map(({ value }) => value);

for (const [name, write] of Object.entries(WRITERS)) {
  test(`${name} gives the same commands and picture, with no flags`, async () => {
    const { setUp, picture, traffic } = await analyze(save(write(BOARD.wave(10e6))));
    assert.deepEqual([setUp.flatMap(({ bytes }) => bytes), traffic.dataBytes], [SET_UP_BYTES, 48]);
    assert.deepEqual(
      PICTURE.map((_, y) => [...picture.pixels.subarray(128 * y, 128 * y + 24)]),
      PICTURE,
    );
  });
}

test("an SPI analyzer's export with D/C on MISO gives a picture, and says that timing was not checked", async () => {
  const rows = boot(SET_UP.ssd1306, pages(pattern(128, 64))).map(
    ({ value, isData }, at) =>
      `${(at * 1e-5).toFixed(9)},0,0x${value.toString(16).padStart(2, "0")},${isData ? "0xFF" : "0x00"}`,
  );
  const { picture, timing, notChecked, findings } = await analyze(
    save({ "spi.txt": `Time [s],Packet ID,MOSI,MISO\n${rows.join("\n")}\n` }),
  );
  assert.deepEqual([[...picture.pixels], findings], [pattern(128, 64).flat(), []]);
  assert.deepEqual([...new Set(timing.map(({ status }) => status))], ["not-measured"]);
  assert.match(notChecked[0], /^Timing: .*no edges/);
});

test("an I2C analyzer's export gives commands", async () => {
  const rows = [
    [0, "00"],
    [0, "A8"],
    [0, "3F"],
    [1, "40"],
    [1, "FF"],
  ].map(([packet, byte], at) => `${(at * 25e-6).toFixed(9)},${packet},0x78,0x${byte},Write,ACK`);
  const { setUp, traffic, findings } = await analyze(
    save({ "i2c.csv": `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n${rows.join("\n")}\n` }),
  );
  assert.deepEqual(
    [setUp.map(({ text }) => text), traffic.dataBytes, findings],
    [["Set multiplex ratio: 64 lines"], 1, []],
  );
});
