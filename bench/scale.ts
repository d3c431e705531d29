import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Recipe, writeCapture } from "./captures.ts";
import {
  bestSeconds,
  PANELSCOPE,
  peakMegabytes,
  printHeading,
  printRow,
  provenCheck,
  REPORT_MEMORY,
} from "./measure.ts";

/** A 50 MHz clock: every period, half and set-up time is below the SSD1306's limit. */
const ALL_VIOLATIONS: Omit<Recipe, "edges"> = { bus: "spi4", rateHz: 500e6, timing: { high: 10, low: 10, setup: 10 } };

/** Decodes into a reader that first sleeps, and then either reads everything or closes the pipe. */
async function decodeInto(path: string, reader: "slow" | "closed"): Promise<[seconds: string, megabytes: number]> {
  const start = performance.now();
  const child = spawn(process.execPath, [REPORT_MEMORY, PANELSCOPE[1], "decode", path, "--format", "bytes"]);
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  const closed = once(child, "close");
  if (reader === "closed") child.stdout.destroy();
  else await sleep(10_000).then(() => child.stdout.resume());
  await closed;
  return [((performance.now() - start) / 1000).toFixed(2), peakMegabytes(stderr)];
}

export async function measureScale(folder: string): Promise<void> {
  printHeading("Scale", "Case", "File, MB", "Time, s", "Peak, MB");
  const path = join(folder, "capture.vcd");
  for (const [name, recipe] of [
    ["legal", { bus: "spi4" }],
    ["all violations", ALL_VIOLATIONS],
  ] as const) {
    for (const edges of [1.7e6, 17e6, 170e6]) {
      const check = provenCheck(path, writeCapture(path, "vcd", { ...recipe, edges }));
      const [seconds] = bestSeconds([check], 1);
      const size = Math.round(statSync(path).size / 1e6);
      printRow(`check, ${name}`, size, seconds.toFixed(2), check.megabytes);
      if (name === "legal" && edges === 170e6) {
        printRow("decode, reader asleep for 10 s", size, ...(await decodeInto(path, "slow")));
        printRow("decode, pipe closed", size, ...(await decodeInto(path, "closed")));
      }
      rmSync(path);
    }
  }
}
