import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { POWER_PINS, RES, VDD } from "../../src/bus/roles.ts";
import { UNDRIVEN } from "../../src/controller/glass.ts";
import { frameRateHz } from "../../src/controller/multiplex.ts";
import { rotated } from "../../src/controller/picture.ts";
import { countPixels } from "../../src/controller/pixels.ts";
import { benchPanel, litPixels } from "../support/bench-panel.ts";

const upright = async (id = "ssd1306-128x64", more = "") => (await benchPanel(id)).send(`A1 C8 AF ${more}`);

describe("addressing", () => {
  test("bit 0 is the top row of a page, and page mode never leaves its page", async () => {
    assert.deepEqual((await upright()).send("B2 0F 17").write(0x01, 0x80).lit(), ["127,16", "0,23"]);
  });

  test("horizontal mode fills its window row by row, and starts over", async () => {
    const bench = (await upright()).send("20 00 21 0A 0B 22 01 02").write(1, 1, 1, 1);
    assert.deepEqual(bench.lit(), ["10,8", "11,8", "10,16", "11,16"]);
    assert.deepEqual(bench.write(0).lit(), ["11,8", "10,16", "11,16"]);
  });

  test("vertical mode fills its window column by column", async () => {
    assert.deepEqual((await upright()).send("20 01 21 0A 0B 22 01 02").write(1, 1, 2).lit(), ["10,8", "11,9", "10,16"]);
  });

  test("the SH1106's glass shows columns 2 to 129", async () => {
    assert.deepEqual((await upright("sh1106-128x64")).send("01 10").write(1, 2).send("01 18").write(4, 8).lit(), [
      "0,1",
      "127,2",
    ]);
  });

  test("the SH1106 skips an opcode it lacks, and runs its arguments", async () => {
    const { panel } = (await upright("sh1106-128x64")).send("8D 14 22 00 07 21 00 7F");
    assert.deepEqual([panel.chip.ram.pointer.column.at, panel.registers.startLine], [0x40, 63]);
  });

  test("the SH1107's vertical mode stays in its column", async () => {
    const bench = (await benchPanel("sh1107-128x128")).send("AF 21 BF 05 10").write(0x80, 0x01);
    assert.deepEqual(bench.lit(), ["5,0", "5,127"]);
  });

  test("read-modify-write holds the column for reads, and returns to it", async () => {
    const bench = (await upright("sh1106-128x64"))
      .send("02 10 E0")
      .read(2)
      .write(1)
      .read(2)
      .write(1)
      .send("EE")
      .write(2);
    assert.deepEqual(bench.lit(), ["1,0", "0,1"]);
  });

  test("the first read is a dummy, and the others move the pointer", async () => {
    assert.deepEqual((await upright()).send("00 10").read(3).write(1).lit(), ["2,0"]);
  });
});

