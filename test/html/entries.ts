import { inflateRawSync } from "node:zlib";
import { analyzeForReport } from "../../src/analysis/detail.ts";
import type { ReplayData } from "../../src/report/html/payload.ts";
import { Board, commands, MS } from "../support/board.ts";
import { boot, pages, pattern, SET_UP } from "../support/firmware.ts";
import { exactFile } from "../support/run.ts";

export function entryOf(board: Board, file = exactFile(board), module = "sh1106-128x64") {
  return analyzeForReport([file], { bus: board.bus, module, vdd: 3.3 });
}

/** An SH1106 that boots and shows `frames` different pictures, 60 ms apart. */
export function animation(frames: number, timing: ConstructorParameters<typeof Board>[1] = {}): Board {
  const board = new Board("spi4", timing).send(boot(SET_UP.sh1106, pages(pattern(128, 64), 2)));
  for (let frame = 1; frame < frames; frame++) board.wait(60 * MS).send(pages(pattern(128, 64, frame), 2));
  return board;
}

/** Three frames, an undefined opcode after the second, and one byte whose data is set up for only 40 ns. */
export function faultyBoard(): Board {
  const board = animation(2)
    .wait(60 * MS)
    .send(commands("8D"))
    .send(commands("A6"), { setup: 40 });
  return board.send(pages(pattern(128, 64, 2), 2));
}

export function replayDataIn(page: string): ReplayData[] {
  return [...page.matchAll(/<script type="application\/octet-stream">([^<]*)/g)].map(([, packed]) =>
    JSON.parse(inflateRawSync(Buffer.from(packed, "base64")).toString()),
  );
}

/** What a reader sees of a page, with a space for every tag. */
export function textOf(page: string): string {
  return page
    .replace(/<(script|style)\b.*?<\/\1>/gs, "")
    .replace(/<[^>]*>/g, " ")
    .replaceAll("&#39;", "'")
    .replace(/\s+/g, " ");
}
