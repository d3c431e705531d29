import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { openInput } from "../../src/capture/input.ts";
import { inflate } from "../../src/capture/io/inflate.ts";
import { CutShort } from "../../src/capture/io/source.ts";
import { line, openWaveform, rowsOf, SEED, waves } from "./helpers.ts";
import { save } from "./writers/save.ts";
import { dsviewMembers, saleaeMembers, sigrokMembers, zip } from "./writers/sessions.ts";

test("a VCD's time stamps are exact at every length, up to 2^53", async () => {
  const stamps = ["0", ...Array.from({ length: 16 }, (_, more) => "9007199254740991".slice(0, more + 1))];
  const body = stamps.map((stamp, row) => `#${stamp} ${row % 2}!\n`).join("");
  const capture = await openWaveform(`$timescale 1ps $end $var wire 1 ! A $end $enddefinitions $end\n${body}`);
  assert.deepEqual(
    await rowsOf(capture),
    stamps.map((stamp, row) => [Number(stamp), row % 2]),
  );
});

test("a session's edges are found at every size of sample", async () => {
  const property = fc.asyncProperty(waves(10e6), fc.integer({ min: 1, max: 9 }), async (wave, unitBytes) => {
    const capture = await openWaveform(zip(sigrokMembers(wave, { unitBytes })));
    assert.deepEqual((await rowsOf(capture)).slice(0, -1), wave.rows);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

test("a session whose every sample is an edge is whole", async () => {
  const rows = Array.from({ length: 600_000 }, (_, sample): [number, number] => [sample, sample % 2]);
  const members = sigrokMembers({ rateHz: 1e6, names: ["A"], rows, endSample: rows.length }, { memberBytes: 1 << 20 });
  const found = await rowsOf(await openWaveform(zip(members)), [line(0)]);
  assert.equal(found.length, 600_001);
  assert(rows.every(([tick, levels], row) => found[row][0] === tick && found[row][1] === levels));
});

// Within one read of the file, and over many.
for (const size of [60_000, 3_000_000]) {
  const content = createHash("shake128", { outputLength: size }).update("seed").digest();
  const unpack = async (packed: Buffer) => {
    const [path] = save({ "capture.gz": packed });
    const pieces: Buffer[] = [];
    try {
      for await (const { bytes } of inflate(await openInput(path))) {
        pieces.push(Buffer.from(bytes));
      }
      return { bytes: Buffer.concat(pieces) };
    } catch (error) {
      return { bytes: Buffer.concat(pieces), error };
    }
  };

  test(`${size} gzipped bytes: joined members and padding are read, and a cut or damage is told`, async () => {
    const joined = [gzipSync(content.subarray(0, 1000)), gzipSync(content.subarray(1000)), Buffer.alloc(512)];
    const whole = await unpack(Buffer.concat(joined));
    assert(whole.bytes.equals(content) && !whole.error);

    const cut = await unpack(gzipSync(content).subarray(0, size / 2));
    assert(cut.error instanceof CutShort);
    assert(cut.bytes.length > 0.49 * size && cut.bytes.equals(content.subarray(0, cut.bytes.length)));

    const damaged = await unpack(gzipSync(content).fill(0, size / 2, size / 2 + 4));
    assert.match(String(damaged.error), /compressed data is damaged/);
  });
}

test("sessions that store channels apart are whole across planes, windows and chunks", async () => {
  // Gaps of one sample to several windows, so that a run takes one to three bytes.
  const rows: [number, number][] = [[0, 5]];
  for (let row = 1; row < 90_000; row++) {
    const [sample, levels] = rows[row - 1];
    rows.push([sample + (row % 9000 === 0 ? 20_000 : row % 50 === 0 ? 70 : 1 + (row % 3)), levels ^ (1 + (row % 7))]);
  }
  const wave = { rateHz: 1e6, names: ["A", "B", "C"], rows, endSample: rows[rows.length - 1][0] + 3 };
  const expected = JSON.stringify([...rows, [wave.endSample, rows[rows.length - 1][1]]]);
  for (const members of [dsviewMembers(wave), saleaeMembers(wave), saleaeMembers(wave, { chunkSamples: 50_001 })])
    assert(JSON.stringify(await rowsOf(await openWaveform(zip(members)))) === expected);
});
