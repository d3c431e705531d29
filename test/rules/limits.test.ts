import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { Board, commands, data, US } from "../support/board.ts";
import { checkBoard, exactFile } from "../support/run.ts";

const WORDS = [...commands("E3"), ...data([0x55, 0xaa]), ...commands("E3")];
const READS = [0x47, 0xc7, 0x47].map((value) => ({ value, isData: false, read: true }));
const SLOW = { high: 3 * US, low: 3 * US, setup: 2 * US, lead: 4 * US, lag: 4 * US, gap: 9 * US };

/** How to give one interval the length `ns` while the rest stay slow. */
const serial = {
  period: (ns) => ({ high: ns / 2, low: ns / 2, setup: ns / 2 }),
  high: (ns) => ({ high: ns }),
  low: (ns) => ({ low: ns, setup: ns / 2 }),
  setup: (ns) => ({ setup: ns }),
  hold: (ns) => ({ setup: 6 * US - ns }),
  dcSetup: (ns) => ({ dcSetup: ns }),
  dcHold: (ns) => ({ dcSetup: 48 * US - ns }),
  lead: (ns) => ({ lead: ns }),
  lag: (ns) => ({ lag: ns }),
  window: (ns) => ({ high: ns / 2, low: ns / 2, setup: ns / 2 }),
};
const i2c = {
  ...serial,
  hold: (ns) => ({ setup: 3 * US - ns }),
  gap: (ns) => ({ gap: ns }),
  restart: (ns) => ({ lag: ns, noStop: true }),
};
const parallel = { ...serial, low: (ns) => ({ low: ns }), access: (ns) => ({ access: ns }) };

/** Figures typed in from the specifications, apart from the YAML. An `R` marks a row of reads. */
const TABLES = [
  [
    "waveshare-sh1107",
    "spi4",
    3.3,
    "tSCYC period 250, tSAS dcSetup 150, tSAH dcHold 150, tSDS setup 100, tSDH hold 100, tCSS lead 120, tCSH lag 60, tSHW high 100, tSLW low 100",
  ],
  ["rj150-sh1107", "spi4", 2.4, "tSCYC period 500, tSAS dcSetup 300, tSDS setup 200, tCSS lead 240, tCSH lag 120"],
  [
    "rj150-sh1107",
    "6800",
    1.8,
    "tCYC6 period 300, tDS6 setup 40, tDH6 hold 30, tEWHW high 100, tEWLW low 100, tEWHR high 120 R, tACC6 access 280 R",
  ],
  [
    "waveshare-sh1107",
    "8080",
    3.3,
    "tCYC8 period 300, tDS8 setup 40, tDH8 hold 15, tCCLW high 100, tCCHR low 100 R, tACC8 access 140 R",
  ],
  [
    "waveshare-sh1107",
    "i2c",
    3.3,
    "tLOW low 1300, tHIGH high 600, tSU:DATA setup 100, tSU:START restart 600, tHD:START lead 600, tSU:STOP lag 600, tBUF gap 1300",
  ],
  [
    "zjy018-ssd1316",
    "i2c",
    2.8,
    "tcycle period 2500, tHSTART lead 600, tHD hold 300, tSD setup 100, tSSTOP lag 600, tIDLE gap 1300",
  ],
  [
    "palm-sh1106",
    "spi3",
    3.3,
    "tcycle period 100, tCSS lead 20, tCSH lag 10, tDSW setup 15, tDHW hold 15, tCLKL low 20, tCLKH high 20",
  ],
  ["palm-sh1106", "8080", 3.3, "tAS dcSetup 10, tDHW hold 7, tPWLW high 60, tPWLR high 120 R, tDHR hold 20 R"],
  ["palm-sh1106", "6800", 1.8, "tCYC6 period 600, tDS6 setup 80, tEWHR high 240 R"],
  ["dep128160b-ch1120", "spi4", 3, "tSCYC period 50, tSAS dcSetup 30, tCSS lead 45, tCSH lag 12"],
  ["dep128160b-ch1120", "8080", 3, "tDHW8 hold 10, tCCLW high 150, tCSHR8 lag 20 R"],
  ["ssd1309-128x64", "spi4", 3.3, "tDW window 55, tCSH lag 50, tCLKL low 50"],
  ["ssd1316-128x32", "spi4", 3.3, "tCSH lag 60, tCLKH high 60, tCLKL low 40"],
  ["ssd1316-128x32", "spi3", 3.3, "tCSH lag 10, tCLKH high 40"],
];

