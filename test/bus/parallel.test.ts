import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeChart } from "../support/strip-chart.ts";

const LOW_BITS = { d1: "0", d2: "0", d3: "0", d4: "0", d5: "0", d6: "0" };

test("8080 latches as WR rises, and its intervals are those of the diagram", () => {
  const { words, lengths } = decodeChart("8080", {
    cs: "1 0 0 000 0000 00 000 1",
    wr: "1 1 1 000 1111 00 111 1",
    dc: "1 1 0 000 0011 11 111 1",
    d7: "0 0 0 011 1110 00 000 0",
    d0: "0 0 0 000 0000 01 111 1",
    ...LOW_BITS,
  });
  assert.deepEqual(words, ["C 80", "D 01"]);
  assert.deepEqual(lengths("clockPeriod"), [[7, 1]]);
  assert.deepEqual(lengths("writeActive"), [
    [2, 1],
    [3, 1],
  ]);
  assert.deepEqual(lengths("writeIdle"), [[4, 1]]);
  assert.deepEqual(lengths("dataSetup"), [
    [1, 1],
    [2, 1],
  ]);
  assert.deepEqual(lengths("dataHold"), [[3, 1]]);
  assert.deepEqual(lengths("dcSetup"), [
    [1, 1],
    [2, 1],
  ]);
  assert.deepEqual(lengths("dcHold"), [[2, 1]]);
  assert.deepEqual(lengths("selectSetup"), [[2, 1]]);
});

test("6800 latches as E falls, and R/W high is a read", () => {
  const { words } = decodeChart("6800", {
    e: "0 10 0 10",
    rw: "0 00 1 11",
    dc: "1 11 0 00",
    d7: "1",
    d0: "0 00 0 11",
    ...LOW_BITS,
  });
  assert.deepEqual(words, ["D 80", "read C 81"]);
});

test("CS can be the strobe, with WR held low or not probed", () => {
  const chart = { cs: "1 1 01 01 1", dc: "0", d7: "0", d0: "1 1 11 00 0", ...LOW_BITS };
  assert.deepEqual(decodeChart("8080", chart).words, ["C 01", "C 00"]);
  const held = decodeChart("8080", { ...chart, wr: "1 0 00 00 1" });
  assert.deepEqual(held.words, ["C 01", "C 00"]);
  assert.deepEqual(held.lengths("selectSetup"), [[1, 1]]);
});

test("a read gives its access time, its hold, and when the bus is let go", () => {
  const line = (level: string) => `z zz${level}${level} ${level}${level}${level} zz`;
  const { words, lengths } = decodeChart("8080", {
    rd: "1 0000 111 11",
    wr: "1",
    dc: "0",
    ...Object.fromEntries([..."01000111"].map((level, at) => [`d${7 - at}`, line(level)])),
  });
  assert.deepEqual(words, ["read C 47"]);
  assert.deepEqual(lengths("readAccess"), [[2, 1]]);
  assert.deepEqual(lengths("readHold"), [[3, 1]]);
  assert.deepEqual(lengths("outputDisable"), [[3, 1]]);
});

test("D/C that moves inside an access is a negative set-up time", () => {
  const { lengths } = decodeChart("8080", { wr: "1 00000 1", dc: "0 01111 1", d7: "0", d0: "0", ...LOW_BITS });
  assert.deepEqual(lengths("dcSetup"), [[-1, 1]]);
});

test("pins that come up low are no access", () => {
  assert.deepEqual(decodeChart("8080", { cs: "0011", wr: "0001", dc: "0", d7: "0", d0: "0", ...LOW_BITS }).words, []);
});
