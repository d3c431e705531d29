import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { openWaveform, rowsOf, SEED } from "./helpers.ts";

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
