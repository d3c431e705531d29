import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { assertRefused, openWaveform, rowsOf, SEED } from "./helpers.ts";

const dressings = fc.oneof(
  { weight: 6, arbitrary: fc.constant("$") },
  { weight: 1, arbitrary: fc.constantFrom(" $", "$ ", '"$"', '  "$" ') },
);

const row = fc.record({
  stepNs: fc.integer({ min: 1, max: 2e9 }),
  notation: fc.constantFrom("nine", "nine", "fifteen", "exponent"),
  cells: fc.array(fc.tuple(fc.nat(1), dressings), { minLength: 4, maxLength: 4 }),
  ending: fc.constantFrom("\n", "\n", "\r\n", "\r", "\n\n"),
});

test("the byte scanner reads rows as csv-parse does", async () => {
  const tables = fc.tuple(
    fc.constantFrom(",", ";", "\t"),
    fc.integer({ min: -2e9, max: 2e9 }),
    fc.array(row, { minLength: 3, maxLength: 30 }),
  );
  const property = fc.asyncProperty(tables, async ([delimiter, startNs, rows]) => {
    let text = `${["Time [s]", "A", "B", "C"].join(delimiter)}\n`;
    let timeNs = startNs;
    for (const { stepNs, notation, cells, ending } of rows) {
      timeNs += stepNs;
      const seconds = timeNs / 1e9;
      const time = notation === "exponent" ? seconds.toExponential() : seconds.toFixed(notation === "nine" ? 9 : 15);
      text +=
        cells.map(([level, dressing], at) => dressing.replace("$", at === 0 ? time : `${level}`)).join(delimiter) +
        ending;
    }

    const options = { delimiter, record_delimiter: ["\r\n", "\n", "\r"], trim: true, skip_empty_lines: true, from: 2 };
    const records = parse(text, options).map((cells) => cells.map(Number));
    const expected = records
      .map(([time, a, b, c]) => [Math.round((time - records[0][0]) * 1e9), a + 2 * b + 4 * c])
      .filter(([, levels], at, all) => at === all.length - 1 || levels !== all[at - 1]?.[1]);

    const capture = await openWaveform(text);
    const ticksPerNs = Math.round(1e-9 / capture.tickSeconds);
    assert.deepEqual(
      (await rowsOf(capture)).map(([tick, levels]) => [tick / ticksPerNs, levels]),
      expected,
    );
  });
  await fc.assert(property, { seed: SEED, numRuns: 150 });
});

test("rows of the same shape keep their times and levels, at any width and across a change of second or sign", async () => {
  const times = ["-1.000000002", "-0.999999999", "-0.900000001", "-0.000000003", "0.000000000", "0.099999999"];
  times.push("0.100000000", "0.100000007", "9.999999999", "10.000000001", "10.000000004");
  const ticks = [0, 3, 100_000_001, 999_999_999, 1_000_000_002, 1_100_000_001];
  ticks.push(1_100_000_002, 1_100_000_009, 11_000_000_001, 11_000_000_003, 11_000_000_006);
  for (let width = 1; width <= 30; width++) {
    for (const ending of ["\n", "\r\n", "\r"]) {
      const columns = Array.from({ length: width }, (_, column) => column);
      const levels = times.map((_, row) => (row * 715_827_883) % 2 ** width);
      const rows = times.map((time, row) => [time, ...columns.map((column) => (levels[row] >> column) & 1)]);
      const text = [["Time [s]", ...columns.map((column) => `C${column}`)], ...rows, []].join(ending);
      assert.deepEqual(
        await rowsOf(await openWaveform(text)),
        ticks.map((tick, row) => [tick, levels[row]]),
      );
    }
  }
});

test("a wrong character anywhere in a row like those before it is refused with its line", async () => {
  const rowAt = (row: number) => `${(row / 1e6).toFixed(9)},${row % 2}${",1,0".repeat(9)}`;
  const titles = ["Time [s]", ..."ABCDEFGHIJKLMNOPQRS"].join();
  const rows = Array.from({ length: 400 }, (_, row) => rowAt(row));
  for (let at = 0; at < rowAt(0).length; at++) {
    const spoilt = rows.with(350, `${rows[350].slice(0, at)}?${rows[350].slice(at + 1)}`);
    await assertRefused(`${titles}\n${spoilt.join("\n")}\n`, /line 352/);
  }
  await assertRefused(`${titles}\n${rows.with(350, rowAt(7)).join("\n")}\n`, /line 352.*backwards/s);
});
