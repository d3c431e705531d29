import { POWER_PINS, RES } from "../../src/bus/roles.ts";
import { findModule } from "../../src/catalog/catalog.ts";
import { Panel } from "../../src/controller/panel.ts";
import { type Picture, UNWRITTEN } from "../../src/controller/picture.ts";
import { commands, data, type Word } from "./board.ts";

/** A panel just out of reset, fed without a bus. A tick is a microsecond, and a word takes one. */
export async function benchPanel(moduleId: string, { reset = true } = {}) {
  const panel = new Panel(await findModule(moduleId), 1e-6);
  if (reset) panel.pins(POWER_PINS & ~RES, 0);
  panel.pins(POWER_PINS, 0);
  const bench = {
    panel,
    now: 0,
    words(words: readonly Word[]) {
      for (const { value, isData, read } of words)
        panel[read ? "read" : "write"](value, isData, bench.now, ++bench.now);
      return bench;
    },
    send: (text: string) => bench.words(commands(text)),
    write: (...values: number[]) => bench.words(data(values)),
    read: (count: number) => bench.words(Array(count).fill({ value: 0, isData: true, read: true })),
    wait(ticks: number) {
      bench.now += ticks;
      return bench;
    },
    /** The lit pixels of the glass, as "x,y". */
    lit: () => litPixels(panel.picture(bench.now)),
  };
  return bench;
}

export function litPixels({ width, pixels }: Picture): string[] {
  return [...pixels].flatMap((level, at) =>
    level > 0 && level !== UNWRITTEN ? `${at % width},${Math.floor(at / width)}` : [],
  );
}
