import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeChart } from "../support/strip-chart.ts";

const replies = { "04": { bytes: 3, dummyClocks: 1 }, "0A": { bytes: 1 }, "2E": { dummyClocks: 8 } };
const ID = "0 10000101 10000101 01010010";
const ID_READ = ["C 04", "read C 85", "read C 85", "read C 52"];

/** A digit is a clock with that bit. `[` and `]` move CS, `c` and `d` move D/C, and a dot is a pause. */
function decode(bus, script: string, lines = ["sck", "mosi", "cs", "dc"]) {
  const level = { sck: "0", mosi: "0", cs: script.includes("[") ? "1" : "0", dc: "0" };
  const chart = Object.fromEntries(lines.map((line) => [line, ""]));
  const tick = (change = {}) => {
    Object.assign(level, change);
    for (const line of lines) chart[line] += level[line];
  };
  const moves = { "[": { cs: "0" }, "]": { cs: "1" }, c: { dc: "0" }, d: { dc: "1" }, ".": {} };
  for (const step of `${".".repeat(40)}${script.replaceAll(" ", "")}.`) {
    tick({ sck: "0", ...(step in moves ? {} : { mosi: step }) });
    tick(moves[step] ?? { sck: "1" });
  }
  const decoded = decodeChart(bus, chart, { replies });
  const { cutWords, dcInsideWord, strayClocks } = decoded.spi;
  assert.equal(cutWords.count + dcInsideWord.count + strayClocks.count, 0);
  return decoded;
}

test("a read's dummy clock is skipped, whether the host stops after the answer or at a whole byte", () => {
  for (const padding of ["", "0000000"]) {
    const { words } = decode("spi4", `[ 00000100 d ${ID} ${padding} ] c [ 00101001 ]`);
    assert.deepEqual(words, [...ID_READ, "C 29"]);
  }
});

test("on 3 wires the answer has no D/C bit, and a dummy byte is 9 clocks", () => {
  const lines = ["sck", "mosi", "cs"];
  assert.deepEqual(decode("spi3", `[ 0 00000100 ${ID} ] [ 0 00101001 ]`, lines).words, [...ID_READ, "C 29"]);
  assert.deepEqual(decode("spi3", "[ 0 00101110 111111111 11111100 ]", lines).words, ["C 2E", "read C FC"]);
});

test("without CS, a fall of D/C ends the answer", () => {
  const { words } = decode("spi4", `00000100 d ${ID} 0000000 c 00101001`, ["sck", "mosi", "dc"]);
  assert.deepEqual(words, [...ID_READ, "C 29"]);
});

test("with neither CS nor D/C to show it, the answer ends by its length or at a pause", () => {
  const wordsOf = (script: string) => decode("spi3", script, ["sck", "mosi"]).words;
  assert.deepEqual(wordsOf("0 00001010 10011100 0 00101001"), ["C 0A", "read C 9C", "C 29"]);
  assert.deepEqual(wordsOf(`0 00000100 ${ID} .. 0 00101001`), [...ID_READ, "C 29"]);
  assert.deepEqual(wordsOf(`0 00000100 ${ID} 0000000 0 00101001`), [...ID_READ, "C 29"]);
  const pixel = "11111100 00000000 00000000";
  assert.deepEqual(wordsOf(`0 00101110 000000000 ${pixel} ${pixel} ...... 0 00101001`).slice(-3), [
    "read C 00",
    "read C 00",
    "C 29",
  ]);
});

test("an answer on an SDO that is not probed says nothing of the chip's access time", () => {
  const { words, lengths } = decode("spi4", "[ 00001010 d 11111111 ]");
  assert.deepEqual(words, ["C 0A", "read C FF"]);
  assert.deepEqual(lengths("readAccess"), []);
});

test("the clocks of an answer are timed apart from those of its opcode", () => {
  const { lengths } = decodeChart(
    "spi4",
    {
      cs: `  10 ${"00".repeat(8)} ${"00000".repeat(8)} 0000 1`,
      sck: ` 00 ${"01".repeat(8)} ${"00011".repeat(8)} 0000 0`,
      mosi: `00 00 00 00 00 11 00 11 00 00000 01111 ${"11111".repeat(6)} 1zzz`,
      dc: "0",
    },
    { replies },
  );
  assert.deepEqual(lengths("readCycle"), [[5, 8]]);
  assert.deepEqual(lengths("readClockHigh"), [[2, 8]]);
  assert.deepEqual(lengths("readClockLow"), [[3, 7]]);
  assert.deepEqual(lengths("readAccess"), [[1, 1]]);
  assert.deepEqual(lengths("readSelectSetup"), [[2, 1]]);
  assert.deepEqual(lengths("readFallToDeselect"), [[4, 1]]);
  assert.deepEqual(lengths("outputDisable"), [[3, 1]]);
});
