import assert from "node:assert/strict";
import { dirname } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze.ts";
import { builtInModules } from "../../src/catalog/catalog.ts";
import { save } from "../capture/writers/save.ts";
import { commands, data } from "../support/board.ts";
import { blit, dcs, rgb565, scene, TFT_SET_UP, window } from "../support/colour-firmware.ts";
import { logFile } from "../support/drivers.ts";
import { boot, drawing, greyRows, pageBytes, pages, SET_UP, screen } from "../support/firmware.ts";

const alarms = ({ findings }) => findings.flatMap(({ severity, rule }) => (severity === "note" ? [] : rule));
const shape = ({ picture }) => [...picture.pixels].map(Math.sign);
const signs = (picture) => picture.flat().map(Math.sign);
const moduleFile = (text: string, more = {}) => save({ "mine.yaml": `version: 1\nid: mine\n${text}`, ...more })[0];
const small = (multiplex: string, more = "") => `${SET_UP.ssd1306.replace("A8 3F", `A8 ${multiplex}`)} ${more}`;

test("small glass is known by its set-up and the area written", async () => {
  const result = await analyze(logFile([boot(small("27", "AD 30"), pages(screen(72, 40), 28))]));
  assert.deepEqual([result.module, result.identity.glass, alarms(result)], ["ssd1306-72x40", "sure", []]);
  assert.deepEqual(shape(result), signs(screen(72, 40)));
});

test("a size that is not built in is inferred, is said to be, and can be named", async () => {
  const file = logFile([boot(small("17"), pages(screen(88, 24), 20))]);
  for (const module of [undefined, "ssd1306-88x24"]) {
    const result = await analyze(file, { module });
    assert.deepEqual([result.module, alarms(result), shape(result)], ["ssd1306-88x24", [], signs(screen(88, 24))]);
    assert.equal(/88 x 24 .* was inferred/.test(result.assumptions.join()), module === undefined);
  }
});

test("a driver that mirrors is taken to be right for its glass, with a word about the usual one", async () => {
  const result = await analyze(logFile([boot(SET_UP.ssd1306.replace("A1", "A0"), pages(screen(128, 64)))]));
  assert.deepEqual([alarms(result), shape(result)], [[], signs(screen(128, 64))]);
  assert.match(result.findings[0].message, /usual 128 x 64 SSD1306.*mirrored/);
});

test("the traffic chooses a TFT's variant, and traffic that suits none is a fault", async () => {
  const on = (left: number, top: number) =>
    analyze(
      logFile([[...dcs(`${TFT_SET_UP.st7735}; 36 C8`), ...blit(scene(128, 160), left, top), ...commands("29")]]),
      { module: "st7735-128x160" },
    );
  const green = await on(2, 1);
  assert.deepEqual([alarms(green), shape(green)], [[], signs(scene(128, 160))]);
  assert.match(green.assumptions.join(), /green tab/);
  assert.equal(alarms(await on(4, 2))[0], "panel/column-offset");
});

test("a TFT without vendor commands is a guessed chip, drawn the way round that its driver meant", async () => {
  const result = await analyze(
    logFile([[...dcs("01; 11; 3A 55; 36 60; 21; 13"), ...blit(scene(240, 135), 40, 53), ...commands("29")]]),
  );
  assert.deepEqual(
    [result.module, result.identity.chip, shape(result)],
    ["st7789-135x240", "guessed", signs(scene(240, 135))],
  );
  assert.match(result.assumptions.join(), /limits are those of a guessed one/);
});

test("a TFT that is joined in mid-run may be turned, and may take three bytes a pixel", async () => {
  const turned = await analyze(logFile([blit(scene(320, 240))]));
  assert.deepEqual([alarms(turned), shape(turned)], [[], signs(scene(320, 240))]);
  const bytes = scene(128, 160)
    .flat()
    .flatMap((colour) => [(colour >> 8) & 0xf8, (colour >> 3) & 0xfc, (colour << 3) & 0xf8]);
  const deep = await analyze(logFile([[...dcs("2A 00 00 00 7F; 2B 00 00 00 9F; 2C"), ...data(bytes)]]));
  assert.deepEqual([alarms(deep), shape(deep)], [[], signs(scene(128, 160))]);
});

