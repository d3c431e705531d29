import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeChart } from "../support/strip-chart.ts";

const A6_IN_MODE_0 = {
  cs: "  10 000 000 000 000 000 000 000 000 0001",
  sck: " 00 001 001 001 001 001 001 001 001 0000",
  mosi: "00 111 000 111 000 000 111 111 000 0000",
  dc: "  11 110 000 000 000 000 000 000 000 0111",
};

test("mode 0 takes the most significant bit first, as the clock rises", () => {
  assert.deepEqual(decodeChart("spi4", A6_IN_MODE_0).words, ["C A6"]);
});

test("every interval runs between the edges that the timing diagram shows", () => {
  const { lengths } = decodeChart("spi4", A6_IN_MODE_0);
  assert.deepEqual(lengths("clockPeriod"), [[3, 7]]);
  assert.deepEqual(lengths("clockHigh"), [[1, 8]]);
  assert.deepEqual(lengths("clockLow"), [[2, 7]]);
  assert.deepEqual(lengths("dataSetup"), [[2, 6]]);
  assert.deepEqual(lengths("dataHold"), [[1, 5]]);
  assert.deepEqual(lengths("dataValid"), [
    [3, 3],
    [6, 2],
  ]);
  assert.deepEqual(lengths("selectSetup"), [[3, 1]]);
  assert.deepEqual(lengths("selectHold"), [[4, 1]]);
  assert.deepEqual(lengths("dcSetup"), [[21, 1]]);
  assert.deepEqual(lengths("dcHold"), [[2, 1]]);
});

test("mode 3 reads the same, and D/C counts on the eighth clock", () => {
  const { words, spi } = decodeChart("spi4", {
    cs: "  10 00 00 00 00 00 00 00 00 01",
    sck: " 11 01 01 01 01 01 01 01 01 11",
    mosi: "00 11 00 00 00 00 00 11 11 11",
    dc: "  00 00 00 00 00 00 00 11 11 11",
  });
  assert.deepEqual(words, ["D 83"]);
  assert.deepEqual(spi.firstDcInsideWord, { bits: 6, rose: true });
});

test("3-wire SPI sends D/C as a ninth bit in front, and zero padding is no fault", () => {
  const { words, spi } = decodeChart("spi3", {
    cs: `10 ${"00".repeat(16)} 01`,
    sck: `00 ${"01".repeat(16)} 00`,
    mosi: "00 11 00 11 00 00 00 00 00 11 00",
  });
  assert.deepEqual(words, ["D 41"]);
  assert.deepEqual([spi.paddedWords.count, spi.cutWords.count], [1, 0]);
});

test("CS high drops a partial byte, and clocks are ignored until it falls again", () => {
  const { words, spi } = decodeChart("spi4", {
    cs: `10 000000 1111 ${"00".repeat(8)} 1`,
    sck: `00 010101 0101 ${"01".repeat(8)} 0`,
    mosi: "1",
    dc: "0",
  });
  assert.deepEqual(words, ["C FF"]);
  assert.deepEqual([spi.cuts[0].clocks % 8, spi.cuts[0].clocksAfter], [3, 2]);
});

test("without CS, a capture that begins inside a byte is aligned on D/C", () => {
  const { words } = decodeChart("spi4", {
    sck: `010101 ${"01".repeat(16)} 0`,
    mosi: "111111 11 00 11 11 00 00 00 00 00 00 00 00 00 00 00 11",
    dc: `111111 ${"00".repeat(8)} 1`,
  });
  assert.deepEqual(words, ["C B0", "D 01"]);
});

test("a capture that ends inside a byte is ordinary", () => {
  const { words, spi } = decodeChart("spi4", { cs: "10", sck: `00 ${"01".repeat(11)}`, mosi: "1", dc: "1" });
  assert.deepEqual(words, ["D FF"]);
  assert.equal(spi.cutWords.count, 0);
});

test("data that moves with the rising edge is old to a simulator and new to an analyzer", () => {
  const chart = { cs: "10", sck: `00 ${"01".repeat(8)}`, mosi: "00 01", dc: "0" };
  assert.deepEqual(decodeChart("spi4", chart).words, ["C 7F"]);
  assert.deepEqual(decodeChart("spi4", chart, { sampleTicks: 1 }).words, ["C FF"]);
});

test("CS is timed against itself and both edges of the clock, and D/C against the fall", () => {
  const { lengths } = decodeChart("spi4", {
    cs: ` 10 ${"000".repeat(8)} 00 1111 111 0 ${"00".repeat(8)} 0001`,
    sck: `00 ${"001".repeat(8)} 00 0001 000 0 ${"01".repeat(8)} 0000`,
    mosi: "0",
    dc: ` 00 ${"000".repeat(8)} 00 0000 000 1`,
  });
  const only = (interval) => lengths(interval).map(([length]) => length);
  assert.deepEqual(only("selectSetupToFall"), [3, 4]);
  assert.deepEqual(only("fallToDeselect"), [2, 3]);
  assert.deepEqual(only("selectToStrobe"), [3]);
  assert.deepEqual(only("selectHigh"), [7]);
  assert.deepEqual(only("clockToSelect"), [4]);
  assert.deepEqual(only("dcSetupToFall"), [15]);
});
