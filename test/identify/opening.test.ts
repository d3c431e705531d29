import assert from "node:assert/strict";
import { test } from "node:test";
import { OPENING_ROWS, readOpening, resumerOf } from "../../src/identify/wiring/opening.ts";
import { line, openWaveform } from "../capture/helpers.ts";

/** A row for each tick, the last of which only marks the end. */
async function resumerFor(rows: number, sixthLevel = "") {
  const body = Array.from(
    { length: rows - 1 },
    (_, tick) => `#${tick} ${(tick === 5 && sixthLevel) || tick % 2}!\n`,
  ).join("");
  const capture = await openWaveform(
    `$timescale 1ns $end $var wire 1 ! A $end $enddefinitions $end\n${body}#${rows - 1}\n`,
  );
  return resumerOf(await readOpening(capture, [line(0)]), () => capture.read([line(0)]));
}

async function ticksOf(batches) {
  const all = [];
  for await (const { ticks, length } of batches) all.push([...ticks.subarray(0, length)]);
  return all.flat();
}

test("a read that goes on from the opening loses no row and repeats none", async () => {
  for (const rows of [10, OPENING_ROWS - 1, OPENING_ROWS, OPENING_ROWS + 1, 2 * OPENING_ROWS]) {
    const resume = await resumerFor(rows);
    const partial = await ticksOf(resume(true));
    const ticks = await ticksOf(resume());
    assert.deepEqual(partial, ticks);
    assert.equal(ticks.length, rows);
    assert(ticks.every((tick, row) => tick === row));
    assert.equal(resume() !== undefined, rows < OPENING_ROWS);
  }
});

test("an opening with a floating line is read again, since it keeps only levels", async () => {
  for (const rows of [10, 2 * OPENING_ROWS]) assert.equal((await resumerFor(rows, "z"))(), undefined);
});