test("in a module file, size and offset are enough, whatever COM layout the glass has", async () => {
  const module = moduleFile("controller: ssd1306\nglass: { width: 88, height: 24, column: 20 }");
  for (const layout of ["DA 02", "DA 12"]) {
    const result = await analyze(logFile([boot(small("17", layout), pages(screen(88, 24), 20))]), { module });
    assert.deepEqual([alarms(result), shape(result)], [[], signs(screen(88, 24))]);
  }
  assert.equal(
    alarms(await analyze(logFile([boot(small("17"), pages(screen(88, 24), 0))]), { module }))[0],
    "panel/column-offset",
  );
  await assert.rejects(
    analyze(logFile([commands("AE")]), {
      module: moduleFile("controller: ssd1306\nglass: { width: 128, height: 64, column: 2 }"),
    }),
    /line 4, field glass: .*cannot show 128 x 64 pixels from column 2/,
  );
});

test("no built-in module contradicts itself", async () => {
  assert.deepEqual(
    (await builtInModules()).flatMap(({ id, contradiction }) => (contradiction ? `${id}: ${contradiction}` : [])),
    [],
  );
});

test("glass two rows wider than another is told from it", async () => {
  const setUp = dcs("01; 11; 3A 55; 36 A0; 21; 29");
  for (const [rows, top] of [
    [170, 35],
    [172, 34],
  ]) {
    const result = await analyze(logFile([setUp, blit(scene(320, rows), 0, top)]));
    assert.equal(result.module, `st7789-${rows}x320`);
  }
});

test("without vendor commands, odd glass goes to the chip whose glass has those colours", async () => {
  const result = await analyze(logFile([dcs("01; 11; 3A 55; 36 00; 21; 29"), blit(scene(90, 260), 75, 30)]));
  assert.deepEqual([result.module, shape(result)], ["st7789-90x260", signs(scene(90, 260))]);
});

test("RAM that is cleared beside the glass is no part of it", async () => {
  const picture = pages(screen(80, 48), 24);
  const beside = [...commands("B7 00 10"), ...data(Array(128).fill(0))];
  const result = await analyze(logFile([boot(SET_UP.ssd1306, [...beside, ...picture]), picture]));
  assert.deepEqual([result.module, alarms(result)], ["ssd1306-80x48", []]);
});

test("an LCD of 65 rows has its icon row at the bottom, also when it is flipped", async () => {
  const picture = screen(96, 72).map((row, y) => (y < 65 ? row : row.map(() => 0)));
  for (const turn of ["A1 C0", "A0 C8"]) {
    const result = await analyze(logFile([boot(`E2 A2 ${turn} 2F 24 81 20 40`, pages(picture))]));
    assert.deepEqual([alarms(result), shape(result)], [[], signs(picture.slice(0, 65))]);
  }
});

test("a window may end one past RAM, as if the size were its last address", async () => {
  const rows = scene(240, 320);
  const result = await analyze(logFile([dcs(`${TFT_SET_UP.st7789}; 29`), window(0, 0, 241, 321), rgb565(rows)]));
  assert.deepEqual([alarms(result), shape(result)], [[], signs(rows)]);
});

test("a dither is not taken for badly packed pixels", async () => {
  const order = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
  const shade = (x: number, y: number) => 8 + 4 * Math.sin(x / 15) + 3 * Math.cos(y / 9 + x / 40);
  const dither = drawing(128, 64, (x, y) => (shade(x, y) > order[4 * (y % 4) + (x % 4)] ? 15 : 0));
  assert.deepEqual(alarms(await analyze(logFile([boot(SET_UP.ssd1306, pages(dither))]))), []);
});

test("foreign commands or odd glass alone leave the chip known, and both together are a relative's", async () => {
  const setUp = "FD 12; AE; B3 91; A2 00; A1 00; A0 14 11; AB 01; C1 9F; C7 0F; B9; B1 E2; BB 1F; B6 08; BE 07; A6; A9";
  const chipOf = async (more: string, rows: number) => {
    const last = (rows - 1).toString(16);
    const words = dcs(`${setUp}; ${more}CA ${last}; AF; 15 1C 5B; 75 00 ${last}; 5C`);
    return (await analyze(logFile([words, greyRows(screen(256, rows))]))).controller;
  };
  const foreign = "BA 02; AD 80; ";
  assert.deepEqual(
    [await chipOf(foreign, 64), await chipOf("", 48), await chipOf(foreign, 48)],
    ["SSD1322", "SSD1322", "unknown"],
  );
});

test("a frame that no TFT's RAM holds, with no vendor command, is for an unknown chip", async () => {
  const result = await analyze(logFile([dcs("01; 11; 36 28; 3A 55; 29"), blit(scene(480, 320))]));
  assert.deepEqual(alarms(result), ["capture/unknown-controller"]);
});

