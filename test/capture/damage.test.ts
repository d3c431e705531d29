import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { InputError } from "../../src/support/input-error.ts";
import { assertRefused, contentOf, open, openWaveform, rowsOf, SEED, SMALL_WAVE } from "./helpers.ts";
import { EXPORTS } from "./writers/exports.ts";
import { WRITERS } from "./writers/index.ts";
import { dsviewMembers, saleaeMembers, sigrokMembers, zip } from "./writers/sessions.ts";
import { logic2Csv, vcd } from "./writers/text.ts";

const RUNS = Number(process.env.DAMAGE_RUNS ?? 25);

const edits = fc.array(
  fc.record({
    kind: fc.constantFrom("replace", "insert", "remove", "cut"),
    at: fc.noBias(fc.nat()),
    byte: fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('019.,;-e"#$ \n\0'))),
  }),
  { minLength: 1, maxLength: 3 },
);

function edited(content: string | Uint8Array, changes: typeof edits extends fc.Arbitrary<infer T> ? T : never): Buffer {
  let bytes = [...Buffer.from(content)];
  for (const { kind, at, byte } of changes) {
    const place = at % (bytes.length + 1);
    if (kind === "cut") bytes = bytes.slice(0, place);
    else bytes.splice(place, kind === "insert" ? 0 : 1, ...(kind === "remove" ? [] : [byte]));
  }
  return Buffer.from(bytes);
}

async function assertReadsOrRefuses(bytes: Uint8Array): Promise<void> {
  try {
    const capture = await open(bytes);
    try {
      if (capture.kind === "decoded") return void (await contentOf(capture));
      const ticks = (await rowsOf(capture)).map(([tick]) => tick);
      assert.equal(ticks[0], 0);
      assert(ticks.every((tick, row) => Number.isSafeInteger(tick) && (row === 0 || tick > ticks[row - 1])));
      assert(capture.tickSeconds >= 1e-12 && Number.isFinite(capture.originS));
      assert.equal((await capture.census()).channels.length, capture.channels.length);
    } finally {
      await capture.close();
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert(error.problem.file && error.problem.wayOut);
  }
}

const samples = [
  ...Object.entries(WRITERS).map(([format, write]) => [format, Object.values(write(SMALL_WAVE))[0]] as const),
  ...Object.entries(EXPORTS),
];
for (const [format, content] of samples) {
  test(`${format}: a mutated or cut file gives a result or a clean error`, async () => {
    const property = fc.asyncProperty(edits, (changes) => assertReadsOrRefuses(edited(content, changes)));
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  });
}

// A checksum hides damage from the readers behind it, so their members are also damaged before they are packed.
for (const write of [sigrokMembers, saleaeMembers, dsviewMembers]) {
  test(`${write.name}: a sound zip of damaged members gives a result or a clean error`, async () => {
    const members = write(SMALL_WAVE);
    const property = fc.asyncProperty(fc.constantFrom(...Object.keys(members)), edits, (name, changes) =>
      assertReadsOrRefuses(zip({ ...members, [name]: edited(members[name], changes) })),
    );
    await fc.assert(property, { seed: SEED, numRuns: 2 * RUNS });
  });
}

test("a changed sample in a zip is caught by its checksum", async () => {
  const archive = Buffer.from(zip(sigrokMembers(SMALL_WAVE), { stored: true }));
  archive[archive.indexOf(Buffer.from([3, 3, 3, 3]))] = 0;
  await assertRefused(archive, /member logic-1-1: .*checksum/);
});

test("a cut zip is refused", async () => {
  await assertRefused(zip(sigrokMembers(SMALL_WAVE)).subarray(0, 200), /zip directory: .*cut off/);
});

test("a cut gzip stream gives the rows before the cut, and says so", async () => {
  const whole = gzipSync(logic2Csv(SMALL_WAVE), { level: 0 });
  const capture = await openWaveform(whole.subarray(0, whole.indexOf("0.000002200") + 5));
  assert.deepEqual(await rowsOf(capture), [
    [0, 3],
    [1000, 1],
    [1500, 0],
  ]);
  assert.match(capture.truncated ?? "", /cut off/);
});

test("a gzip stream with a wrong checksum is refused", async () => {
  const packed = gzipSync(vcd(SMALL_WAVE));
  packed[packed.length - 6] ^= 1;
  await assertRefused(packed, /compressed data is damaged/);
});

test("a line past the limit is refused with its place", async () => {
  await assertRefused(logic2Csv(SMALL_WAVE) + "1".repeat(3 << 20), /line 9: A line is longer than 1 MB/);
  await assertRefused(`${vcd(SMALL_WAVE)}b${"1".repeat(3 << 20)}`, /longer than 1 MB/);
});

test("too many columns are refused", async () => {
  const row = (first: string, cell: string) => `${first}${`,${cell}`.repeat(5000)}\n`;
  await assertRefused(row("Time [s]", "a") + row("0.0", "1") + row("0.1", "0"), /5001 columns.*limit/);
});

test("settings that expand past the limit are refused without being unpacked", async () => {
  const archive = Buffer.from(zip({ metadata: "[device 1]".repeat(50), version: "2" }));
  const uncompressedSizeAt = archive.indexOf("PK\x01\x02") + 24;
  archive.writeUInt32LE(2 ** 31, uncompressedSizeAt);
  await assertRefused(archive, /member metadata: .*16 MB/);
});

test("a capture too long for its resolution is refused, not rounded", async () => {
  await assertRefused(
    "$timescale 1ps $end $var wire 1 ! a $end #0 0! #1 1! #9007199254740993 0!\n",
    /more than 9007 s/,
  );
});
