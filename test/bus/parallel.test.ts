import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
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

test("a stream of data has the intervals of its diagram, also where a byte repeats or moves with the strobe", () => {
  const { words, lengths } = decodeChart("8080", {
    wr: "1 00 111 00 11 000 11 00 11",
    dc: "1",
    d7: "0 01 111 11 11 111 00 00 00",
    d0: "0 00 011 11 11 111 11 10 01",
    ...LOW_BITS,
  });
  assert.deepEqual(words, ["D 80", "D 81", "D 81", "D 00"]);
  const readings = (interval) => lengths(interval).flatMap(([length, count]) => Array(count).fill(length));
  assert.deepEqual(readings("clockPeriod"), [4, 5, 5]);
  assert.deepEqual(readings("writeActive"), [2, 2, 2, 3]);
  assert.deepEqual(readings("writeIdle"), [2, 2, 3]);
  assert.deepEqual(readings("dataSetup"), [1, 1, 4]);
  assert.deepEqual(readings("dataHold"), [0, 1, 1]);
  assert.deepEqual(readings("dataValid"), [2, 2, 9]);
});

// Fed a row at a time, the decoder never reaches its quicker loop for streams of data.
test("rows decode alike one by one and in batches", () => {
  const moves = fc.array(
    fc.oneof(
      { weight: 12, arbitrary: fc.subarray(["strobe", "d0", "d7"]) },
      { weight: 1, arbitrary: fc.subarray(["strobe", "d0", "cs", "dc", "read", "res", "float"], { maxLength: 3 }) },
    ),
    { minLength: 60, maxLength: 120 },
  );
  const property = fc.property(
    fc.constantFrom("8080", "6800"),
    moves,
    fc.integer({ min: 2, max: 120 }),
    (bus, rows, batchRows) => {
      const toggling = (line, first) =>
        rows.map((_, row) => (first + rows.slice(0, row).filter((moved) => moved.includes(line)).length) % 2).join("");
      const pulsing = (line, idle, active) =>
        rows.map((moved, row) => ([...moved, ...(rows[row - 1] ?? [])].includes(line) ? active : idle)).join("");
      const floating = pulsing("float", "0", "z");
      const chart = {
        ...(bus === "8080"
          ? { wr: toggling("strobe", 1), rd: pulsing("read", 1, 0) }
          : { e: toggling("strobe", 0), rw: pulsing("read", 0, 1) }),
        cs: pulsing("cs", 0, 1),
        dc: pulsing("dc", 1, 0),
        res: pulsing("res", 1, 0),
        ...LOW_BITS,
        d0: toggling("d0", 0),
        d1: floating,
        d7: toggling("d7", 0),
      };
      const [alone, together] = [1, batchRows].map((size) => {
        const { words, decoder } = decodeChart(bus, chart, { batchRows: size });
        return [
          words,
          Object.values(decoder.measurements.tallies).map((tally) => [tally.lengths(), tally.shortest, tally.longest]),
        ];
      });
      assert.deepEqual(together, alone);
    },
  );
  fc.assert(property, { seed: 8080, numRuns: 300 });
});

test("CS is timed against a write's end, against itself, and against another chip's strobe", () => {
  const { lengths } = decodeChart("8080", {
    cs: "1 00 000 0000 1 11 11111 0 00 0 1",
    wr: "1 11 000 1111 1 00 11111 1 00 1 1",
    dc: "0",
    d7: "0",
    d0: "0",
    ...LOW_BITS,
  });
  const only = (interval) => lengths(interval).map(([length]) => length);
  assert.deepEqual(only("selectToLatch"), [3, 5]);
  assert.deepEqual(only("writeSelectHold"), [1, 4]);
  assert.deepEqual(only("selectHigh"), [8]);
  assert.deepEqual(only("clockToSelect"), [5]);
});

test("reads of RAM are timed apart from reads of a register", () => {
  const chart = {
    cs: "1 0 00 0 1 0 000 00 0000 0 1",
    wr: "1 1 01 1 1",
    rd: "1 1 11 1 1 1 000 11 0000 1 1",
    dc: "0 0 00 1",
    d7: "0",
    d0: "0 0 00 0 0 0 000 00 0011",
    ...LOW_BITS,
  };
  const timesOf = (reply) => {
    const { lengths } = decodeChart("8080", chart, { replies: { "00": reply } });
    const intervals = ["readCycle", "readSelectToLatch", "registerReadAccess"] as const;
    const ofRam = ["ramReadCycle", "ramReadActive", "ramReadIdle", "ramReadSelectToLatch", "ramReadAccess"] as const;
    return [...intervals, ...ofRam].map((interval) => lengths(interval).map(([length]) => length));
  };
  assert.deepEqual(timesOf({ bytes: 1 }), [[5], [4], [2], [], [], [], [], []]);
  assert.deepEqual(timesOf({}), [[5], [4], [], [5], [3, 4], [2], [4], [2]]);
});
