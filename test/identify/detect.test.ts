import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { analyze } from "../../src/analysis/analyze.ts";
import { BUSES } from "../../src/bus/roles.ts";
import { parseMap } from "../../src/identify/wiring/given-map.ts";
import { save } from "../capture/writers/save.ts";
import { logic2Csv } from "../capture/writers/text.ts";
import { Board, commands, data, MS } from "../support/board.ts";
import { boot, drawing, greyRows, pages, pattern, SET_UP, streamed } from "../support/firmware.ts";

const PICTURE = pattern(128, 64);
const GOOD = boot(SET_UP.ssd1306, pages(PICTURE));

/** Saves the board with its pins in `order` (by default as they are), under the names that `nameOf` gives. */
function relabelled(board: Board, nameOf: (pin: string, position: number) => string, order?: string[]) {
  const wave = board.wave(10e6);
  const pins = order ?? wave.names;
  const moved = (levels: number) =>
    pins.reduce((bits, pin, bit) => bits | (((levels >> wave.names.indexOf(pin)) & 1) << bit), 0);
  const rows = wave.rows.map(([sample, levels]) => [sample, moved(levels)]);
  return save({ "digital.csv": logic2Csv({ ...wave, names: pins.map(nameOf), rows }) })[0];
}

const anonymous = (_: string, position: number) => `Channel ${position}`;
const started = (bus, words = GOOD, timing = {}) =>
  new Board(bus, timing, { RES: 1, SPARE: 0 }).pulse("RES", 0, MS).wait(MS).send(words);

for (const bus of BUSES) {
  test(`${bus} is found on anonymous channels in any order`, async () => {
    const board = started(bus);
    const pins = board.wave().names;
    const property = fc.asyncProperty(fc.shuffledSubarray(pins, { minLength: pins.length }), async (order) => {
      const result = await analyze(relabelled(board, anonymous, order));
      const expected = order.flatMap((pin, position) =>
        ["SPARE", "RD", "RW"].includes(pin) ? [] : [[pin.toLowerCase(), `Channel ${position}`]],
      );
      assert.deepEqual([result.bus, result.map, result.module], [bus, Object.fromEntries(expected), "ssd1306-128x64"]);
      assert.deepEqual([...result.picture.pixels], PICTURE.flat());
    });
    await fc.assert(property, { seed: 3, numRuns: 3 });
  });

  test(`${bus} is found from a capture that starts in mid-run`, async () => {
    const result = await analyze(relabelled(new Board(bus).send(pages(PICTURE)).send(pages(PICTURE)), anonymous));
    assert.deepEqual([result.bus, [...result.picture.pixels]], [bus, PICTURE.flat()]);
  });
}

test("ordinary names give the roles", async () => {
  const names = { SCK: "oled_sclk", MOSI: "DIN", CS: "nCS", DC: "D/C#", RES: "OLED_RST_N", SPARE: "clk" };
  const { map, mapSource } = await analyze(relabelled(started("spi4"), (pin) => names[pin]));
  assert.deepEqual(
    [mapSource, map],
    ["names", { sck: "oled_sclk", mosi: "DIN", cs: "nCS", dc: "D/C#", res: "OLED_RST_N" }],
  );
});

test("crossed names are decoded by their waveforms, and are the first finding", async () => {
  for (const [bus, names] of [
    ["i2c", { SCL: "SDA", SDA: "SCL" }],
    ["spi4", { CS: "DC", DC: "CS" }],
    ["spi4", { SCK: "MOSI", MOSI: "SCK" }],
    ["spi4", { RES: "DC", DC: "RES" }],
    ["spi3", { SCK: "MOSI", MOSI: "CS", CS: "SCK" }],
    ["8080", { D1: "D2", D2: "D1" }],
  ]) {
    const { picture, findings } = await analyze(relabelled(started(bus), (pin) => names[pin] ?? pin));
    assert.deepEqual([...picture.pixels], PICTURE.flat(), JSON.stringify(names));
    assert.equal(findings[0].rule, "wiring/crossed");
  }
});

test("SPI lines named SCL and SDA are still SPI", async () => {
  const { bus, map } = await analyze(relabelled(started("spi4"), (pin) => ({ SCK: "SCL", MOSI: "SDA" })[pin] ?? pin));
  assert.deepEqual([bus, map.sck], ["spi4", "SCL"]);
});

test("a CS that never falls is reported, not dropped to make the bytes decode", async () => {
  const board = started("spi4");
  const { findings } = await analyze(
    relabelled(board.set("SPARE", 1, 1), (pin) => ({ CS: "x", SPARE: "CS" })[pin] ?? pin, [
      "SCK",
      "MOSI",
      "DC",
      "SPARE",
    ]),
  );
  assert.match(findings[0].message, /CS stays high during every transfer/);
});

test("a fault in the traffic does not hide its bus", async () => {
  const { map, findings } = await analyze(relabelled(started("spi4", GOOD, { setup: -100 }), anonymous));
  assert.deepEqual([map.mosi, findings[0].rule], ["Channel 1", "spi/wrong-mode"]);
});

