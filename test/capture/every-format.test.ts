import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { line, openWaveform, rowsOf, SEED, SMALL_WAVE, waves } from "./helpers.ts";
import { WRITERS } from "./writers/index.ts";

for (const [format, write] of Object.entries(WRITERS)) {
  test(`${format}: a waveform reads back as the same edges`, async () => {
    const property = fc.asyncProperty(fc.oneof(waves(10e6), waves(24e6)), async (wave) => {
      const capture = await openWaveform(write(wave));
      const rows = await rowsOf(capture, [line(0), line(1), line(2)]);
      const changes = rows.filter(([, levels], row) => levels !== rows[row - 1]?.[1]);
      assert.deepEqual(
        changes.map(([, levels]) => levels),
        wave.rows.map(([, levels]) => levels),
      );
      changes.forEach(([tick], row) => {
        const errorS = tick * capture.tickSeconds - wave.rows[row][0] / wave.rateHz;
        assert(Math.abs(errorS) <= 1e-9, `row ${row} is ${errorS} s off`);
      });
      await capture.close();
    });
    await fc.assert(property, { seed: SEED, numRuns: 8 });
  });

  test(`${format}: lines come in the order asked for, and the census counts their edges`, async () => {
    const capture = await openWaveform(write(SMALL_WAVE));
    const rows = await rowsOf(capture, [line(1), undefined, line(1)]);
    const inNanoseconds = rows.map(([tick, levels]) => [Math.round(tick * capture.tickSeconds * 1e9), levels]);
    assert.deepEqual(inNanoseconds.slice(0, 3), [
      [0, 0b101],
      [1000, 0],
      [2200, 0b101],
    ]);
    const { channels } = await capture.census();
    assert.deepEqual([channels[0].edges, channels[1].edges], [3, 2]);
    await capture.close();
  });
}
