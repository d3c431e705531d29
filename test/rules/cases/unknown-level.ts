import { save } from "../../capture/writers/save.ts";
import { vcd } from "../../capture/writers/text.ts";
import { Board, commands } from "../../support/board.ts";

const text = vcd(new Board("spi4").send(commands("AE A6")).wave());
const [, mosi] = text.match(/(\S+) MOSI/) ?? [];
const fileOf = (content: string) => save({ "capture.vcd": content })[0];

export const CASES = {
  "capture/unknown-level": {
    severity: "warning",
    // AE and A6 have nine ones.
    says: /MOSI is unknown \(x\) at 9 clock edges/,
    fires: () => fileOf(text.replaceAll(`\n1${mosi}\n`, `\nx${mosi}\n`)),
    near: () => fileOf(text.replace(`\n0${mosi}\n`, `\nx${mosi}\n`)),
  },
};
