import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { stillAt } from "../../src/analysis/still.ts";
import { type TraceEntry, Tracer } from "../../src/analysis/trace.ts";
import { secondsAt } from "../../src/bus/timebase.ts";
import { Panel } from "../../src/controller/panel.ts";
import { replay } from "../../src/identify/replay.ts";
import { Column, Columns } from "../../src/tui/store/column.ts";
import { Edges } from "../../src/tui/store/edges.ts";
import { Board, commands, data, MS, US } from "../support/board.ts";
import { pages, pattern, SET_UP } from "../support/firmware.ts";
import { sessionOf } from "./helpers.ts";

test("a column gives back what it took, on both sides of each width's limit and in reused blocks", () => {
  for (const round of [0, 1]) {
    const values = [0, 255, 256, 65535, 65536, 2 ** 32 - 1, 2 ** 32, 2 ** 50].flatMap((range) =>
      Array.from({ length: 1024 }, (_, at) => 2 ** 40 + ((at + round) % 3 === 0 ? range : 0)),
    );
    const column = new Column();
    for (const value of [...values, 7]) column.push(value);
    assert.deepEqual(
      Array.from({ length: column.length }, (_, at) => column.at(at)),
      [...values, 7],
    );
    column.clear();
  }
});

test("summaries of edges agree with a look at every row", () => {
  const levels = Int32Array.from(
    { length: 3000 },
    (_, row) => (row & 1) | (row >= 700 ? 2 : 0) | (row % 900 < 5 ? 4 : 0),
  );
  const edges = new Edges(new Columns());
  edges.add({ length: 3000, levels, ticks: Float64Array.from(levels, (_, row) => row * 10), progress: 1 });
  const row = fc.integer({ min: 0, max: 2999 });
  const check = (from: number, to: number, mask: number) => {
    const rows = [...levels.keys()].filter((at) => at > 0 && (levels[at] ^ levels[at - 1]) & mask);
    const count = rows.filter((at) => at >= from && at < to).length;
    const { once, twice } = edges.activity(from, to);
    assert.deepEqual([(once & mask) > 0, (twice & mask) > 0], [count > 0, count > 1]);
    const ticks = rows.map((at) => at * 10);
    assert.equal(
      edges.next(from * 10, 1, mask),
      ticks.find((tick) => tick > from * 10),
    );
    assert.equal(
      edges.next(from * 10, -1, mask),
      ticks.findLast((tick) => tick < from * 10),
    );
  };
  fc.assert(fc.property(row, row, fc.constantFrom(1, 2, 4), check), { seed: 1, numRuns: 300 });
});

/** Long enough for two snapshots, with a reset, reads, a scroll, an undefined opcode and an unfinished command. */
function eventful(): Board {
  const board = new Board("8080", {}, { RES: 1 }).send(commands(`${SET_UP.ssd1306} AF`));
  for (let seed = 0; seed < 18; seed++) {
    board.wait(3 * MS).send(pages(pattern(128, 64, seed)));
    if (seed === 9)
      board
        .pulse("RES", 0, 20 * US)
        .wait(MS)
        .send(commands(`${SET_UP.ssd1306} A7 AF`));
  }
  const reads = [true, true, false].map((isData) => ({ value: 0x40, isData, read: true }));
  return board
    .send([...commands("B2 00 10"), ...reads, ...data([0xff, 0xff])])
    .send(commands("26 00 00 07 07 00 FF 2F"))
    .wait(100 * MS)
    .send(commands("2E FF 81"));
}

const session = await sessionOf(eventful());

test("the stored lines read exactly as a decode does", async () => {
  const { plan, entries } = session.trace;
  const panel = new Panel(plan.bench.module, plan.time.tickSeconds);
  const decoded: TraceEntry[] = [];
  panel.observe(new Tracer(panel, plan.time, (entry) => decoded.push(entry)));
  panel.end((await replay(plan, panel)).endTick);
  assert.deepEqual(new Set(decoded.map(({ type }) => type)), new Set(["command", "data", "read", "pin"]));
  assert.deepEqual(
    Array.from({ length: entries.length }, (_, at) => entries.worded(at)),
    decoded,
  );
});

test("seeking in any order gives the picture that a replay from the start does", async () => {
  const { plan, words, shown } = session.trace;
  const ticks = [18000, 300, 8191, 8190, 16500, 11000, words.length - 4].map((word) => words.ends.at(word));
  for (const tick of [...ticks, session.endTick - 30e9]) {
    const { glass } = await stillAt(plan, secondsAt(plan.time, tick));
    assert.deepEqual(shown.at(tick).picture(tick), glass, `at tick ${tick}`);
  }
});
