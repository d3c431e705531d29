/** The later chips' AC figures, typed in from the datasheets apart from the YAML, and tried on waveforms. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { findModule } from "../../src/catalog/catalog.ts";
import { applicableLimits } from "../../src/controller/limits.ts";
import { save } from "../capture/writers/save.ts";
import { Board, commands, data, US } from "../support/board.ts";
import { moduleOn } from "../support/chip-module.ts";
import { checkBoard } from "../support/run.ts";

const SLOW = { high: 3 * US, low: 3 * US, setup: 2 * US, lead: 4 * US, lag: 4 * US, gap: 9 * US };
/** An idle write on every chip here, and data to move D/C. */
const writes = (chip: string) => {
  const idle = commands(/^(st77|ili|gc|pcd)/.test(chip) ? "20" : "A4");
  return [...idle, ...data([0x55, 0xaa]), ...idle];
};

/** Columns of the tables below, each with the way to give that interval the length `ns` while the rest stay slow. */
const SERIAL = {
  clockPeriod: (ns) => ({ high: ns / 2, low: ns / 2, setup: ns / 2 }),
  clockHigh: (ns) => ({ high: ns }),
  clockLow: (ns) => ({ low: ns, setup: ns / 2 }),
  dataSetup: (ns) => ({ setup: ns }),
  dataHold: (ns) => ({ setup: 6 * US - ns }),
  selectSetup: (ns) => ({ lead: ns }),
  selectHold: (ns) => ({ lag: ns }),
  dcSetup: (ns) => ({ dcSetup: ns }),
  dcHold: (ns) => ({ dcSetup: 48 * US - ns }),
};
const PARALLEL = {
  clockPeriod: SERIAL.clockPeriod,
  writeActive: (ns) => ({ high: ns, setup: ns / 2 }),
  writeIdle: (ns) => ({ low: ns }),
  dataSetup: SERIAL.dataSetup,
  dataHold: SERIAL.dataHold,
  dcSetup: SERIAL.dcSetup,
};

/** Chip, bus, VDD, and a figure for each column. A dash is a row that the table lacks. */
const TABLES = `
  ssd1305 spi4 3.3  250 100 100  50  15 120  60 150 150
  ssd1315 spi4 3.3  100  30  30  15  25  20  20  15  15
  ssd1322 spi3 3.3  100  20  20  15  15  20  10   -   -
  ssd1327 spi4 1.8  220  20  25  15  30  20  10  15  15
  ssd1327 spi4 3.3  160  20  20  15  15  20  10  15  15
  ssd1327 spi3 1.8  100  35  25  15  30  20  30   -   -
  ssd1331 spi4 3.3  150  75  75  40  40  75  60  40  40
  ssd1351 spi4 3.3  220  20  20  15  20  20  10  15  42
  ssd1351 spi3 3.3  220  20  20  15  20  20  44   -   -
  st7565  spi4 3.3   50  25  25  20  10  20  40  20  10
  st7565  spi4 2.7  100  50  50  30  20  30  60  30  20
  st7567  spi4 1.8  200  80  80  60  30  40 100  60  30
  uc1701  spi4 3.3   30  15  15  12   0   -   5   -   0
  uc1701  spi4 1.8   60  30  30  24   0   -  10   -   0
  pcd8544 spi4 3.0  250 100 100 100 100  60 100 100 100
  st7735  spi4 3.3   66  15  15  10  10  45  45  10  10
  st7735  spi3 3.3   66  15  15  10  10  15  15   -   -
  st7789  spi4 3.3   66  15  15  10  10  15  15  10  10
  ili9341 spi4 3.3  100  40  40  30  30  40  40   -  10
  ili9341 spi3 3.3  100  40  40  30  30  60  65   -   -
  gc9a01  spi4 3.3   10   5   5   5   5  20  40   -  10
  ssd1305 6800 3.3  300  60  60  40   7   0
  ssd1315 8080 3.3  300  60  60  40  20  10
  ssd1322 8080 3.3  300  60  60  40   7  10
  ssd1327 8080 1.8  300  60  60  20  42  30
  ssd1327 6800 3.3  300  60  60  40  20  10
  ssd1331 8080 3.3  130  60  60  40  10  10
  ssd1351 6800 3.3  300  60  60  40   7  24
  st7565  8080 2.7  400 220 180  40   0   0
  st7567  6800 3.3  240  80  80  40  10   0
  uc1701  8080 1.8  160  80  80  60   0   0
  st7735  6800 3.3   66  15  15  10  10   0
  st7789  8080 3.3   66  15  15  10  10   0
  ili9341 8080 3.3   66  15  15  10  10   0
  gc9a01  8080 3.3   66  15  15  10  10   0`;

async function assertLimit(module, vdd, interval: string, limit: number, boardAt: (ns: number) => Board) {
  for (const ns of [limit, interval.endsWith("Access") ? limit + 1 : limit - 1]) {
    const board = boardAt(ns);
    const { timing } = await checkBoard(board, { module, vdd, map: board.bus === "spi4" ? { dc: "DC" } : undefined });
    const row = timing.find((candidate) => candidate.interval === interval);
    assert.deepEqual(
      [interval, row?.limit, row?.worst, row?.status],
      [interval, limit, ns, ns === limit ? "pass" : "fail"],
    );
  }
}

const tried = new Set<string>();