test("two data lines that fit equally well are listed, not guessed", async () => {
  const board = new Board("spi4", {}, { OTHER: 0 }).send(commands("AE A8 3F D5 80 81 11"));
  const wave = board.wave(10e6);
  const twin = new Board("spi4").send(commands("AE A8 3F D5 80 81 22")).wave(10e6);
  const levelAt = (rows, sample) => rows.findLast(([at]) => at <= sample)[1];
  const samples = [...new Set([...wave.rows, ...twin.rows].map(([sample]) => sample))].sort((a, b) => a - b);
  const rows = samples.map((sample) => [sample, levelAt(wave.rows, sample) | ((levelAt(twin.rows, sample) & 2) << 3)]);
  const [file] = save({ "digital.csv": logic2Csv({ ...wave, names: ["P", "Q", "R", "S", "T"], rows }) });
  await assert.rejects(analyze(file), /more than one way\n.*\n(.*mosi=[QT].*\n?){2}/);
});

test("a capture with no bus in it asks for the roles", async () => {
  const board = new Board("i2c").pulse("SDA", 0, MS).wait(MS).pulse("SCL", 0, MS);
  await assert.rejects(
    analyze(relabelled(board, anonymous)),
    /no channels look like.*\n.*--map.*"Channel 0", "Channel 1"/,
  );
});

test("the module is ranked from the traffic, and the printed flags repeat the result", async () => {
  for (const [module, words] of [
    ["sh1106-128x64", boot(SET_UP.ssd1306, pages(PICTURE, 2))],
    ["ssd1306-128x64", boot(SET_UP.ssd1306Streaming, streamed(PICTURE))],
    ["ssd1306-128x32", boot(SET_UP.ssd1306Short, pages(pattern(128, 32)))],
    ["ssd1309-128x64", boot(SET_UP.ssd1309, pages(PICTURE))],
    ["sh1107-128x128", boot(SET_UP.sh1107, pages(pattern(128, 128)))],
    ["waveshare-sh1107", boot(SET_UP.waveshare, pages(pattern(128, 128)))],
    ["ch1120-128x160", boot(SET_UP.ch1120, greyRows(drawing(128, 16, (x) => x % 16)))],
  ]) {
    const file = relabelled(started("spi4", words), anonymous);
    const found = await analyze(file);
    assert.equal(found.module, module);
    assert.match(found.assumptions.join(), /shows the driver, not the chip/);
    const [, bus, map] = /^--module \S+ --bus (\S+) --map '(.*)'$/.exec(found.flags);
    const again = await analyze(file, { module, bus, map: parseMap(map) });
    assert.deepEqual([again.findings, again.picture, again.mapSource], [found.findings, found.picture, "option"]);
  }
});

test("a mistake in the map is named", async () => {
  const file = relabelled(new Board("spi4").send(data([1])), (pin) => pin);
  await assert.rejects(
    analyze(file, { map: { sck: "CLOCK" } }),
    /--map sck: there is no channel "CLOCK"\nThe capture has "SCK"/,
  );
  await assert.rejects(analyze(file, { map: { clock: "SCK" } }), /no role "clock"/);
  await assert.rejects(analyze(file, { bus: "i2c", map: { dc: "DC" } }), /I2C has no role "dc"/);
  await assert.rejects(analyze(file, { map: { sck: "SCK", cs: "SCK" } }), /sck and cs are mapped to the same channel/);
  assert.deepEqual(parseMap("sck=Clock, fast, D/C = x=1"), { sck: "Clock, fast", dc: "x=1" });
});

test("two bytes on two probes are 8-bit words", async () => {
  const { bus, map, traffic } = await analyze(
    relabelled(new Board("spi4").send(commands("0E 02")), anonymous, ["MOSI", "SCK"]),
  );
  assert.deepEqual([bus, map, traffic.commands], ["spi4", { sck: "Channel 1", mosi: "Channel 0" }, 2]);
});

test("SPI whose every byte is cut short is not taken for I2C", async () => {
  const board = new Board("spi4");
  for (const word of GOOD) board.send([word], { cutBits: 1 });
  const { bus, findings } = await analyze(relabelled(board, (pin) => pin));
  assert.deepEqual([bus, findings[0].rule], ["spi4", "spi/partial-byte"]);
});

test("3-wire SPI that is joined in mid-word, with nothing to frame it, is aligned by its D/C bits", async () => {
  const wave = new Board("spi3").send([...data([0x12]), ...pages(PICTURE), ...pages(PICTURE)]).wave(10e6);
  const joined = wave.rows.filter(([sample]) => sample >= 140).map(([sample, levels]) => [sample - 140, levels]);
  const rows = joined.map(([sample, levels], at) => [at === 0 ? 0 : sample, levels]);
  const [file] = save({ "digital.csv": logic2Csv({ ...wave, rows }) });
  const { bus, picture } = await analyze(file, { map: { cs: "none" } });
  assert.deepEqual([bus, [...picture.pixels]], ["spi3", PICTURE.flat()]);
});

for (const bus of ["spi3", "8080"] as const) {
  test(`a rail that comes on after the set-up is not taken for a line of ${bus}`, async () => {
    const board = new Board(bus, {}, { VCC: 0 }).send(commands(SET_UP.ssd1309)).send(pages(PICTURE));
    board.set("VCC", 1).wait(MS).send(commands("AF"));
    const result = await analyze(relabelled(board, (pin, at) => (pin === "VCC" ? pin : anonymous(pin, at))));
    assert.deepEqual([result.bus, result.map.vcc, [...result.picture.pixels]], [bus, "VCC", PICTURE.flat()]);
  });
}