describe("from RAM to the outputs", () => {
  /** The RAM line on each of the given COM outputs. */
  async function linesOn(id: string, setUp: string, outputs: number[]) {
    const { panel } = (await benchPanel(id)).send(setUp);
    const { first, last } = panel.module.y;
    return outputs.map((com) => {
      const source = panel.glass.sources(panel.chip)[Math.abs(com - first) * 128];
      assert.ok(Math.abs(com - first) <= Math.abs(last - first));
      return source === UNDRIVEN ? "dark" : Math.floor(source / panel.module.controller.segments);
    });
  }

  test("the SSD1306's worked examples", async () => {
    assert.deepEqual(await linesOn("ssd1306-128x64", "C0 A8 37 D3 08", [0, 47, 48, 55, 56]), [
      8,
      55,
      "dark",
      "dark",
      0,
    ]);
    assert.deepEqual(await linesOn("ssd1306-128x64", "C0 A8 37 48", [0, 55, 56]), [8, 63, "dark"]);
    assert.deepEqual(await linesOn("ssd1306-128x64", "C8 A8 2F D3 08 50", [7, 8, 55, 56]), ["dark", 63, 16, "dark"]);
  });

  test("the SSD1316 wraps at 39", async () => {
    assert.deepEqual(await linesOn("ssd1316-128x32", "C0 A8 1F D3 04", [0, 27, 28]), [4, 31, "dark"]);
    assert.deepEqual(await linesOn("ssd1316-128x32", "C8 A8 1F D3 04 48", [3, 4, 5]), ["dark", 0, 38]);
  });

  test("a sequential layout on alternating glass puts the rows on every other line", async () => {
    assert.deepEqual(await linesOn("ssd1306-128x64", "C0 DA 02", [0, 1, 2, 3]), [0, 32, 1, 33]);
    assert.deepEqual(await linesOn("ssd1306-128x32", "C0 A8 1F DA 12", [0, 1, 15, 16]), [0, 2, 30, "dark"]);
  });

  test("the SSD1316's layout acts on columns", async () => {
    const bench = (await benchPanel("ssd1316-128x32")).send("A1 C0 A8 1F AF DA 02").write(1, 1, 1);
    assert.deepEqual(bench.lit(), ["0,0", "2,0", "4,0"]);
  });

  test("remap acts as data is written, and the scan direction at once", async () => {
    const bench = (await upright()).write(1).send("A0");
    assert.deepEqual(bench.lit(), ["0,0"]);
    assert.deepEqual(bench.write(2).send("C0").lit(), ["126,62", "0,63"]);
  });

  test("the SH1107's offset runs along its columns", async () => {
    assert.deepEqual((await benchPanel("sh1107-128x128")).send("AF D3 60").write(1).lit(), ["32,0"]);
    assert.deepEqual((await benchPanel("sh1107-64x128")).send("AF A8 3F D3 60").write(1).lit(), ["0,0"]);
  });

  test("zoom doubles the upper rows", async () => {
    assert.deepEqual((await upright()).write(0x02).send("D6 01").lit(), ["0,2", "0,3"]);
  });

  test("inverse leaves unwritten RAM unknown, all-on lights it, and display off hides all", async () => {
    const bench = (await upright()).write(0x0f).send("A7");
    assert.deepEqual(countPixels(bench.panel.picture(0)), { lit: 4, unwritten: 8184 });
    assert.deepEqual(countPixels(bench.send("A5").panel.picture(0)), { lit: 8192, unwritten: 0 });
    assert.deepEqual(countPixels(bench.send("AE").panel.picture(0)), { lit: 0, unwritten: 0 });
  });

  test("contrast scales the light", async () => {
    assert.equal((await upright(undefined, "81 3F")).panel.picture(0).brightness[15], 0.25);
  });

  test("reset keeps RAM, and losing VDD does not", async () => {
    const bench = (await upright()).write(1);
    for (const [pin, lit] of [
      [RES, ["0,63"]],
      [VDD, []],
    ] as const) {
      bench.panel.pins(POWER_PINS & ~pin, bench.now);
      bench.panel.pins(POWER_PINS, bench.now);
      assert.deepEqual(bench.lit(), []);
      assert.deepEqual(bench.send("AF").lit(), lit);
    }
  });

  test("a locked SSD1309 ignores all but the unlock", async () => {
    const bench = (await upright("ssd1309-128x64")).send("FD 16 AE").write(1).send("FD 12").write(2);
    assert.deepEqual(bench.lit(), ["0,1"]);
  });

  test("a picture turns clockwise, and RAM is shown by address", async () => {
    const { panel } = (await upright("sh1106-128x64")).send("03 10").write(4);
    assert.deepEqual(litPixels(panel.ramPicture()), ["3,2"]);
    assert.deepEqual(litPixels(rotated(panel.picture(0), 90)), ["61,1"]);
    assert.deepEqual(litPixels(rotated(panel.picture(0), 180)), ["126,61"]);
  });
});

