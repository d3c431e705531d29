import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { BUSES } from "../../src/bus/roles.ts";
import { AmbiguousWiring } from "../../src/identify/wiring/refusal.ts";
import { Board, commands, data, MS, US } from "../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../support/firmware.ts";
import { Random } from "../support/random.ts";
import { bitsIn, clocked, selected } from "../support/wire-faults.ts";
import { codes, DRIVERS, decoded, fileOf, otherDevice, probed, randomBench } from "./bench.ts";

const FRAME = pages(pattern(128, 64));
const GOOD = boot(SET_UP.ssd1306, FRAME);
const OTHER = boot(SET_UP.ssd1306, pages(pattern(128, 64, 3)));

function anonymous(board: Board, without: string[] = [], fromNs = 0): string {
  const wave = board.wave(10e6);
  const pins = wave.names.filter((pin) => !without.includes(pin));
  return fileOf(
    probed(
      wave,
      pins,
      pins.map((_, at) => `Channel ${at}`),
      Math.floor(fromNs / 100),
    ),
  );
}

for (const bus of BUSES) {
  test(`${bus}: shuffled, renamed, among spare leads or cut off, the bytes are the same or it is refused`, async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const { file, about, all, whole, mayRefuse } = randomBench(new Random(seed), bus);
      const outcome = await decoded(file).catch((error) => {
        assert.ok(mayRefuse && error instanceof AmbiguousWiring, `${about}: ${error.message}`);
      });
      if (outcome) assert.deepEqual(outcome.words, all.slice(-Math.max(whole, outcome.words.length)), about);
    }
  });
}

test("a display is found long after a flash chip on its bus, and a free-running clock beside it", async () => {
  const random = new Random(7);
  const board = new Board("spi4", {}, { FLASH: 1, XTAL: 0 });
  for (let page = 0; page < 40; page++) otherDevice(board, "FLASH", [2, 0, page, 0, ...random.bytes(256)]);
  board.send(GOOD);
  for (let at = 1; at * 700 < board.now; at++) board.set("XTAL", at % 2, at * 700);
  const { plan, words } = await decoded(anonymous(board));
  assert.deepEqual([words, plan.wiringSureness, plan.wiring.lines.res], [codes(GOOD), "sure", undefined]);
});

test("a display that speaks late on I2C wins over a flash chip that speaks first", async () => {
  const random = new Random(8);
  const board = new Board("i2c", {}, { SCK: 0, MOSI: 0, FLASH: 1 });
  for (let page = 0; page < 8; page++) otherDevice(board, "FLASH", [2, 0, page, 0, ...random.bytes(64)]);
  for (let read = 0; read < 80; read++) board.transfer([0xd0, 0x3b, ...random.bytes(60)]);
  assert.deepEqual((await decoded(anonymous(board.send(GOOD, { address: 0x3d })))).words, codes(GOOD));
});

test("a start in mid-byte is aligned by a command that comes long after, with no CS", async () => {
  const stream = data(new Random(9).bytes(6000));
  const board = new Board("spi4").send([...stream, ...FRAME]);
  const { words } = await decoded(anonymous(board, ["CS"], 13.4 * US));
  assert.deepEqual(words, codes([...stream.slice(1), ...FRAME]));
});

test("only a pulse that is followed by a set-up is taken for RES, and as a guess", async () => {
  const bench = () => new Board("spi4", {}, { LEAD: 1 });
  const pulsed = () => bench().pulse("LEAD", 0, MS).wait(MS);
  for (const [board, guessed] of [
    [pulsed().send(GOOD), ["res"]],
    [bench().pulse("LEAD", 0, 300).wait(US).pulse("LEAD", 0, MS).wait(MS).send(GOOD), ["res"]],
    [pulsed().send(GOOD).pulse("LEAD", 0, MS).wait(MS).send(GOOD), ["res"]],
    [bench().pulse("LEAD", 0, 300).wait(MS).send(GOOD), []],
    [
      pulsed()
        .send(GOOD)
        .pulse("LEAD", 0, 50 * MS)
        .wait(MS)
        .send(FRAME),
      [],
    ],
    [pulsed().send(GOOD).set("LEAD", 0).send(FRAME).set("LEAD", 1), []],
  ] as const) {
    assert.deepEqual((await decoded(anonymous(board))).plan.guessedRoles, guessed);
  }
});

test("two displays on two selects are told apart", async () => {
  const board = new Board("spi4", {}, { CS2: 1 });
  const bothSend = (one, other) => {
    board.send(one);
    for (const { value, isData } of other) otherDevice(board.set("DC", Number(isData)), "CS2", [value]);
  };
  bothSend(GOOD.slice(0, 24), OTHER.slice(0, 24));
  for (let at = 24; at < GOOD.length; at += 131) bothSend(GOOD.slice(at, at + 131), OTHER.slice(at, at + 131));
  const file = anonymous(board);
  assert.deepEqual((await decoded(file)).words, codes(GOOD));
  assert.deepEqual((await decoded(file, { map: { cs: "Channel 4" } })).words, codes(OTHER));
  const note = (await analyze(file)).findings.find(({ rule }) => rule === "capture/second-display");
  assert.match(note.hint, /--map .cs=Channel 4/);
});

