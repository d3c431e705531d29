import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { WordLog } from "../../src/bus/word-log.ts";
import { builtInModules } from "../../src/catalog/catalog.ts";
import { Panel } from "../../src/controller/panel.ts";
import { benchPanel } from "../support/bench-panel.ts";

test("of bytes that overwrite each other unseen, the last shows, where the remap of its time put it", async () => {
  const bench = await benchPanel("ssd1306-128x64");
  bench.send("AF A1 C8 DA 12 B0 05 10").write(0x01).send("05").write(0x02).send("05").write(0x04);
  bench.send("A0 05").write(0x80).send("05").write(0x40);
  assert.deepEqual(bench.lit(), ["5,2", "122,6"]);
});

test("data taken in runs does what it does byte by byte, on every module", async () => {
  const modules = await builtInModules();
  const step = fc.record({
    command: fc.nat(),
    bytes: fc.array(fc.constantFrom(0, 1, 2, 7, 63, 127, 200), { minLength: 18, maxLength: 18 }),
    dataBytes: fc.constantFrom(0, 0, 1, 2, 3, 127, 128, 133, 1100),
    pauseAt: fc.nat(3000),
  });
  const property = fc.property(fc.constantFrom(...modules), fc.array(step, { minLength: 25 }), (module, steps) => {
    const { commands } = module.controller;
    const log = new WordLog();
    let tick = 0;
    for (const { command, bytes, dataBytes, pauseAt } of steps) {
      const { opcodes, args } = commands[command % commands.length];
      const opcode = opcodes[0] + (bytes[17] % (opcodes[1] - opcodes[0] + 1));
      for (const byte of [opcode, ...bytes.slice(0, args)]) log.write(byte, false, tick, ++tick);
      for (let at = 0; at < dataBytes; at++) {
        tick += at === pauseAt ? 5000 : 1;
        log.write((tick * 37) & 0xff, true, tick, tick);
      }
    }
    const [inRuns, byteByByte] = [false, true].map((looksAtEach) => {
      const panel = new Panel(module, 1e-6);
      const runs: object[] = [];
      panel.observe({ runEnds: (run) => runs.push(run) });
      // Looking leaves no byte waiting, and a listener turns the runs off.
      if (looksAtEach) panel.onByte = (_value, _isData, _startTick, at) => at % 16 === 0 && panel.chip.ram.content;
      log.replay(panel);
      panel.end(tick);
      const { content: pixels, pointer } = panel.chip.ram;
      return { runs, pixels, column: pointer.column.at, row: pointer.row.at };
    });
    assert.deepEqual(inRuns, byteByByte);
  });
  fc.assert(property, { seed: 1306, numRuns: 80 });
});
