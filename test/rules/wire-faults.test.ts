import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze } from "../../src/analysis/analyze.ts";
import { Board, commands, MS, US } from "../support/board.ts";
import { boot, pages, SET_UP, screen } from "../support/firmware.ts";
import { fileWith, Session, WIRE_FAULTS } from "../support/planted-wire-faults.ts";
import { Random } from "../support/random.ts";
import { exactFile, sampledFile } from "../support/run.ts";
import { bitsIn, clocked, edgesOf, inverted, runsOf, selected, spiked, stuck } from "../support/wire-faults.ts";

const SEEDS = Number(process.env.WIRE_SEEDS ?? 2);

for (const [kind, [name, fault]] of Object.entries(WIRE_FAULTS).entries()) {
  test(`${name} is named first, wherever it is planted`, async () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = new Random(1000 * kind + seed);
      const session = new Session(random.pick(fault.buses), random, fault.pins);
      const module = seed % 2 ? undefined : session.module;
      const [first] = (await analyze(fileWith(fault, session), { module })).findings;
      const text = `${first?.message} ${first?.hint}`;
      const about = `seed ${seed}, ${session.module} on ${session.bus}: ${text}`;
      assert.deepEqual([first?.rule, first?.severity !== "note", text.length <= 600], [fault.rule, true, true], about);
      assert.match(text, fault.says, about);
    }
  });
}

/** Hosts that look odd on the wires, and work. */
const SOUND: Record<string, (one: Session) => Board | string> = {
  "a clock that software makes, unevenly": ({ board, random, ...one }) => {
    for (const words of one.transfers) {
      selected(board.set("DC", Number(words[0].isData)), () => {
        for (const bit of bitsIn(words)) {
          const pause = random.chance(0.01) ? 50 * US : random.pick([400, 400, 400, 1500, 3000]);
          board.set("MOSI", bit).wait(pause).pulse("SCK", 1, 300).wait(100);
        }
      }).wait(words[0].value === 0x11 ? 130 * MS : 0);
    }
    return board;
  },
  "a slow set-up and fast pixels, with a spare lead": (one) =>
    one.run((words, at) => at < one.setUps && one.board.send(words, { high: 5 * US, low: 5 * US })),
  "an SD card that has its turn at once": (one) =>
    one.run((words) => {
      one.board.send(words, { gap: 0, lag: one.period / 2 }).set("SD_CS", 0);
      return clocked(one.board, bitsIn(commands("4D 00 00 00 00 FF FF 00")))
        .set("SD_CS", 1)
        .wait(5 * US);
    }),
  "a clock that floats high after the last bit": (one) =>
    one.run((words) =>
      selected(one.board.set("SCK", 0).wait(5 * US), () =>
        one
          .shift(words)
          .wait(4 * US)
          .set("SCK", 1),
      ),
    ),
  "D/C that is set just before the eighth clock": (one) =>
    one.run((words) => one.board.send(words, { dcSetup: 0.6 * one.period })),
  "CS grounded, in mode 3": (one) => {
    one.board
      .set("SCK", 1, 0)
      .set("RES", 1, MS)
      .wait(130 * MS);
    return stuck(
      one.run((words) => one.board.send(words, { idleHigh: true })),
      "CS",
      0,
    );
  },
};

for (const [kind, [name, drive]] of Object.entries(SOUND).entries()) {
  test(`${name} is no fault on the wires`, async () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const session = new Session("spi4", new Random(77 * kind + seed), {
        SD_CS: 1,
        ...(/grounded/.test(name) && { RES: 0 }),
      });
      const made = drive(session);
      const { findings } = await analyze(typeof made === "string" ? made : exactFile(made));
      const alarms = findings.filter(
        ({ rule, severity }) => severity !== "note" && /^(wiring|spi|capture)\//.test(rule),
      );
      assert.deepEqual(alarms, [], `seed ${seed}, ${session.module}`);
    }
  });
}

const PICTURE = screen(128, 64);
const GOOD = boot(SET_UP.ssd1306, pages(PICTURE));

test("the chip and the picture that the driver meant are found behind a fault on the wires", async () => {
  const ringing = new Board("spi4").send(GOOD);
  for (const at of edgesOf(ringing, "SCK", 1).filter((_, clock) => clock % 90 === 20))
    spiked(ringing, "SCK", 0, at + 9, 9);
  for (const file of [exactFile(ringing), inverted(new Board("8080").send(GOOD), "CS")]) {
    const { controller, meant } = await analyze(file);
    assert.deepEqual([controller, [...meant.picture.pixels]], ["SSD1306", PICTURE.flat()]);
  }
});

test("a pulse of one sample on a slow clock is the board's fault, and not the analyzer's", async () => {
  const board = new Board("spi4").send(GOOD);
  spiked(board, "SCK", 1, edgesOf(board, "SCK", 0)[4000] + 100, 45);
  const { findings } = await analyze(sampledFile(board, 24e6));
  assert.deepEqual(
    findings.filter(({ causedBy }) => !causedBy).map(({ rule }) => rule),
    ["spi/clock-glitch"],
  );
});

test("no set-up is assumed after the first transfers were refused", async () => {
  const board = new Board("i2c");
  for (const _ of [1, 2, 3]) board.transfer([0x78], { nack: true });
  const { start, picture, findings } = await analyze(exactFile(board.wait(MS).send(pages(PICTURE))));
  assert.deepEqual([start, findings[0].rule, new Set(picture.pixels).size], ["cold", "i2c/no-ack", 1]);
});

test("a bus that always rests with SCL low, or without a STOP, is not hung", async () => {
  const [parked, unstopped] = [new Board("i2c"), new Board("i2c")];
  for (const words of runsOf(GOOD)) {
    parked
      .set("SCL", 1)
      .wait(5 * US)
      .send(words)
      .set("SCL", 0)
      .wait(5 * US);
    unstopped.send(words, { noStop: true });
  }
  for (const board of [parked, unstopped]) {
    const { findings } = await analyze(exactFile(board.wait(500 * MS)));
    assert.ok(!findings.some(({ rule }) => rule === "i2c/bus-held"));
  }
});

test("control bytes are not asked of an unknown device at another address", async () => {
  const board = new Board("i2c");
  for (const nibble of [0x3c, 0x38, 0x2c, 0x28, 0x8c, 0x88, 0x4d, 0x49, 0x1d, 0x19])
    board.transfer([0x7e, nibble, nibble]);
  const { findings } = await analyze(exactFile(board));
  assert.deepEqual(
    findings.map(({ rule }) => rule),
    ["capture/unknown-controller"],
  );
});
