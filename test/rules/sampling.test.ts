import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze.ts";
import { BUSES } from "../../src/bus/roles.ts";
import { Board, commands, data, MS } from "../support/board.ts";
import { sampledFile } from "../support/run.ts";

const WORDS = [
  ...commands("AE A6"),
  ...data(Array.from({ length: 40 }, (_, at) => (at * 37) & 255)),
  ...commands("E3"),
];

/** On the SH1107's limits at 3.3 V, so that there is no margin to hide behind. */
const ON_THE_LIMITS = {
  i2c: { high: 1200, low: 1300, setup: 400, lead: 600, lag: 600, gap: 1300 },
  spi3: { high: 150, low: 100, setup: 100, lead: 120, lag: 60, gap: 300 },
  spi4: { high: 100, low: 150, setup: 150, dcSetup: 1850, lead: 120, lag: 60, gap: 300 },
  "8080": { high: 100, low: 200, setup: 40, dcSetup: 0, lead: 50, lag: 100, gap: 100 },
  "6800": { high: 200, low: 100, setup: 285, dcSetup: 100, lead: 120, lag: 50, gap: 100 },
};

function mapOf(board: Board) {
  return Object.fromEntries(board.wave().names.map((name) => [name.toLowerCase(), name]));
}

function check(board: Board, rateHz: number, phase: number, more = {}) {
  return analyze(sampledFile(board, rateHz, phase), {
    module: "sh1107-128x128",
    bus: board.bus,
    map: mapOf(board),
    vdd: 3.3,
    ...more,
  });
}

const phases = fc.double({ min: 0, max: 0.999, noNaN: true });
/** From well below the bus's own clock to 400 MS/s, evenly by ratio. */
const rates = (least: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => Math.round(least * (4e8 / least) ** (step / 1e6)));

for (const bus of BUSES) {
  const limits = ON_THE_LIMITS[bus];
  const clockHz = 1e9 / (limits.high + limits.low);

  test(`legal ${bus} traffic never fails, at any rate and phase`, async () => {
    const board = new Board(bus, limits).send(WORDS).send(WORDS);
    const property = fc.asyncProperty(rates(clockHz / 2), phases, fc.boolean(), async (rateHz, phase, stated) => {
      const { timing } = await check(board, rateHz, phase, stated ? { sampleRateHz: rateHz } : {});
      assert.deepEqual(
        timing.filter(({ status }) => status === "fail").map(({ symbol }) => symbol),
        [],
      );
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });

  test(`illegal ${bus} traffic never passes, at any rate that sees every pulse`, async () => {
    const property = fc.asyncProperty(
      rates(4 * clockHz),
      phases,
      fc.integer({ min: 1, max: 200 }),
      async (rateHz, phase, perMille) => {
        const faster = Object.fromEntries(
          Object.entries(limits).map(([name, ns]) => [name, ns * (1 - perMille / 1000)]),
        );
        const { timing } = await check(new Board(bus, faster).send(WORDS), rateHz, phase);
        assert.match(timing.find(({ interval }) => interval === "clockPeriod").status, /fail|inconclusive/);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 30 });
  });
}

const spi = (period: number) => new Board("spi4", { high: period / 2, low: period / 2, setup: period / 2 }).send(WORDS);

test("a clock that is sampled near its own rate does not pass as a slow one", async () => {
  const { timing, findings } = await check(spi(100), 11e6, 0.3);
  assert.equal(timing[0].status, "inconclusive");
  assert.ok(findings.some(({ rule, severity }) => rule === "capture/undersampled" && severity === "warning"));
});

test("the mean proves a clock 2 % too fast, where no single period can", async () => {
  const { timing, resolutionNs, resolutionSource } = await check(spi(245), 10e6, 0.4);
  assert.deepEqual([resolutionNs, resolutionSource, timing[0].status, timing[0].worst], [100, "grid", "fail", 200]);
  assert.ok(Math.abs(timing[0].mean.value - 245) <= timing[0].mean.uncertainty);
});

test("an inconclusive row names a rate, and that rate settles it", async () => {
  const [coarse] = (await check(spi(270), 16e6, 0.4)).timing;
  assert.equal(coarse.status, "inconclusive");
  assert.equal((await check(spi(270), coarse.settlingRateHz, 0.4)).timing[0].status, "pass");
});

test("a grid that looks coarse at the start of a capture is corrected by the rest", async () => {
  const board = new Board("spi4", { high: 500, low: 500, setup: 500, lead: 500, lag: 500, gap: 500 });
  board
    .send(data(new Uint8Array(8400)))
    .wait(MS)
    .send(WORDS, { high: 140, low: 160, setup: 160 });
  const { resolutionNs, timing } = await check(board, 50e6, 0);
  assert.deepEqual([resolutionNs, timing[0].status], [20, "pass"]);
});
