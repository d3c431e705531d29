import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { inferGrid } from "../../src/bus/sample-grid.ts";
import { Tally } from "../../src/bus/tally.ts";

function periodOf(ticks: number[], ticksPerNs = 1) {
  return inferGrid(Float64Array.from(ticks), ticksPerNs).periodTicks;
}

test("a whole period is the greatest common divisor", () => {
  assert.equal(periodOf([7, 107, 147, 407, 427]), 20);
});

test("16 MHz is found in times that were cut to whole nanoseconds", () => {
  assert.equal(periodOf([0, 62, 187, 499, 625, 1062, 1374, 3000, 3187, 10062]), 62.5);
});

test("any rate is found from rounded times, and the grid is never finer than the true one", () => {
  const gaps = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 80, maxLength: 200 });
  fc.assert(
    fc.property(fc.integer({ min: 1e5, max: 2.2e8 }), gaps, (rateHz, samples) => {
      let sample = 0;
      const ticks = [3, 4, ...samples].map((gap) => {
        sample += gap;
        return Math.round((sample * 1e9) / rateHz);
      });
      assert.ok(Math.abs((periodOf(ticks) * rateHz) / 1e9 - 1) < 0.005);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a tally stays small and keeps its extremes, however many lengths it sees", () => {
  const tally = new Tally(new Float64Array(2));
  for (let length = 200_000; length > 0; length--) tally.admit(0, length, 1e6 - length);
  const lengths = tally.lengths();
  assert.ok(lengths.length < 8000);
  assert.equal(
    lengths.filter(([length]) => length < 2500).reduce((sum, [, count]) => sum + count, 0),
    2499,
  );
  assert.deepEqual(tally.shortest[0], { length: 1, endTick: 999_999 });
  assert.equal(tally.longest[0].length, 200_000);
});

test("400 MS/s is found, and times on no grid get the most that a hidden one could be", () => {
  const samples = Array.from({ length: 60 }, (_, at) => at * at + 3 * at + (at % 5));
  assert.equal(periodOf(samples.map((sample) => Math.round(sample * 2.5))), 2.5);
  assert.equal(periodOf(samples), 5);
});
