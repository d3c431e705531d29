import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { excerptOf, type NumberedEntry } from "../../src/analysis/detail-commands.ts";
import { WindowCutter } from "../../src/analysis/detail-waveforms.ts";
import { CLOCK, SERIAL } from "../../src/bus/roles.ts";
import { Board, commands } from "../support/board.ts";
import { SET_UP } from "../support/firmware.ts";
import { exactFile } from "../support/run.ts";
import { entryOf, faultyBoard } from "./entries.ts";

const ns = (seconds: number) => Math.round(seconds * 1e9);

/** Line n lasts from n s to half a second later. */
function lines(count: number): NumberedEntry[] {
  return Array.from({ length: count }, (_, index) => {
    return { index, type: "command", atS: index, endS: index + 0.5, bytes: [0xe3], text: "No operation" };
  });
}

test("an excerpt keeps the start, the end, and what surrounds findings and frames", () => {
  const kept = excerptOf(lines(1000), { start: 3, aroundFinding: 2, beforeFrame: 1 }, [500.2], [700.5]);
  assert.deepEqual(
    kept.map(({ index }) => index),
    [0, 1, 2, 498, 499, 500, 501, 502, 699, 700, 701, 999],
  );
});

test("overlapping surroundings keep each line once, in order", () => {
  const kept = excerptOf(lines(100), { start: 0, aroundFinding: 4, beforeFrame: 1 }, [52, 52, 2000], [50]);
  assert.deepEqual(
    kept.map(({ index }) => index),
    [48, 49, 50, 51, 52, 53, 54, 55, 56, 96, 97, 98, 99],
  );
});

test("gathering detail does not change the result", async () => {
  const board = faultyBoard();
  const file = exactFile(board);
  const { result, detail } = await entryOf(board, file);
  const options = { bus: "spi4", module: "sh1106-128x64", vdd: 3.3, frames: 256, lookAlikes: true } as const;
  assert.deepEqual(result, await analyze(file, options));
  assert.equal(detail.commands.length, detail.commandTotal);
  assert.deepEqual(detail.commands[0].bytes, [0xae]);
});

test("a set-up time's window holds its two edges, with the limit laid back from the clock", async () => {
  const { result, detail } = await entryOf(faultyBoard());
  const window = detail.waveforms[result.timing.findIndex(({ symbol }) => symbol === "tSDS")];
  assert.ok(window);
  const clockNs = ns(window.reading[1]);
  assert.deepEqual(
    [...window.reading, ...window.limit].map((atS) => ns(atS) - clockNs),
    [-40, 0, -100, 0],
  );
  const changes = window.steps
    .slice(1, -1)
    .map(({ atS, levels }, at) => [ns(atS) - clockNs, levels ^ window.steps[at].levels]);
  assert.deepEqual(changes, [
    [-40, SERIAL],
    [0, CLOCK],
  ]);
});

test("a window is the same however the rows are cut into batches, and stays small over dense traffic", async () => {
  const { result } = await entryOf(faultyBoard());
  const row = { ...result.timing[0], places: [{ value: 20_000, fromS: 40e-6, toS: 60e-6 }] };
  const ticks = Float64Array.from({ length: 10_000 }, (_, at) => at * 10);
  const levels = Int32Array.from(ticks, (_, at) => (at % 2) * CLOCK);
  const cut = (size: number) => {
    const cutter = new WindowCutter([row], null, { tickSeconds: 1e-9, originS: 0, sampleTicks: 0, roundingTicks: 0 });
    for (let at = 0; at < ticks.length && !cutter.done; at += size) {
      const part = ticks.subarray(at, at + size);
      cutter.feed({ length: part.length, ticks: part, levels: levels.subarray(at, at + size), progress: 0 });
    }
    return cutter.finish()[0]?.steps ?? [];
  };
  const steps = cut(10_000);
  assert.deepEqual([ns(steps[0].atS), ns(steps[steps.length - 1].atS)], [30_000, 70_000]);
  assert.ok(steps.length <= 503 && steps[10].busy === CLOCK);
  for (const size of [1, 7, 3001]) assert.deepEqual(cut(size), steps);
});

for (const count of [30_000, 101_000]) {
  test(`a decode of ${count} lines is cut down, and keeps a late finding's command`, async () => {
    const board = new Board("8080").send(commands(SET_UP.sh1106));
    const filler = (length: number) => board.send(commands("E3 ".repeat(length)));
    filler(count - 1000).send(commands("8D"));
    filler(999);
    const { detail } = await entryOf(board);
    assert.equal(detail.commandTotal, 15 + count);
    assert.ok(detail.commands.length < 4000);
    assert.equal(detail.commands.find(({ bytes }) => bytes[0] === 0x8d)?.index, 15 + count - 1000);
  });
}
