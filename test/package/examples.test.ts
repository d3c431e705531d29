import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { analyze } from "../../src/index.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { save } from "../capture/writers/save.ts";

const needing = (tool: string) => ({ skip: spawnSync(tool, ["--version"]).status !== 0 && `needs ${tool}` });

test("the C example prints a log of a chessboard", needing("cc"), async () => {
  const program = join(dirname(save({ marker: "" })[0]), "bus-log");
  execFileSync("cc", ["-std=c99", "-Wall", "-Werror", packagePath("examples", "bus-log.c"), "-o", program]);
  const { findings, picture } = await analyze(execFileSync(program), { module: "ssd1306-128x64" });
  assert.deepEqual(findings, []);
  const isWhite = (at: number) => (((at % 128) >> 3) + (at >> 10)) % 2 === 0;
  assert(picture.pixels.every((level, at) => level > 0 === isWhite(at)));
});

test("the MicroPython example prints what a driver hands it", needing("python3"), () => {
  const driver = `from bus_log import *
LogI2C().writevto(0x3C, [b"\\x40", bytearray([1, 255])])
dc, cs = LogPin(), LogPin("CS")
cs.init(cs.OUT, value=0)
LogSPI(dc).write(b"\\xae")
dc(1)
LogSPI(dc).write(b"\\x07")`;
  const log = execFileSync("python3", ["-B", "-c", driver], { cwd: packagePath("examples"), encoding: "utf8" });
  assert.deepEqual(log.trim().split(/\r?\n/), ["I 3c 40 01 ff", "CS 0", "C ae", "D 07"]);
});
