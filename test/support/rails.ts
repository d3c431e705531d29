import { readFileSync, writeFileSync } from "node:fs";
import type { Board } from "./board.ts";
import { exactFile } from "./run.ts";

/** The board as a simulator's VCD, with analog lines that step to each of their [ns, volts]. */
export function withAnalogLines(board: Board, lines: Record<string, [at: number, volts: number][]>): string {
  const file = exactFile(board);
  const [head, body] = readFileSync(file, "utf8").split(/(?<=\$enddefinitions \$end\n)/);
  const names = Object.keys(lines);
  const moments = body.split(/^(?=#)/m).map((text) => ({ tick: Number.parseInt(text.slice(1), 10), text }));
  for (const [index, name] of names.entries()) {
    for (const [at, volts] of lines[name]) {
      const tick = Math.round(at * 1000);
      moments.push({ tick, text: `#${tick}\nr${volts} real${index}\n` });
    }
  }
  const declared = names.map((name, index) => `$var real 64 real${index} ${name} $end\n`).join("");
  const changes = moments.sort((a, b) => a.tick - b.tick).map(({ text }) => text);
  writeFileSync(file, head.replace("$upscope", () => `${declared}$upscope`) + changes.join(""));
  return file;
}
