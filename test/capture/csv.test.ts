import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, line, namesOf, openWaveform, rowsOf } from "./helpers.ts";
import { lines } from "./writers/wave.ts";

const CLEAN = lines([
  "Time [s],SCL,SDA µC",
  "-0.000001000,1,1",
  "-0.000000000,1,0",
  "0.000002500,0,0",
  "1.000000001,0,0",
]);

const AS_SAVED: Record<string, string | Buffer> = {
  "nothing changed": CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
  "big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
  "a legacy code page": Buffer.from(CLEAN, "latin1"),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  tabs: CLEAN.replaceAll(",", "\t"),
  "semicolons and decimal commas": `sep=;\n${CLEAN.replaceAll(",", ";").replaceAll(".", ",")}`,
  "quotes and decimal commas": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(".", ","),
  "another letter case": CLEAN.replace("Time [s]", "TIME [S]"),
  "stray spaces": CLEAN.replaceAll(",", "  , ").replaceAll("\n", " \n"),
  "blank rows": CLEAN.replaceAll("\n", "\n\n,,\n"),
  "a title": `Boot, second try\n\n${CLEAN}`,
  "empty columns": CLEAN.replaceAll("\n", ",,\n"),
  exponents: CLEAN.replace("-0.000001000", "-1E-06").replace("0.000002500", "2.5e-6"),
  "no final line break": CLEAN.trimEnd(),
  "the time last, with units": lines(["SCL,SDA µC,Time", "1,1,-1 us", "1,0,0 s", "0,0,2500ns", "0,0,1000.000001 ms"]),
  "microseconds in a row of units": lines([
    "Time,SCL,SDA µC",
    "(us),,",
    "-1,1,1",
    "0,1,0",
    "2.5,0,0",
    "1000000.001,0,0",
  ]),
};

for (const [change, content] of Object.entries(AS_SAVED)) {
  test(`a table reads the same with ${change}`, async () => {
    const capture = await openWaveform(content);
    const rows = (await rowsOf(capture)).map(([tick, levels]) => [
      Math.round(tick * capture.tickSeconds * 1e12),
      levels,
    ]);
    assert.deepEqual(rows, [
      [0, 3],
      [1e6, 1],
      [3.5e6, 0],
      [1_000_001_001_000, 0],
    ]);
    assert.deepEqual(
      [namesOf(capture), capture.originS, capture.sampling.kind],
      [["SCL", "SDA µC"], -1e-6, "unstated"],
    );
    assert.equal(capture.truncated, undefined);
  });
}

test("nine decimals give nanosecond ticks, and floating-point noise is rounded away", async () => {
  assert.equal((await openWaveform(CLEAN)).tickSeconds, 1e-9);
  const logic1 = await openWaveform("Time[s], A\n0.000000000000000, 0\n59.829055999999994, 1\n");
  assert.deepEqual(
    [logic1.format, await rowsOf(logic1)],
    [
      "logic1-csv",
      [
        [0, 0],
        [59_829_056_000_000, 1],
      ],
    ],
  );
});

test("times of day keep their nanoseconds across midnight", async () => {
  const times = ["2025-12-31T23:59:59.999999937", "2025-12-31T23:59:59.999999999", "2026-01-01T00:00:00.000000062"];
  const capture = await openWaveform(lines(["Time [s],A", ...times.map((time, row) => `${time}+00:00,${row % 2}`)]));
  assert.deepEqual(
    [capture.originS, await rowsOf(capture)],
    [
      0,
      [
        [0, 0],
        [62, 1],
        [125, 0],
      ],
    ],
  );
});

test("X keeps the level, and is noted unless it only ends the file", async () => {
  const ending = await openWaveform("Time [s],A\n0.000000000,0\n0.000000005,1\n0.000000009,X\n");
  assert.deepEqual(
    [await rowsOf(ending), ending.notes],
    [
      [
        [0, 0],
        [5, 1],
        [9, 1, 0, 1],
      ],
      [],
    ],
  );
  const gap = await openWaveform("Time [s],A\n0.000000000,0\n0.000000005,X\n0.000000009,1\n");
  assert.deepEqual(await rowsOf(gap), [
    [0, 0],
    [5, 0, 0, 1],
    [9, 1],
  ]);
  assert.match(gap.notes[0], /no data/);
});

test("sample numbers need a rate, and are untimed without one", async () => {
  for (const content of ["Sample, Channel 0\n100, 0\n103, 1\n110, 0\n", "100\t0\n103\t1\n110\t0\n"]) {
    assert.equal((await openWaveform(content)).sampling.kind, "untimed");
    const capture = await openWaveform(content, { sampleRateHz: 4e6 });
    assert.deepEqual(
      [namesOf(capture), capture.tickSeconds, await rowsOf(capture)],
      [
        ["Channel 0"],
        250e-9,
        [
          [0, 0],
          [3, 1],
          [10, 0],
        ],
      ],
    );
  }
});

