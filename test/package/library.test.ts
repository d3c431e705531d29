import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/node/package-root.ts";
import { Board, MS } from "../support/board.ts";
import { boot, drawing, pages, SET_UP } from "../support/firmware.ts";
import { exactFile } from "../support/run.ts";

const square = (side: number) => pages(drawing(128, 64, (x, y) => (x < side && y < side ? 15 : 0)));

test("the example reads a capture's findings and frames through the package's entry", () => {
  const board = new Board("spi4")
    .send(boot(SET_UP.ssd1306.replace("8D 14", ""), square(10)))
    .wait(50 * MS)
    .send(square(20));
  const lines = execFileSync(process.execPath, [packagePath("examples", "findings-and-frames.mjs"), exactFile(board)], {
    encoding: "utf8",
  }).split("\n");
  assert.equal(lines[0], "ssd1306-128x64 on spi4: pass");
  assert.match(lines[1], /^note panel\/pump-off: Send 8D 14/);
  assert.deepEqual(lines.slice(-3), ["frame at 0.009 s: 100 pixels lit", "frame at 0.067 s: 400 pixels lit", ""]);
});

test("the entry exports these and nothing else, and bad input is an InputError", async () => {
  const library = await import("panelscope");
  assert.deepEqual(Object.keys(library), ["InputError", "LIT", "SYMPTOMS", "UNWRITTEN", "analyze", "passes"]);
  await assert.rejects(library.analyze("missing.vcd"), library.InputError);
});

test("bytes, named bytes and a File give the result that the path does, and are left as they were", async () => {
  const { analyze } = await import("panelscope");
  for (const name of ["zjy018-i2c-meter.sr", "ssd1306-i2c-weather.vcd.gz"]) {
    const path = packagePath("captures", name);
    const [expected, bytes] = [await analyze(path), readFileSync(path)];
    assert.deepEqual(await analyze(bytes), { ...expected, file: "capture" });
    assert.deepEqual(await analyze({ name, bytes }), { ...expected, file: name });
    assert.deepEqual(await analyze([new File([bytes], name)]), { ...expected, file: name });
    assert.deepEqual(bytes, readFileSync(path));
  }
});
