import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeChart } from "../support/strip-chart.ts";

/** Seven ticks a bit: SCL is low for four, and SDA moves one tick after it falls. `S` is a START and `P` a STOP. */
function chartOf(symbols: string) {
  let [scl, sda] = ["11", "11"];
  for (const symbol of symbols.replaceAll(" ", "")) {
    const last = sda.at(-1);
    const idle = scl.endsWith("1111") || scl === "11";
    if (symbol === "S") [scl, sda] = idle ? [`${scl}11`, `${sda}00`] : [`${scl}000011111`, `${sda}${last}11111100`];
    else if (symbol === "P") [scl, sda] = [`${scl}0000111111111`, `${sda}${last}000001111111`];
    else [scl, sda] = [`${scl}0000111`, `${sda}${last}${symbol.repeat(6)}`];
  }
  return { scl, sda };
}

const WRITE = "S 01111000 0";

test("control byte 00 starts a stream of commands, and 40 one of data", () => {
  const chart = chartOf(`${WRITE} 00000000 0 10101110 0 10100110 0 P ${WRITE} 01000000 0 11110000 0 P`);
  assert.deepEqual(decodeChart("i2c", chart).words, ["C AE", "C A6", "D F0"]);
});

test("with Co set, one byte follows and then another control byte", () => {
  const chart = chartOf(`${WRITE} 10000000 0 10110001 0 11000000 0 00000001 0 01000000 0 10000000 0 11000000 0 P`);
  assert.deepEqual(decodeChart("i2c", chart).words, ["C B1", "D 01", "D 80", "D C0"]);
});

test("other devices and reads are no writes to the display", () => {
  const chart = chartOf(`S 10100000 0 00000000 0 11111111 0 P ${WRITE} 00000000 0 S 01111001 0 01000011 1 P`);
  const { words, i2c } = decodeChart("i2c", chart);
  assert.deepEqual(words, ["read C 43"]);
  assert.deepEqual([...i2c.addresses.keys()], [0x50, 0x3c]);
  assert.equal(i2c.missingStops.count, 0);
});

test("every interval runs between the edges that the timing diagram shows", () => {
  const { lengths } = decodeChart("i2c", chartOf(`${WRITE} P ${WRITE} ${WRITE} P`));
  assert.deepEqual(lengths("clockPeriod"), [[7, 27]]);
  assert.deepEqual(lengths("clockLow"), [[4, 30]]);
  assert.deepEqual(lengths("clockHigh"), [[3, 27]]);
  assert.deepEqual(lengths("dataSetup"), [[3, 7]]);
  assert.deepEqual(lengths("hostHold"), [[1, 6]]);
  assert.deepEqual(lengths("startHold"), [[2, 3]]);
  assert.deepEqual(lengths("restartSetup"), [[3, 1]]);
  assert.deepEqual(lengths("stopSetup"), [[2, 2]]);
  assert.deepEqual(lengths("busFree"), [[7, 1]]);
});

test("SDA that moves in the same sample as SCL falls is data", () => {
  const { scl, sda } = chartOf(`${WRITE} 00000000 0 10101111 0 P`);
  const early = `${sda.slice(0, 4)}${sda.slice(5, -12)}0${sda.slice(-12)}`;
  const { words, lengths } = decodeChart("i2c", { scl, sda: early }, { sampleTicks: 1 });
  assert.deepEqual(words, ["C AF"]);
  assert.equal(lengths("dataHold")[0][0], 0);
});

test("a one-sample dip of SCL at a START is set aside, wherever a batch ends", () => {
  const { scl, sda } = chartOf(`${WRITE} 00000000 0 10101111 0 P`);
  for (const batchRows of [1, 2, 3, 4, 1000]) {
    const { words, spikes } = decodeChart("i2c", { scl: `110${scl.slice(3)}`, sda }, { sampleTicks: 1, batchRows });
    assert.deepEqual(words, ["C AF"]);
    assert.equal(spikes.scl.count, 1);
  }
});

test("a pulse under 50 ns is a spike, and one of 50 ns is a clock", () => {
  const doubled = (text: string) => text.replace(/./g, "$&$&");
  const { scl, sda } = chartOf(`${WRITE} 00000000 0 10101111 0 P`);
  const chart = { scl: `${doubled(scl).slice(0, 26)}1${doubled(scl).slice(27)}`, sda: doubled(sda) };
  const narrow = decodeChart("i2c", chart, { ticksPerNs: 1 / 49 });
  assert.deepEqual([narrow.words, narrow.spikes.scl.count], [["C AF"], 1]);
  const wide = decodeChart("i2c", chart, { ticksPerNs: 1 / 50 });
  assert.deepEqual([wide.words, wide.spikes.scl.count], [[], 0]);
});