for (const [module, bus, vdd, rows] of TABLES) {
  test(`${module} on ${bus} at ${vdd} V passes on each limit and fails 1 ns beyond it`, async () => {
    for (const [symbol, interval, figure, reads] of rows.split(", ").map((row) => row.split(" "))) {
      const limit = Number(figure);
      for (const [ns, status] of [
        [limit, "pass"],
        [interval === "access" ? limit + 1 : limit - 1, "fail"],
      ]) {
        const bends =
          reads && interval === "hold"
            ? { access: ns - 3 * US }
            : (bus === "i2c" ? i2c : bus.startsWith("spi") ? serial : parallel)[interval](ns);
        const board = new Board(bus, SLOW).send(reads ? READS : WORDS, bends).send(commands("A6"));
        const { timing, findings } = await checkBoard(board, { module, vdd });
        const row = timing.find((candidate) => candidate.symbol === symbol && candidate.limit === limit);
        assert.deepEqual([symbol, row?.status, row?.worst], [symbol, status, ns]);
        assert.equal(
          findings.some(({ rule }) => rule === `timing/${symbol}`),
          status === "fail",
        );
      }
    }
  });
}

test("fSCL is judged in kHz", async () => {
  const { timing } = await checkBoard(new Board("i2c", { high: 700, low: 1300, setup: 900 }).send(WORDS), {
    module: "sh1106-128x64",
  });
  assert.deepEqual(
    timing.slice(0, 1).map(({ symbol, bound, unit, worst, margin }) => [symbol, bound, unit, worst, margin]),
    [["fSCL", "max", "kHz", 500, -100]],
  );
});

test("late I2C data is excused only as far as that low period is longer than its minimum", async () => {
  const lateRow = async (setup: number) => {
    const { timing } = await checkBoard(new Board("i2c", { ...SLOW, setup }).send(WORDS), { module: "sh1106-128x64" });
    return timing.find(({ interval }) => interval === "lateData");
  };
  // SCL is low for 3 µs, 1.7 µs more than it must be, so the data may change 2.6 µs after it falls.
  assert.equal((await lateRow(400)).status, "pass");
  assert.deepEqual([(await lateRow(399)).status, (await lateRow(399)).worst], ["fail", 2601]);
});

test("no row is dropped, and each that is not measured says why", async () => {
  const { timing } = await checkBoard(new Board("8080").send(WORDS), { module: "palm-sh1106", map: { rd: "none" } });
  assert.equal(
    timing.map(({ symbol }) => symbol).join(" "),
    "tcycle tAS tAH tDSW tDHW tDHR tOH tACC tPWLR tPWLW tPWHR tPWHW tCS tCSH tCSF tR tF",
  );
  const reasons = Object.fromEntries(
    timing.filter(({ status }) => status === "not-measured").map(({ symbol, reason }) => [symbol, reason]),
  );
  assert.deepEqual(
    [reasons.tACC, reasons.tR, reasons.tCSH],
    ["no RD channel", "needs analog data", "no reads in the capture"],
  );
});

test("a bus that is too fast is told the fastest legal clock, and its consequences fold under it", async () => {
  const { findings } = await checkBoard(new Board("spi4", { high: 62, low: 63, setup: 63 }).send(WORDS), {
    module: "waveshare-sh1107",
  });
  assert.match(findings[0].hint, /4 MHz or less/);
  assert.equal(findings.find(({ rule }) => rule === "timing/tSHW").causedBy, "timing/tSCYC");
});

test("a CH1120 that answers on SPI is not taken to be written to", async () => {
  const board = new Board("spi4", { high: 50, low: 50, setup: 30 }).send(commands("E2 60 60")).send(commands("A6"));
  const { traffic, timing } = await checkBoard(board, { module: "ch1120-128x160" });
  assert.deepEqual([traffic.commands, traffic.reads], [2, 2]);
  assert.deepEqual(
    timing.filter(({ status }) => status === "fail").map(({ interval, worst }) => [interval, worst]),
    [["readPeriod", 100]],
  );
});

test("a VDD outside the module's range, and a bus that it lacks, are refused", async () => {
  const file = exactFile(new Board("spi4").send(WORDS));
  await assert.rejects(analyze(file, { module: "palm-sh1106", vdd: 3.4 }), /runs from 1.65 to 3.3 V, not 3.4 V/);
  await assert.rejects(analyze(file, { module: "zjy018-ssd1316" }), /does not bring out 4-wire SPI\nIt has I2C/);
});
