import assert from "node:assert/strict";
import { test } from "node:test";
import { toUtf8 } from "../../src/capture/io/encoding.ts";
import type { Source } from "../../src/capture/io/source.ts";
import { captureOf } from "../../src/capture/open.ts";
import { readSource } from "../../src/capture/recognise.ts";
import { Remarks } from "../../src/capture/recording.ts";
import { contentOf, openWaveform, rowsOf, SMALL_WAVE } from "./helpers.ts";
import { EXPORTS } from "./writers/exports.ts";
import { type Wave, WRITERS } from "./writers/index.ts";
import { dsviewMembers, sigrokMembers, zip } from "./writers/sessions.ts";

/** Like the disk, it overwrites each chunk with the next. */
function sourceInChunks(content: Buffer, size: number): Source {
  async function* chunks() {
    const reused = Buffer.alloc(size);
    for (let at = 0; at < content.length; at += size) {
      yield { bytes: reused.subarray(0, content.copy(reused, 0, at, at + size)), progress: at / content.length };
    }
  }
  const file = { name: "capture", size: content.length, read: () => assert.fail("Only a zip is read anywhere.") };
  return { name: "capture", file, gzipped: false, head: content, headIsWhole: true, chunks };
}

async function readInChunks(content: Buffer, size: number): Promise<unknown[]> {
  const context = { remarks: new Remarks() };
  const read = await readSource(sourceInChunks(content, size), context);
  const capture = captureOf("capture", [read], context, async () => {});
  return [await contentOf(capture), capture.truncated];
}

const VCD_OF_LONG_WORDS =
  "$timescale 1ns $end $var wire 4 abc bus $end $var real 1 % vdd $end $enddefinitions $end\r\n" +
  "#0 b0 abc r0 % $comment #9 1abc $end #10 b1011  abc r3.3\n% #20 b10 abc #35";

const streamed = Object.entries(WRITERS)
  .filter(([format]) => !/session|gzipped/.test(format))
  .map(([format, write]) => [format, Object.values(write(SMALL_WAVE))[0]] as const);

for (const [format, content] of [...streamed, ...Object.entries(EXPORTS), ["VCD with vectors", VCD_OF_LONG_WORDS]]) {
  test(`${format}: the result does not depend on where chunks end`, async () => {
    const bytes = Buffer.from(content);
    const whole = await readInChunks(bytes, bytes.length);
    for (const size of [1, 7, 50]) assert.deepEqual(await readInChunks(bytes, size), whole);
  });
}

test("UTF-16 survives a chunk that ends inside a character", async () => {
  const bytes = Buffer.from("\ufeffTime,Überwachung 🙂", "utf16le");
  let text = "";
  for await (const chunk of toUtf8(bytes)?.(sourceInChunks(bytes, 3).chunks()) ?? [])
    text += Buffer.from(chunk.bytes).toString();
  assert.equal(text, "Time,Überwachung 🙂");
});

test("members of a session may end anywhere, and are joined in numeric order", async () => {
  const expected = [...SMALL_WAVE.rows, [50, 2]];
  for (const unitBytes of [1, 2, 3, 4, 5]) {
    const capture = await openWaveform(zip(sigrokMembers(SMALL_WAVE, { unitBytes, memberBytes: 4 * unitBytes + 3 })));
    assert.deepEqual(await rowsOf(capture), expected);
  }
  assert.deepEqual(await rowsOf(await openWaveform(zip(dsviewMembers(SMALL_WAVE, { blockBytes: 1 })))), expected);
});

const LONG_WAVE: Wave = {
  rateHz: 10e6,
  names: ["A", "B"],
  rows: Array.from({ length: 60_000 }, (_, row) => [row * 7, row % 4]),
  endSample: 420_000,
};

for (const format of [
  "sigrok VCD, gzipped",
  "Logic 1.x CSV",
  "sigrok session, version 1",
  "Logic 2 binary, version 0",
]) {
  test(`${format}: a capture of many batches is whole, also after an abandoned read`, async () => {
    const capture = await openWaveform(WRITERS[format](LONG_WAVE));
    const [early, whole] = [await capture.census(100), await capture.census()];
    assert(early.endTick < whole.endTick);
    assert.deepEqual(whole.channels, [{ edges: 59_999 }, { edges: 29_999 }]);
    const rows = (await rowsOf(capture)).slice(0, 60_000);
    assert(
      rows.every(
        ([tick, levels], row) => Math.round(tick * capture.tickSeconds * 10e6) === row * 7 && levels === row % 4,
      ),
    );
  });
}