test("a row for each sample states the rate; a steady clock's changes do not", async () => {
  const table = (level: (row: number) => number) =>
    lines(["Time [s],A", ...Array.from({ length: 200 }, (_, row) => `${(row / 24e6).toFixed(9)},${level(row)}`)]);
  assert.deepEqual((await openWaveform(table((row) => (row >> 2) & 1))).sampling, { kind: "stated", rateHz: 24e6 });
  assert.deepEqual((await openWaveform(table((row) => row & 1))).sampling, { kind: "unstated" });
});

test("sigrok's channels may be named by numbers", async () => {
  const capture = await openWaveform("; Channels (2/8): 0, 1\n; Samplerate: 2 MHz\n0,1\n1,1\n1,1\n0,1\n");
  assert.deepEqual(
    [namesOf(capture), await rowsOf(capture)],
    [
      ["0", "1"],
      [
        [0, 3],
        [2, 2],
      ],
    ],
  );
});

test("Digilent's decoded columns are left out, and its raw column is unpacked", async () => {
  const view = await openWaveform(
    "#Digilent WaveForms Logic Acquisition\n\nTime,SPI,CS\n-0.1,X,0\n0,? h0,1\n0.1,h00,1\n",
  );
  assert.deepEqual([namesOf(view), view.notes.length], [["CS"], 1]);
  const raw = await openWaveform(
    "#Digilent WaveForms Logic Analyzer Raw Data\n#Sample rate: 2e+06Hz\nTime (s),Data\n0,4\n5e-07,32769\n",
  );
  assert.deepEqual(await rowsOf(raw, [line(0), line(2), line(15)]), [
    [0, 0b010],
    [500_000, 0b101],
  ]);
});

test("rows that a spreadsheet rounded together keep their order and lose their timing", async () => {
  const capture = await openWaveform("Time [s],A\n0,0\n1.000001,1\n1.000001,0\n1.000001,1\n1.5,0\n");
  assert.deepEqual(await rowsOf(capture), [
    [0, 0],
    [1_000_001_000_000, 1],
    [1_000_001_000_001, 0],
    [1_000_001_000_002, 1],
    [1.5e12, 0],
  ]);
  assert(capture.sampling.kind === "untimed");
  assert.match(capture.sampling.reason, /rounded/);
});

test("times that were only coarsened get a note", async () => {
  const capture = await openWaveform("Time [s],A\n0.000000,0\n0.000004,1\n0.000009,0\n");
  assert.match(capture.notes[0], /spreadsheet/);
});

test("rows that first collapse deep in an untouched-looking file are refused", async () => {
  const rows = Array.from({ length: 30_000 }, (_, row) => `${(Math.min(row, 29_998) * 1e-6).toFixed(9)},${row & 1}`);
  await assertRefused(lines(["Time [s],A", ...rows]), /line 30001: .*same time/);
});

test("a column of zeros that later proves to be a voltage is analog", async () => {
  const rows = Array.from({ length: 400 }, (_, row) => `${row / 1000},${row & 1},${row < 350 ? 0 : 3.3}`);
  const capture = await openWaveform(lines(["Time [s],SCK,VDD", ...rows]));
  assert.deepEqual(
    capture.channels.map(({ kind }) => kind),
    ["digital", "analog"],
  );
});

test("a damaged row is reported with its line", async () => {
  const withRow = (row: string) => CLEAN.replace("0.000002500,0,0", row);
  await assertRefused(withRow("0.000002500,0,2"), /line 4: Column 3 holds "2" where a level/);
  await assertRefused(withRow("0.000002500,,0"), /line 4: Column 2 holds ""/);
  await assertRefused(withRow("0.000002500,0"), /line 4: .*only 2 of/);
  await assertRefused(withRow("0,000002500,0,0"), /line 4/);
  await assertRefused(withRow("0.000002500,0,0,1"), /line 4: .*more cells/);
  await assertRefused(withRow("#VALUE!,0,0"), /line 4: Column 1 holds "#VALUE!" where a time/);
  await assertRefused(withRow("-0.000000500,0,0"), /line 4: .*backwards/);
});

test("a file cut in its last row is read up to there", async () => {
  const capture = await openWaveform(CLEAN.slice(0, -3));
  assert.deepEqual((await rowsOf(capture)).at(-1), [3500, 0]);
  assert.match(capture.truncated ?? "", /line 5/);
});

test("tables that are no capture are refused", async () => {
  await assertRefused("id,price\n1,2.50\n2,3.75\n3,1.20\n", /not recognised/);
  await assertRefused("Time [s],A\n", /no rows/);
  await assertRefused("Time[s], Data[ASCII]\n0.0, a\n0.1, b\n", /one column for each channel/);
});

test("where levels are written as 0.0 and 1.0, a line that starts with a long low is a level too", async () => {
  const rows = Array.from({ length: 400 }, (_, row) => `${(row / 1e6).toFixed(9)},${row % 2}.0,${Number(row > 350)}.0`);
  const capture = await openWaveform(`Time [s],SCK,DC\n${rows.join("\n")}\n`);
  assert.deepEqual(
    capture.channels.map(({ kind }) => kind),
    ["digital", "digital"],
  );
  assert.deepEqual((await rowsOf(capture)).slice(350, 352), [
    [350_000, 0],
    [351_000, 3],
  ]);
});
