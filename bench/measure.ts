import { spawnSync } from "node:child_process";
import { packagePath } from "../src/support/package-root.ts";

export const PANELSCOPE = [process.execPath, packagePath("dist", "panelscope.cjs")];

/** Makes a Node process print its peak memory, in kB, as it exits. Linux only: `maxRSS` would count the parent's. */
export const REPORT_MEMORY = `--import=data:text/javascript,${encodeURIComponent(
  'import fs from "node:fs"; process.on("exit", () => fs.writeSync(2, fs.readFileSync("/proc/self/status")))',
)}`;

export function isInstalled(tool: string): boolean {
  return spawnSync("sh", ["-c", 'command -v "$0"', tool]).status === 0;
}

/** The best wall time of a whole process, in seconds; undefined if it does not end with an accepted status. */
export function bestSeconds([command, ...args]: readonly string[], runs: number, accepted = [0]): number | undefined {
  let best = Number.POSITIVE_INFINITY;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { status } = spawnSync(command, args, { stdio: "ignore" });
    if (status === null || !accepted.includes(status)) return undefined;
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

export function peakMegabytes(stderr: string): number {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(stderr)?.[1]) / 1024);
}

/** Times a whole `check`, after making sure that it decodes every data byte. */
export function measureCheck(path: string, dataBytes: number, runs: number): { seconds: number; megabytes: number } {
  const args = ["check", path, "--module", "ssd1306-128x64"];
  const { stdout, stderr } = spawnSync(process.execPath, [REPORT_MEMORY, PANELSCOPE[1], ...args, "--format", "json"], {
    encoding: "utf8",
  });
  const decoded = JSON.parse(stdout).captures[0].traffic.dataBytes;
  const seconds = bestSeconds([...PANELSCOPE, ...args], runs, [0, 1]);
  if (decoded !== dataBytes || seconds === undefined)
    throw new Error(`${path}: ${decoded} of ${dataBytes} data bytes were decoded`);
  return { seconds, megabytes: peakMegabytes(stderr) };
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
}
