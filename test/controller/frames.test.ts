import assert from "node:assert/strict";
import { test } from "node:test";
import { FrameSplitter } from "../../src/controller/frames.ts";
import { benchPanel } from "../support/bench-panel.ts";
import { data } from "../support/board.ts";
import { pages, pattern } from "../support/firmware.ts";

async function framesOf(drive: (bench: Awaited<ReturnType<typeof benchPanel>>) => void) {
  const bench = (await benchPanel("ssd1306-128x64")).send("A1 C8 AF").wait(10_000);
  const ticks: number[] = [];
  bench.panel.observe(new FrameSplitter(bench.panel, (tick) => ticks.push(tick - 10_003)));
  drive(bench);
  bench.panel.end(bench.now);
  return ticks;
}

const FRAME = pages(pattern(128, 64));

test("frames sent back to back split where the driver starts over", async () => {
  assert.deepEqual(await framesOf((bench) => bench.words([...FRAME, ...FRAME])), [1048, 2096]);
});

test("a stream with no commands splits at the end of its window", async () => {
  assert.deepEqual(await framesOf((bench) => bench.send("20 00").words(data(new Uint8Array(2048)))), [1026, 2050]);
});

test("thinking between pages does not split a frame", async () => {
  const ticks = await framesOf((bench) => {
    for (let page = 0; page < 8; page++) bench.words(FRAME.slice(131 * page, 131 * (page + 1))).wait(5000);
  });
  assert.deepEqual(ticks, [1048 + 7 * 5000]);
});

test("a partial update after a pause is a frame, and so is a setting that shows", async () => {
  const ticks = await framesOf((bench) =>
    bench.send("B1 04").write(1).wait(5000).send("B6 02").write(1).wait(5000).send("A6 A7"),
  );
  assert.deepEqual(ticks, [3, 5006, 10_008]);
});

test("each step of a scroll is a frame", async () => {
  const ticks = await framesOf((bench) => bench.send("26 00 00 00 07 00 FF 2F").wait(100_000));
  assert.deepEqual(
    ticks.map((tick) => Math.round(tick / 100) / 10),
    [0, 46.7, 93.4],
  );
});