describe("the CH1120", () => {
  const dep = async (more = "") =>
    (await benchPanel("dep128160b-ch1120")).send(`A0 C8 A3 01 A8 7F D3 10 21 00 3F AF ${more}`);

  test("the low nibble is the left pixel", async () => {
    const { pixels } = (await dep()).write(0x5a).panel.picture(0);
    assert.deepEqual([...pixels.subarray(0, 3)], [10, 5, 16]);
  });

  test("a mono window counts half bytes and pairs of lines", async () => {
    assert.deepEqual((await dep("21 02 03 22 01 01 AC 01")).write(0x01, 0x80).lit(), ["8,2", "15,3"]);
  });

  test("a mono byte can run along COM", async () => {
    assert.deepEqual((await dep("AC 03")).write(0x02, 0x01).lit(), ["0,1", "0,8"]);
  });

  test("without rotation, RAM rows are on COM", async () => {
    assert.deepEqual((await dep("A3 00 22 02 9F")).write(0x0f).lit(), ["125,0"]);
  });

  test("the grey table sets each level's light", async () => {
    const light = async (more: string) => (await dep(`81 FF ${more}`)).panel.picture(0).brightness[5];
    assert.equal(await light(""), 8 / 0x5e);
    assert.equal(await light("BA"), 30 / 90);
    assert.equal(await light("B8 00 01 02 03 04 20 21 22 23 24 25 26 27 28 29 40"), 0.5);
  });

  test("partial display darkens what is outside its window", async () => {
    assert.deepEqual((await dep("2D 00 9F 01 02")).write(0xff, 0xff).lit(), ["1,0", "2,0"]);
  });

  test("scrolling moves the view, and stopping puts it back", async () => {
    const bench = (await dep()).write(0x0f).send("24 00 7F 00 9F 07 2B 2F EB 01 EB 01");
    assert.deepEqual(bench.wait(1e6).lit(), ["2,0"]);
    assert.deepEqual(bench.send("2E").lit(), ["0,0"]);
  });
});

describe("scrolling", () => {
  test("the frame rates after reset are the datasheets'", async () => {
    const expected = {
      "ssd1306-128x64": 107,
      "ssd1309-128x64": 102,
      "ssd1316-128x32": 101,
      "sh1106-128x64": 104,
      "sh1107-128x128": 104,
      "ch1120-128x160": 102,
    };
    for (const [id, hertz] of Object.entries(expected)) {
      const { panel } = await benchPanel(id);
      assert.equal(Math.round(frameRateHz(panel.module.controller, panel.registers)), hertz, id);
    }
  });

  test("a step of 5 frames at 107 Hz takes 46.7 ms, and only the named pages move", async () => {
    const bench = (await benchPanel("ssd1306-128x64"))
      .send("AF")
      .write(1)
      .send("B1 00")
      .write(1)
      .send("26 00 00 00 00 00 FF 2F");
    assert.deepEqual(bench.wait(46_000).lit(), ["127,55", "127,63"]);
    assert.deepEqual(bench.wait(1000).lit(), ["127,55", "126,63"]);
    assert.deepEqual(bench.wait(94_000).send("2E").wait(1e6).lit(), ["127,55", "124,63"]);
  });

  test("vertical scrolling wraps inside its area", async () => {
    const bench = (await upright("ssd1309-128x64")).send("B1").write(1).send("A3 08 10 29 00 00 07 07 03 00 7F 2F");
    assert.deepEqual(bench.wait(10_000).lit(), ["0,21"]);
  });

  test("an SSD1306's scroll set-up swallows the start command on an SSD1309", async () => {
    assert.equal((await upright("ssd1309-128x64")).send("26 00 00 00 07 00 FF 2F").panel.chip.scroll, undefined);
  });
});

test("a capture that starts in mid-run gets the usual set-up", async () => {
  const bench = await benchPanel("ssd1306-128x32", { reset: false });
  assert.deepEqual(bench.send("21 7F 7F 22 00 03").write(1, 1).lit(), ["127,0", "127,8"]);
  assert.equal(bench.panel.start.kind, "mid-run");
});

test("a snapshot is not touched by what follows", async () => {
  const bench = (await upright()).write(1).send("81");
  const snapshot = bench.panel.snapshot();
  bench.send("10 A7").write(0xff);
  bench.panel.restore(snapshot);
  assert.deepEqual(bench.send("AE").write(2).lit(), ["0,0", "1,1"]);
});
