import assert from "node:assert/strict";
import { test } from "node:test";
import { withCapture } from "../../src/analysis/analyze.ts";
import { planCapture } from "../../src/analysis/plan.ts";
import { WRITERS } from "../capture/writers/index.ts";
import { save } from "../capture/writers/save.ts";
import { Board, commands } from "../support/board.ts";
import { pages, pattern } from "../support/firmware.ts";

test("the words that are tried on other panels end at the same byte, whatever the file's format", async () => {
  const board = new Board("spi4").send(commands("AE A8 3F DA 12 8D 14 A1 C8 AF"));
  for (let frame = 0; frame < 8; frame++) board.send(pages(pattern(128, 64)));
  const wave = board.wave(10e6);
  for (const format of ["simulator VCD", "sigrok VCD, gzipped", "DSView session"]) {
    const { words } = await withCapture(save(WRITERS[format](wave)), {}, (capture) => planCapture(capture, {}));
    assert.deepEqual([words.length, words.written().length], [6000, 6000], format);
  }
});
