/** Faults that people have reported, and drivers that work, as whole captures. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { countPixels } from "../../src/controller/pixels.ts";
import { analogFile } from "../support/analog.ts";
import { Board, commands, data, MS, US } from "../support/board.ts";
import { boot, drawing, greyRows, pages, pattern, SET_UP, streamed } from "../support/firmware.ts";
import { checkBoard } from "../support/run.ts";
import { powerCycle } from "./cases/core.ts";

const PICTURE = pattern(128, 64);
const GOOD = boot(SET_UP.ssd1306, pages(PICTURE));

async function firstFinding(board: Board, module = "ssd1306-128x64") {
  const [{ rule, message, hint }] = (await checkBoard(board, { module })).findings;
  return `${rule}: ${message} ${hint}`;
}

const GREYS = drawing(128, 160, (x, y) => (x + 3 * y) % 16);
const WORKING = [
  ["ssd1306-128x64", "i2c", SET_UP.ssd1306Streaming, PICTURE, streamed],
  ["ssd1306-128x32", "spi3", SET_UP.ssd1306Short, pattern(128, 32), pages],
  ["ssd1309-128x64", "6800", SET_UP.ssd1309, PICTURE, pages],
  ["palm-sh1106", "8080", SET_UP.sh1106, PICTURE, (picture) => pages(picture, 2)],
  ["zjy018-ssd1316", "i2c", SET_UP.zjy018, pattern(128, 32), pages],
  ["sh1107-128x128", "spi4", SET_UP.sh1107, pattern(128, 128), pages],
  ["rj150-sh1107", "6800", SET_UP.waveshare, pattern(128, 128), pages],
  ["dep128160b-ch1120", "8080", SET_UP.ch1120, GREYS, greyRows],
];

for (const [module, bus, setUp, picture, frame] of WORKING) {
  test(`a working driver on ${module} shows its drawing, and is accused of nothing`, async () => {
    const result = await checkBoard(new Board(bus).send(boot(setUp, frame(picture))), { module });
    assert.deepEqual(result.findings, []);
    assert.deepEqual([...result.picture.pixels], picture.flat());
  });
}

test("an SSD1306 driver on an SH1106 gives both pictures, and one root cause", async () => {
  const { findings, picture, meant } = await checkBoard(
    new Board("i2c").send(boot(SET_UP.ssd1306Streaming, streamed(PICTURE))),
    { module: "sh1106-128x64" },
  );
  assert.deepEqual(
    findings.filter(({ causedBy }) => !causedBy).map(({ rule }) => rule),
    ["panel/wrong-controller"],
  );
  assert.equal(countPixels(picture).unwritten, 7 * 8 * 128);
  assert.deepEqual([meant.module, [...meant.picture.pixels]], ["ssd1306-128x64", PICTURE.flat()]);
});

test("an SH1106 driver on an SSD1306 is named, with the dark pump under it", async () => {
  const { findings } = await checkBoard(new Board("spi4").send(boot(SET_UP.sh1106, pages(PICTURE, 2))));
  assert.match(findings[0].message, /^This is SH1106 traffic/);
  assert.equal(findings.find(({ rule }) => rule === "panel/pump-off").causedBy, "panel/wrong-controller");
});

test("an SH1107 profile that adds 96 to the column", async () => {
  const board = new Board("spi4").send(boot(SET_UP.sh1107, pages(pattern(128, 128), 96)));
  assert.match(
    await firstFinding(board, "sh1107-128x128"),
    /column-offset: .*columns 0-127.*from column 96.*32 pixels.*column 0/,
  );
});

test("the SH1107 sample's D3 60 with DC 00 shifts the picture, and DC 20 cancels it", async () => {
  const sample = (startLine: string) =>
    new Board("spi4").send(
      boot(SET_UP.waveshare.replace("D3 00 DC 00", `D3 60 DC ${startLine}`), pages(pattern(128, 128))),
    );
  assert.match(await firstFinding(sample("00"), "waveshare-sh1107"), /probably shifted round by 32 pixels.*DC 20/);
  assert.deepEqual((await checkBoard(sample("20"), { module: "waveshare-sh1107" })).findings, []);
});

test("an offset that is set after the first, blank frame still shows", async () => {
  const board = new Board("spi4")
    .send(boot(SET_UP.sh1107, pages(pattern(128, 128))))
    .send(commands("D3 60"))
    .send(pages(pattern(128, 128)));
  assert.match(await firstFinding(board, "sh1107-128x128"), /column-offset: The display offset D3 60/);
});

test("a stop routine that raises SDA before SCL still delivers its bytes", async () => {
  const board = new Board("i2c").send(boot(SET_UP.zjy018, pages(pattern(128, 32))), { chunk: 1, noStop: true });
  const { findings, picture } = await checkBoard(board, { module: "zjy018-ssd1316" });
  assert.deepEqual(
    [findings.map(({ rule }) => rule), [...picture.pixels]],
    [["i2c/missing-stop"], pattern(128, 32).flat()],
  );
});

test("an address that was not shifted, and the wrong one of the two", async () => {
  assert.match(
    await firstFinding(new Board("i2c").transfer([0x3d], { nack: true })),
    /Nothing answered at 1E \(3D on the wire\).*7A \(for 3D\)/,
  );
  assert.match(await firstFinding(new Board("i2c").transfer([0x78], { nack: true })), /no-ack: .*try address 3D/);
  assert.match(
    await firstFinding(new Board("i2c").transfer([0x7a]).transfer([0x78], { nack: true })),
    /wrong-address: .*answers at 3D/,
  );
});

test("a display that never acknowledges still gets its picture", async () => {
  assert.deepEqual([...(await checkBoard(new Board("i2c").send(GOOD, { nack: true }))).picture.pixels], PICTURE.flat());
});

test("a NACK just after display on is tied to the settling time", async () => {
  const board = new Board("i2c")
    .send(GOOD)
    .wait(2 * MS)
    .transfer([0x78], { nack: true });
  assert.match(await firstFinding(board), /no-ack: .* ms after display on.*Wait 100 ms after AF/);
});

test("a command with no control byte", async () => {
  assert.match(await firstFinding(new Board("i2c").transfer([0x78, 0xae])), /AE arrived alone.*send 00 AE/);
});

test("an address scan and another device are no fault", async () => {
  const board = new Board("i2c");
  for (let address = 1; address < 128; address++)
    board.transfer([address << 1], { nack: address !== 0x3d && address !== 0x50 });
  const { findings, address } = await checkBoard(board.transfer([0xa0, 1, 2]).send(GOOD, { address: 0x3d }));
  assert.deepEqual([findings, address], [[], 0x3d]);
});

test("CS that rises while the clock runs on", async () => {
  const board = new Board("spi4").send(GOOD).send(data([1, 2, 3]), { lag: -12.5 * US });
  assert.match(await firstFinding(board), /CS rose 3 bits into a byte, and 13 more clocks followed.*idle/);
});

test("a capture from mid-run is not blamed for a set-up that it did not see", async () => {
  const { findings, picture, assumptions, power } = await checkBoard(new Board("spi4").send(pages(PICTURE, 2)), {
    module: "palm-sh1106",
  });
  assert.deepEqual([findings, [...picture.pixels]], [[], PICTURE.flat()]);
  assert.match(assumptions.join(), /starts after the set-up.*A1, C8/);
  assert.deepEqual([...new Set(power[0].steps.map(({ status }) => status))], ["not-observed"]);
});

test("a power cycle by the book meets every step, and each of several is judged", async () => {
  const { power, findings } = await checkBoard(powerCycle({ settle: 50 * MS }, powerCycle()), {
    module: "waveshare-sh1107",
  });
  const statuses = power.map(({ steps }) => steps.filter(({ status }) => status !== "met").map(({ label }) => label));
  assert.deepEqual(
    power[0].steps.map(({ step }) => step).join(" "),
    "vdd-on reset display-off set-up clear supply-on wait display-on display-off supply-off wait vdd-off",
  );
  assert.deepEqual([statuses, findings.map(({ rule }) => rule)], [[[], ["wait 100 ms"]], ["power/vcc-settle"]]);
});

test("without rails and RES, their steps are not observed and say what to probe", async () => {
  const { power } = await checkBoard(powerCycle(), {
    module: "waveshare-sh1107",
    map: { vdd: "none", vcc: "none", res: "none" },
  });
  const open = power[0].steps
    .filter(({ status }) => status !== "met")
    .map(({ status, detail }) => `${status} ${detail}`);
  assert.deepEqual([...new Set(open)], ["not-observed probe VDD", "not-observed probe RES", "not-observed probe VCC"]);
});

test("waking from sleep needs the supply's wait too, and no new set-up", async () => {
  const woken = async (wait: number) => {
    const board = new Board("spi4", {}, { VCC: 1 })
      .send(pages(pattern(128, 128)))
      .send(commands("AE"))
      .set("VCC", 0);
    return checkBoard(
      board
        .wait(500 * MS)
        .set("VCC", 1)
        .wait(wait)
        .send(commands("AF")),
      { module: "waveshare-sh1107" },
    );
  };
  assert.deepEqual((await woken(100 * MS)).findings, []);
  const { findings, power } = await woken(10 * MS);
  assert.deepEqual(
    [findings.map(({ rule }) => rule), power.map(({ kind }) => kind)],
    [["power/vcc-settle"], ["capture", "wake"]],
  );
});

test("analog edges give rise times, and VDD picks its band", async () => {
  const board = new Board("spi4", {}, { VDD: 1 }).send(commands("AE A6"));
  const highV = { SCK: 1.8, MOSI: 1.8, CS: 1.8, DC: 1.8, VDD: 1.8 };
  const riseOf = async (rateHz: number, rampNs: number) => {
    const { timing, vdd, vddSource } = await analyze(analogFile(board, { rateHz, rampNs, highV }), {
      module: "sh1107-128x128",
    });
    assert.deepEqual([vdd, vddSource], [1.8, "channel"]);
    const { limit, status, worst } = timing.find(({ symbol }) => symbol === "tR");
    return [limit, status, Math.round(worst)];
  };
  assert.deepEqual(await riseOf(500e6, 40), [30, "pass", 24]);
  assert.deepEqual(await riseOf(500e6, 60), [30, "fail", 36]);
  assert.deepEqual(await riseOf(25e6, 10), [30, "inconclusive", 24]);
});

test("a CH1120 picture that rests on mono addressing by row says so", async () => {
  const assumed = async (addressing: string) => {
    const board = new Board("spi4").send(boot(`${SET_UP.ch1120} AC 01 ${addressing}`, data([1, 2])));
    return (await checkBoard(board, { module: "ch1120-128x160" })).assumptions.join();
  };
  assert.match(await assumed("B0 03"), /mono RAM.*may be wrong/);
  assert.equal(await assumed("22 00 4F"), "");
});
