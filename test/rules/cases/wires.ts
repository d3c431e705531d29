/** Faults on the wires, each with a near miss. */
import { Board } from "../../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../../support/firmware.ts";
import { rewired } from "../../support/wire-faults.ts";

const FRAME = pages(pattern(128, 64));
const GOOD = boot(SET_UP.ssd1306, FRAME);

export const CASES = {
  "wiring/crossed": {
    severity: "error",
    says: /SCL and SDA are swapped: SCL carries the data and SDA carries the clock/,
    fires: () => rewired(new Board("i2c").send(GOOD), { SCL: "SDA", SDA: "SCL" }),
    near: () => rewired(new Board("spi4").send(GOOD), { SCK: "SCL", MOSI: "SDA" }),
  },
  "capture/second-display": {
    severity: "note",
    says: /another display at 3D.*--address 3D/,
    fires: () => new Board("i2c").send(GOOD).send(GOOD, { address: 0x3d }),
    near: () => new Board("i2c").send(GOOD).send(GOOD, { address: 0x50 }),
  },
};