test("a set-up without the GC9A01's unlock is not taken for that chip's, however well the frame fits", async () => {
  const chipOf = async (more: string) =>
    (await analyze(logFile([dcs(`${more}11; 3A 55; 36 C0; 21; 13; 29`), blit(scene(240, 240))]))).controller;
  assert.deepEqual([await chipOf(""), await chipOf("FE; EF; ")], ["ST7789", "GC9A01"]);
});

const WIDE_SET_UP = "AE D5 60 A9 03 AD 80 DB 35 DC 35 81 80 A0 C0 A6 A4";
const widePages = (picture) =>
  [0, 1, 2, 3, 4, 5].flatMap((page) => [...commands(`B0 0${page} 00 10`), ...data(pageBytes(picture, page))]);

test("an unknown chip is called so, is held to no datasheet, and is drawn as a guess", async () => {
  const result = await analyze(logFile([boot(`${WIDE_SET_UP} F3 E7`, widePages(screen(200, 48)))]));
  assert.deepEqual(
    [result.module, alarms(result), result.timing, result.glass],
    ["unknown", ["capture/unknown-controller"], [], "unknown"],
  );
  assert.deepEqual(shape(result), signs(screen(200, 48)));
  assert.match(result.assumptions.join(), /picture is a guess/);
});

test("a module file brings a controller file of its own", async () => {
  const chip = `id: wide
name: WIDE1
document: its datasheet
family: paged
segments: 200
commons: 48
addressing: [page]
upright: A0 C0
sharesCommands: { with: sh1106, except: B0 }
commands:
  - { opcode: 0xB0, name: Set page address, args: 1, action: row, fields: [{ at: A }] }
  - { opcode: 0xA9, name: Set resolution, args: 1 }
  - { opcode: 0xAD, name: Set converter, args: 1 }
  - { opcode: 0xDC, name: Set pre-charge level, args: 1 }
`;
  const module = moduleFile("controller: wide.yaml\nglass: { width: 200, height: 48 }", { "wide.yaml": chip });
  assert.notEqual(dirname(module), process.cwd());
  const result = await analyze(logFile([boot(`${WIDE_SET_UP} A8 2F`, widePages(screen(200, 48)))]), { module });
  assert.deepEqual([result.controller, alarms(result), shape(result)], ["WIDE1", [], signs(screen(200, 48))]);
});

test("random bytes are never taken for a chip, and no repair makes them one", async () => {
  const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
  const burst = fc.tuple(
    fc.array(byte, { minLength: 1, maxLength: 4 }),
    fc.array(byte, { maxLength: 200, size: "max" }),
  );
  const traffic = fc.noBias(fc.array(burst, { minLength: 8, maxLength: 40 }));
  for (const bursts of fc.sample(traffic, { seed: 16, numRuns: Number(process.env.RUNS ?? 40) })) {
    const words = bursts.flatMap(([first, rest]) => [
      ...first.map((value) => ({ value, isData: false })),
      ...data(rest),
    ]);
    assert.deepEqual(alarms(await analyze(logFile([words]))), ["capture/unknown-controller"]);
  }
});

test("other devices' traffic is not taken for a display's", async () => {
  const text = data([..."Hello, world 123"].map((letter) => letter.charCodeAt(0)));
  for (const [words, says] of [
    [[...commands("38 39 14 70 56 6C 0C 01 80"), ...text, ...commands("C0"), ...text], /character LCD/],
    [
      [
        ...dcs("06 17 17 17; 04; 00 1F; 50 97; 61 80 01 28; 10"),
        ...data(Array(999).fill(255)),
        ...dcs("13"),
        ...data(Array(999).fill(0)),
        ...dcs("12"),
      ],
      /e-paper/,
    ],
    [
      commands("06 02 00 10 00 DE AD BE EF 05 FF 05 FF 03 00 10 00 FF FF FF FF 9F FF FF FF"),
      /no chip that panelscope knows/,
    ],
    [
      commands("0F 00 0B 07 09 00 0C 01 0A 08 01 3C 02 42 03 A5 04 81 05 A5 06 99 07 42 08 3C"),
      /no chip that panelscope knows/,
    ],
  ]) {
    const { findings } = await analyze(logFile([words]));
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      ["capture/unknown-controller"],
    );
    assert.match(findings[0].message, says);
  }
});
