/** Cases for the waits, the constraints on commands, the rails and the resets of the later chips. */
import { Board, commands, data, MS, US } from "../../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../../support/firmware.ts";
import { withAnalogLines } from "../../support/rails.ts";

const GOOD = boot(SET_UP.ssd1306, pages(pattern(128, 64)));
const SCROLL = "26 00 00 00 07 00 FF 2F";
const ONE_COLUMN = commands("2C 00 00 01 07 00 00 7F");

/** Commands with their arguments as data, parted by semicolons, and waits such as +5 in ms. */
export function tft(script: string, board = new Board("spi4", {}, { RES: 1 })) {
  for (const step of script.split(";").map((text) => text.trim())) {
    const [opcode, ...args] = commands(step);
    if (step === "reset") board.pulse("RES", 0, 20 * US);
    else if (step.startsWith("+")) board.wait(Number(step) * MS);
    else board.send([opcode, ...data(args.map(({ value }) => value))]);
  }
  return board;
}

/** The Waveshare's way up, with an analog VCC that `vcc` gives from the moment it is switched on. */
export function analogStart(vcc: (onAt: number) => [number, number][], waitMs = 101) {
  const board = new Board("spi4", {}, { RES: 1 }).pulse("RES", 0, 20 * US).wait(MS);
  board.send([...commands(SET_UP.waveshare), ...pages(pattern(128, 128))]);
  const onAt = board.now;
  board
    .wait(waitMs * MS)
    .send(commands("AF"))
    .wait(300 * MS);
  return withAnalogLines(board, { VCC: vcc(onAt) });
}

const offAt = (volts: number) => () =>
  analogStart((onAt) => [
    [0, volts],
    [onAt, 12],
  ]);

const lateReset = (delay: number) => () =>
  new Board("spi4", {}, { CS: 0, RES: 0, VDD: 0 })
    .set("VDD", 1)
    .set("RES", 1)
    .set("CS", 1)
    .wait(delay)
    .pulse("RES", 0, US)
    .wait(US)
    .send(commands("21 BC 20 0C"));

const vop = (command: string) => () => new Board("spi4").wait(5 * MS).send(commands(`21 14 ${command} 20 0C`));
const twoShifts = (pause: number) => () =>
  new Board("spi4")
    .send(boot(SET_UP.ssd1309, pages(pattern(128, 64))))
    .send(ONE_COLUMN)
    .wait(pause)
    .send(ONE_COLUMN);
const fromColumn = (address: string) => () =>
  new Board("spi4").send([...boot(SET_UP.sh1106, pages(pattern(128, 64), 2)), ...commands(address), ...data([1])]);

const lcd = (script: string) => () =>
  new Board("spi4").send([...boot("E2 AE A0 C8 A2 2F 23 81 27", pages(pattern(128, 64))), ...commands(script)]);

export const CASES = {
  "panel/lcd-contrast": {
    module: "uc1701-128x64",
    symptom: "dim",
    severity: "note",
    says: /81 04 .* 6.03 V. It replaces the earlier 81 27 \(8.08 V\).* too low.*Raise/,
    fires: lcd("81 04"),
    near: lcd("81 3F 27"),
  },
  "panel/lcd-supply-off": {
    module: "uc1701-128x64",
    severity: "warning",
    says: /follower off.*Send 2F/,
    fires: lcd("2E"),
    near: lcd("2C 2E 2F"),
  },
  "power/short-wait": {
    module: "ili9341-240x320",
    severity: "error",
    says: /3A \(Set pixel format\) came 4\.\d+ ms after 11 \(Sleep out\).*Wait 5 ms/,
    fires: () => tft("reset; +120; 11; +4.9; 3A 55"),
    near: () => tft("reset; +120; 11; +5; 3A 55"),
  },
  "command/too-soon": {
    module: "ssd1309-128x64",
    severity: "warning",
    says: /needs 2 frames/,
    fires: twoShifts(10 * MS),
    near: twoShifts(20 * MS),
  },
  "command/forbidden": {
    severity: "warning",
    says: /while the display was scrolling.*Send 2E first/,
    fires: () => new Board("spi4").send([...GOOD, ...commands(`${SCROLL} ${SCROLL}`)]),
    near: () => new Board("spi4").send([...GOOD, ...commands(`${SCROLL} 2E ${SCROLL}`)]),
  },
  "command/beyond-ram": {
    module: "sh1106-128x64",
    severity: "warning",
    says: /Column 132 .* ends at column 131/,
    fires: fromColumn("04 18"),
    near: fromColumn("03 18"),
  },
  "power/drive-voltage": {
    module: "pcd8544-84x48",
    severity: "error",
    says: /DB asks for a VLCD of 8.52 V, above the PCD8544's limit of 8.5 V.* DA is the most/,
    fires: vop("DB"),
    near: vop("DA"),
  },
  "power/vcc-grounded": {
    module: "waveshare-sh1107",
    severity: "warning",
    says: /VCC was held at 0 V/,
    fires: offAt(0),
    near: offAt(2.7),
  },
  "reset/too-late": {
    module: "pcd8544-84x48",
    severity: "warning",
    says: /31 ms after VDD.*within 30 ms/,
    fires: lateReset(31 * MS),
    near: lateReset(30 * MS),
  },
  "reset/never-pulses": {
    severity: "warning",
    says: /never pulses.*at least 3 µs/,
    fires: () => new Board("spi4", {}, { RES: 1 }).wait(5 * MS).send(GOOD),
    near: () => new Board("spi4", {}, { RES: 1 }).pulse("RES", 0, 5 * MS).send(GOOD),
  },
};