for (const line of TABLES.trim().split("\n")) {
  const [chip, bus, volts, ...figures] = line.trim().split(/ +/);
  test(`${chip} on ${bus} at ${volts} V passes on each limit and fails 1 ns beyond it`, async () => {
    const [module, vdd] = [moduleOn(chip), Number(volts)];
    const limits = applicableLimits((await findModule(module)).timing, bus, vdd);
    for (const [column, [interval, bend]] of Object.entries(bus.startsWith("spi") ? SERIAL : PARALLEL).entries()) {
      const printed = limits.find((limit) => limit.interval === interval)?.limit;
      assert.deepEqual([interval, String(printed ?? "-")], [interval, figures[column]]);
      // The same figure on the same bus is judged the same way on any chip.
      const trial = `${bus} ${interval} ${printed}`;
      if (!printed || tried.has(trial)) continue;
      tried.add(trial);
      await assertLimit(module, vdd, interval, printed, (ns) => new Board(bus, SLOW).send(writes(chip), bend(ns)));
    }
  });
}

const read = (values: number[]) => values.map((value) => ({ value, isData: true, read: true }));
const twice = (chip, bends) => (board) => board.send(writes(chip), bends).send(writes(chip), bends);
const readAfter = (opcode, bends) => (board) => board.send(commands(opcode)).send(read([0x47, 0xb8, 0x47]), bends);
const answer = (bends) => (board) => board.send([...commands("0A"), ...data([0])], bends);

/** The intervals that only these chips limit. */
const OWN_INTERVALS = [
  ["st7789", "spi4", "selectHigh", 40, (ns) => twice("st", { gap: ns })],
  ["pcd8544", "spi4", "selectHigh", 100, (ns) => twice("pcd", { gap: ns })],
  ["pcd8544", "spi4", "clockToSelect", 100, (ns) => twice("pcd", { high: 10, lag: 20, gap: ns - 20 })],
  ["ili9341", "spi3", "fallToDeselect", 20, (ns) => twice("ili", { lag: 3 * US + ns })],
  ["ili9341", "spi4", "dcSetupToFall", 10, (ns) => twice("ili", { dcSetup: 3 * US + ns })],
  ["uc1701", "spi4", "selectSetupToFall", 5, (ns) => twice("uc", { idleHigh: true, lead: 3 * US + ns })],
  ["st7789", "spi4", "readCycle", 150, (ns) => answer(SERIAL.clockPeriod(ns))],
  ["gc9a01", "spi4", "readClockHigh", 60, (ns) => (board) => board.send(commands("DA 00"), { high: ns })],
  ["ili9341", "spi4", "readClockLow", 60, (ns) => answer(SERIAL.clockLow(ns))],
  ["st7735", "spi4", "readSelectSetup", 60, (ns) => answer({ lead: ns })],
  ["st7735", "spi4", "readFallToDeselect", 65, (ns) => answer({ lag: 3 * US + ns })],
  ["st7789", "8080", "selectToLatch", 15, (ns) => twice("st", { lead: 5, high: ns - 5 })],
  ["st7735", "8080", "writeSelectHold", 10, (ns) => twice("st", { lag: ns })],
  ["ili9341", "8080", "readCycle", 160, (ns) => readAfter("04", { high: 60, low: ns - 60 })],
  ["gc9a01", "8080", "readActive", 70, (ns) => readAfter("04", { high: ns })],
  ["ili9341", "8080", "readSelectToLatch", 45, (ns) => readAfter("04", { lead: 5, high: ns - 5, access: 9 })],
  ["st7789", "8080", "registerReadAccess", 40, (ns) => readAfter("04", { access: ns })],
  ["st7789", "8080", "ramReadAccess", 340, (ns) => readAfter("2E", { access: ns })],
  ["st7789", "8080", "ramReadCycle", 450, (ns) => readAfter("2E", { high: 355, low: ns - 355 })],
  ["ili9341", "8080", "ramReadActive", 355, (ns) => readAfter("2E", { high: ns })],
  ["st7735", "8080", "ramReadIdle", 90, (ns) => readAfter("2E", { low: ns })],
  ["st7735", "8080", "ramReadSelectToLatch", 355, (ns) => readAfter("2E", { lead: 5, high: ns - 5 })],
  ["ssd1351", "6800", "readCycle", 320, (ns) => readAfter("5D", { high: 160, low: ns - 160 })],
];

for (const [chip, bus, interval, limit, drive] of OWN_INTERVALS) {
  test(`${chip} on ${bus}: ${interval} passes at ${limit} ns and fails 1 ns beyond`, () =>
    assertLimit(moduleOn(chip), 3.3, interval, limit, (ns) => drive(ns)(new Board(bus, SLOW))));
}

test("reading an ID on a parallel bus, dummy strobe and all, is no fault", async () => {
  const { traffic, findings } = await checkBoard(readAfter("04", { access: 30 })(new Board("8080")), {
    module: moduleOn("st7789"),
  });
  assert.deepEqual([traffic.commands, traffic.reads], [1, 3]);
  assert.deepEqual(
    findings.filter(({ rule }) => /^(command|timing)/.test(rule)),
    [],
  );
});

test("a module file chooses its chip's revision, and the source says which was used", async () => {
  const cycleOf = async (base: string, revision: string) => {
    const [file] = save({ "own.yaml": `version: 1\nid: own\nextends: ${base}\nrevision: "${revision}"\n` });
    const limits = applicableLimits((await findModule(file)).timing, "spi4", 3.3);
    const { limit, source } = limits.find(({ interval }) => interval === "clockPeriod");
    return `${limit} ${source}`;
  };
  assert.match(await cycleOf("st7789-240x240", "V"), /^66 Sitronix ST7789V /);
  assert.match(await cycleOf("st7789-240x240", "VW"), /^16 Sitronix ST7789VW /);
  assert.match(await cycleOf("ssd1351-128x128", "0.10"), /^50 .* Rev 0.10/);
});
