/** The grey, colour and LCD chips, against values worked out from their datasheets. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { findModule } from "../../src/catalog/catalog.ts";
import { commandFor } from "../../src/controller/commands.ts";
import { UNWRITTEN } from "../../src/controller/picture.ts";
import { benchPanel } from "../support/bench-panel.ts";
import { dcs, window } from "../support/colour-firmware.ts";

type Bench = Awaited<ReturnType<typeof benchPanel>>;

function colourAt({ panel, now }: Bench, x: number, y: number): string {
  const { width, pixels, rgb } = panel.picture(now);
  const at = y * width + x;
  return pixels[at] === UNWRITTEN
    ? "?"
    : [...rgb.subarray(3 * at, 3 * at + 3)].map((part) => part.toString(16).padStart(2, "0")).join("");
}

const levels = ({ panel, now }: Bench, count: number) => [...panel.picture(now).pixels.subarray(0, count)];
const tft = async (more = "00", id = "st7789-240x320") =>
  (await benchPanel(id)).words(dcs(`11; 3A 55; 36 00; 21; 29; ${more}`));
const dot = (bench: Bench, x: number, y: number, ...bytes: number[]) => bench.words(window(x, y, 1, 1)).write(...bytes);

describe("TFT", () => {
  test("each pixel format widens by repeating its top bits", async () => {
    assert.equal(colourAt(dot(await tft(), 0, 0, 0x84, 0x11), 0, 0), "84828c");
    assert.equal(colourAt(dot(await tft("3A 66"), 0, 0, 0xfc, 0x83, 0x04), 0, 0), "ff8204");
    const twelve = (await tft("3A 53")).words(window(0, 0, 2, 1)).write(0x12, 0x34, 0x56);
    assert.deepEqual([colourAt(twelve, 0, 0), colourAt(twelve, 1, 0)], ["112233", "445566"]);
  });

  test("MADCTL exchanges and then mirrors about the whole RAM", async () => {
    for (const [madctl, place] of [
      ["00", "1,2"],
      ["40", "238,2"],
      ["80", "1,317"],
      ["20", "2,1"],
      ["60", "237,1"],
      ["A0", "2,318"],
    ]) {
      assert.deepEqual(dot(await tft(`36 ${madctl}`), 1, 2, 0xff, 0xff).lit(), [place], madctl);
    }
  });

  test("small glass has its own offset in each rotation", async () => {
    assert.deepEqual(dot(await tft("36 00", "st7789-135x240"), 52, 40, 0xff, 0xff).lit(), ["0,0"]);
    assert.deepEqual(dot(await tft("36 C0", "st7789-135x240"), 53, 40, 0xff, 0xff).lit(), ["134,239"]);
  });

  test("a write wraps in its window, an opcode drops half a pixel, and 3C goes on", async () => {
    const bench = (await tft()).words(window(5, 5, 2, 1)).write(0xf8, 0, 0x07, 0xe0, 0x00, 0x1f, 0xff);
    assert.deepEqual([colourAt(bench, 5, 5), colourAt(bench, 6, 5)], ["0000ff", "00ff00"]);
    assert.equal(colourAt(bench.send("00").write(0xff, 0xff), 6, 5), "00ff00");
    assert.equal(colourAt(bench.send("3C").write(0xf8, 0), 6, 5), "ff0000");
  });

  test("inversion, colour order, idle and sleep act on the standing picture", async () => {
    const bench = dot(await tft(), 0, 0, 0xc2, 0x00);
    const after = (script: string) => colourAt(bench.words(dcs(script)), 0, 0);
    assert.deepEqual(["00", "20", "21; 36 08", "36 00; 39", "38; 10", "11"].map(after), [
      "c64100",
      "39beff",
      "0041c6",
      "ff0000",
      "000000",
      "c64100",
    ]);
  });

  test("the datasheet's scroll example: with TFA 3, VSA 315 and VSP 4, line 3 shows row 4 and line 317 row 3", async () => {
    const bench = dot(dot(await tft(), 0, 4, 0xf8, 0), 0, 3, 0x00, 0x1f).words(dcs("33 00 03 01 3B 00 02; 37 00 04"));
    assert.deepEqual([colourAt(bench, 0, 3), colourAt(bench, 0, 317)], ["ff0000", "0000ff"]);
    assert.equal(colourAt(bench.send("13"), 0, 3), "0000ff");
  });

  test("partial mode shows its rows alone, also round the end", async () => {
    const bench = (await tft()).words(window(0, 0, 1, 320)).write(...Array(640).fill(0xff));
    assert.deepEqual(bench.words(dcs("30 01 3F 00 01; 12")).lit(), ["0,0", "0,1", "0,319"]);
  });

  test("a software reset puts the chip to sleep, and keeps MADCTL and the pixel format", async () => {
    const { registers } = (await tft("36 60; 01")).panel;
    assert.deepEqual([registers.asleep, registers.display, registers.exchange, registers.depth], [1, 0, 1, 5]);
  });
});

describe("colour OLED", () => {
  const ssd1331 = async () => (await benchPanel("ssd1331-96x64")).send("A0 72 AD 8E AF");

  test("the SSD1331 draws, fills, copies, dims and clears", async () => {
    const bench = (await ssd1331()).send("25 00 00 5F 3F 21 00 00 04 02 3E 00 00");
    assert.deepEqual(bench.lit(), ["0,0", "1,1", "2,1", "3,2", "4,2"]);
    bench.send("26 01 22 0A 0A 0C 0C 00 3F 00 00 00 3E 23 0A 0A 0C 0C 14 14 24 14 14 14 14 25 0A 0A 0A 0A");
    const places = [
      [10, 10],
      [11, 10],
      [11, 11],
      [21, 21],
      [20, 20],
    ];
    assert.deepEqual(
      places.map(([x, y]) => colourAt(bench, x, y)),
      ["000000", "00ff00", "0000ff", "0000ff", "003c00"],
    );
  });

  test("its 256 colours, and bit 2 of A0", async () => {
    const bench = (await ssd1331()).send("A0 32").write(0xe1);
    assert.equal(colourAt(bench, 0, 0), "ff0055");
    assert.equal(colourAt(bench.send("A0 36"), 0, 0), "5500ff");
  });

  test("the SSD1351 ignores its guarded commands until FD B1, and takes pixels only after 5C", async () => {
    const bench = (await benchPanel("ssd1351-128x128")).words(dcs("A2 00"));
    assert.equal(bench.panel.registers.offset, 0x60);
    bench.words(dcs("FD B1; A2 00; A0 B4; AF")).write(1, 2, 3);
    assert.equal(colourAt(bench, 0, 0), "?");
    assert.equal(colourAt(bench.send("5C").write(0x3f, 0x20, 0x00), 0, 0), "ff8200");
  });
});

describe("grey OLED", () => {
  test("the SSD1322 has four pixels to a column address, reversed without nibble remap", async () => {
    const written = async (remap: string) =>
      levels(
        (await benchPanel("ssd1322-256x64")).words(dcs(`CA 3F; A0 ${remap} 11; AF; 15 1C 5B; 5C`)).write(0x12, 0x34),
        4,
      );
    assert.deepEqual(
      [await written("14"), await written("10")],
      [
        [1, 2, 3, 4],
        [4, 3, 2, 1],
      ],
    );
  });

  test("the SSD1327's left pixel is the high nibble under A0 51, and the low one under A0 53", async () => {
    const written = async (remap: string) =>
      levels((await benchPanel("ssd1327-128x128")).send(`A0 ${remap} AF`).write(0x12), 2);
    assert.deepEqual(
      [await written("51"), await written("53")],
      [
        [1, 2],
        [2, 1],
      ],
    );
  });
});

describe("LCD", () => {
  test("the PCD8544's opcodes depend on its instruction set, and it wraps from bank to bank", async () => {
    const bench = (await benchPanel("pcd8544-84x48")).send("21 C0 20 0C 41 D3").write(0x01, 0x80);
    assert.deepEqual([bench.panel.registers.contrast, bench.lit()], [0x40, ["83,8", "0,23"]]);
    assert.deepEqual(bench.send("24").lit(), []);
  });

  test("the ST7565 stops at the end of a page, and is drawn dark on light", async () => {
    const bench = (await benchPanel("st7565-132x32")).send("A1 C0 2F AF B0 18 03").write(1, 1, 1);
    assert.deepEqual(bench.lit(), ["131,0"]);
    const { colour, background } = bench.panel.picture(bench.now);
    assert.ok(colour < background);
  });
});

test("a display is switched on with its plain command, and not the one that dims it too", async () => {
  for (const id of ["ssd1305-128x64", "ssd1331-96x64"]) {
    assert.deepEqual(commandFor((await findModule(id)).controller, "display", 1), [0xaf]);
  }
});