test("two displays behind a multiplexer are told apart, and one in front of it is not split", async () => {
  const behind = anonymous(new Board("i2c").transfer([0xe0, 0x04]).send(GOOD).transfer([0xe0, 0x20]).send(OTHER));
  assert.deepEqual((await decoded(behind)).words, codes(GOOD));
  assert.deepEqual((await decoded(behind, { muxChannel: 5 })).words, codes(OTHER));
  const note = (await analyze(behind)).findings.find(({ rule }) => rule === "capture/second-display");
  assert.match(`${note.message} ${note.hint}`, /channel 5 of the multiplexer at 70.*--mux-channel 5/);

  const inFront = new Board("i2c").transfer([0xe0, 1]).send(GOOD);
  inFront.transfer([0xe0, 2]).transfer([0xd0, 0x3b]).send(FRAME);
  assert.deepEqual((await decoded(anonymous(inFront))).words, codes([...GOOD, ...FRAME]));
});

test("a device at 3F is the display only when nothing is at 3C or 3D", async () => {
  const alone = () => new Board("i2c").send(commands("38 39 14 0C 01"), { address: 0x3f });
  assert.equal((await decoded(anonymous(alone()))).plan.settings.display.address, 0x3f);
  assert.equal((await decoded(anonymous(alone().send(GOOD)))).plan.settings.display.address, 0x3c);
});

test("parallel buses of 4 and 16 bits are refused for what they are", async () => {
  const random = new Random(10);
  const text = new Board("6800");
  for (const nibble of [...commands("30 30 20 20 80 00 C0"), ...data(random.bytes(80))])
    text.send([nibble]).wait(random.pick([0, 40 * US]));
  await assert.rejects(decoded(anonymous(text, ["D0", "D1", "D2", "D3", "CS"])), /4-bit bus of a character LCD/);

  const upper = Array.from({ length: 8 }, (_, bit) => `D${8 + bit}`);
  const wide = new Board("8080", {}, Object.fromEntries(upper.map((pin) => [pin, 0])));
  const { setUp, frame } = DRIVERS.tft(random);
  for (const word of [...setUp, ...frame()].flat()) {
    for (const pin of upper) wide.set(pin, Number(word.isData && random.chance(0.5)), wide.now + 750);
    wide.send([word]);
  }
  await assert.rejects(decoded(anonymous(wide)), /16-bit parallel bus/);
  await assert.rejects(decoded(fileOf(wide.wave(10e6))), /16-bit parallel bus/);
});

test("an ambiguous wiring carries its choices as options, and the right one is among them", async () => {
  const board = new Board("spi4", {}, { MISO: 0 });
  const random = new Random(11);
  for (const _ of [1, 2, 3, 4, 5, 6]) {
    for (let bit = 0; bit < 320; bit++) board.set("MISO", random.between(0, 2), board.now + 250 + bit * US);
    board.send([...commands("E7"), ...data(random.bytes(39))]);
  }
  const { wirings } = await decoded(anonymous(board)).catch((error) => error);
  assert.deepEqual(wirings.map(({ map }) => map.mosi).sort(), ["Channel 1", "Channel 4"]);
});

test("a second display that speaks only after several frames of the first is noticed", async () => {
  const board = new Board("spi4", {}, { CS2: 1, LED: 0 }).send(GOOD).send(FRAME).send(FRAME);
  for (const { value, isData } of OTHER) otherDevice(board.set("DC", Number(isData)), "CS2", [value]);
  for (const [file, name] of [
    [anonymous(board), "Channel 4"],
    [fileOf(board.wave(10e6)), "CS2"],
  ]) {
    const notes = (await analyze(file)).findings.filter(({ rule }) => rule === "capture/second-display");
    assert.deepEqual(
      notes.map(({ message }) => message.match(/"(.*)"/)[1]),
      [name],
    );
  }
});

test("a display in front of a multiplexer stays one when every channel is scanned", async () => {
  const board = new Board("i2c");
  for (const mask of [1, 2, 4]) board.transfer([0xe0, mask]).transfer([0x78]).transfer([0xd0]);
  assert.deepEqual((await decoded(anonymous(board.send(GOOD)))).words, codes(GOOD));
});

test("a named module is not looked for at an address that its chip lacks", async () => {
  const file = anonymous(new Board("i2c").send(commands("38 39 14 0C 01"), { address: 0x3f }));
  const { findings } = await analyze(file, { module: "ssd1306-128x64" });
  assert.equal(findings[0].rule, "capture/no-traffic");
});

test("named lines keep their roles where the traffic is too little or too odd to prove them", async () => {
  const settings = Array.from({ length: 256 }, (_, value) => commands(`81 ${value.toString(16)}`)).flat();
  for (const bus of ["8080", "6800"] as const) {
    const { plan, words } = await decoded(fileOf(new Board(bus).send(settings).wave(10e6)));
    assert.deepEqual([plan.wiring.bus, plan.crossings, words], [bus, [], codes(settings)]);
  }
  const four = [...commands("B0 00 10"), ...data([0x55])];
  for (const sent of [four, commands("AE D5 80 AF")]) {
    for (const options of [{}, { bus: "spi4" as const }]) {
      const { plan, words } = await decoded(fileOf(new Board("spi4").send(sent).wave(10e6)), options);
      assert.deepEqual([Object.keys(plan.wiring.lines).sort(), words], [["cs", "dc", "mosi", "sck"], codes(sent)]);
    }
  }
});

test("9-bit words that are packed into bytes are aligned when the capture starts among them", async () => {
  const board = new Board("spi3");
  for (let at = 0; at < FRAME.length; at += 131) {
    const bits = bitsIn(FRAME.slice(at, at + 131), 9);
    selected(board, () => {
      for (let bit = 0; bit < bits.length; bit += 8)
        clocked(board, [...bits.slice(bit, bit + 8), 0, 0, 0, 0, 0].slice(0, 8)).wait(US);
    });
  }
  const { words } = await decoded(anonymous(board, [], 400 * US));
  assert.ok(words.length > FRAME.length - 50);
  assert.deepEqual(words, codes(FRAME.slice(-words.length)));
});
