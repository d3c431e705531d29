import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type TestContext, test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { decode } from "fast-png";
import { render } from "ink-testing-library";
import { createElement } from "react";
import { openCapture } from "../../src/capture/open.ts";
import { App } from "../../src/tui/app.tsx";
import { plain } from "../../src/tui/draw/text.ts";
import { Viewer } from "../../src/tui/viewer.ts";
import type { Board } from "../support/board.ts";
import { exactFile } from "../support/run.ts";
import { animation, SMALL, streamingDriver } from "./helpers.ts";

const LIMIT = { timeout: 60_000 };

async function opened(context: TestContext, board: Board, module: string) {
  const file = exactFile(board);
  const viewer = new Viewer(await openCapture([file]), { terminal: SMALL, folder: dirname(file) });
  const { stdin, lastFrame, frames, unmount } = render(createElement(App, { viewer }));
  context.after(() => {
    viewer.quit(0);
    unmount();
  });
  const screen = () => plain(lastFrame() ?? "");
  const shows = async (pattern: RegExp) => {
    while (!pattern.test(screen())) await nextTurn(undefined, { signal: context.signal });
  };
  void viewer.load({ module });
  return { viewer, folder: dirname(file), type: stdin.write, screen, shows, frames };
}

test("it shows progress, then the capture, and takes arrows and keys that arrive together", LIMIT, async (context) => {
  const { type, shows, frames, viewer } = await opened(context, animation(), "ssd1306-128x64");
  await shows(/frame 4 of 4/);
  assert.ok(frames.some((frame) => /Reading .*\d+%/s.test(frame)));
  type("\x1b[D");
  await shows(/frame 3 of 4/);
  type("[[");
  await shows(/frame 1 of 4/);
  type(" ");
  await shows(/frame 4 of 4.*space play/s);
  viewer.resize({ columns: 100, rows: 30 });
  await shows(/^(.*\n){29}.*q quit/);
  type("q");
  assert.equal(await viewer.ended, 0);
});

test("another module changes the verdict and keeps the cursor", LIMIT, async (context) => {
  const { type, shows, screen } = await opened(context, streamingDriver(), "sh1106-128x64");
  await shows(/FAIL/);
  type(":10ms\r6M");
  await shows(/Which panel/);
  type("/ssd1306-128x64\r");
  await shows(/PASS on ssd1306-128x64/);
  assert.match(screen(), /0\.010000 s/);
});

test("a refused VDD or module is a message, and the viewer goes on", LIMIT, async (context) => {
  const { type, shows, screen } = await opened(context, animation(), "ssd1306-128x64");
  await shows(/PASS/);
  type("V5\r");
  await shows(/not 5 V/);
  type("M/zjy\r");
  await shows(/zjy018-ssd1316 does not bring out 4-wire SPI/);
  type("[");
  await shows(/frame 3 of 4/);
  assert.match(screen(), /ssd1306-128x64 │/);
});

test("saving never overwrites", LIMIT, async (context) => {
  const { type, shows, folder } = await opened(context, animation(), "ssd1306-128x64");
  await shows(/PASS/);
  const taken = join(folder, "capture-0.030000s.png");
  writeFileSync(taken, "mine");
  type(":30ms\rs");
  await shows(/Saved capture-0.030000s-2.png/);
  assert.equal(readFileSync(taken, "utf8"), "mine");
  assert.equal(decode(readFileSync(join(folder, "capture-0.030000s-2.png"))).width, (128 + 4) * 6);
  assert.equal(readdirSync(folder).length, 3);
});

test("a first analysis that is refused ends the viewer with that error", LIMIT, async (context) => {
  const { viewer } = await opened(context, animation(1), "zjy018-ssd1316");
  await assert.rejects(viewer.ended, { name: "InputError" });
});
