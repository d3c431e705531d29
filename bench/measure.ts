import { spawnSync } from "node:child_process";
import { packagePath } from "../src/node/package-root.ts";

export const PANELSCOPE = [process.execPath, packagePath("dist", "panelscope.cjs")];

/** Makes a Node process print its peak memory, in kB, as it exits. Linux only: `maxRSS` would count the parent's. */
export const REPORT_MEMORY = `--import=data:text/javascript,${encodeURIComponent(
  'import fs from "node:fs"; process.on("exit", () => fs.writeSync(2, fs.readFileSync("/proc/self/status")))',
)}`;

export function isInstalled(tool: string): boolean {
  return spawnSync("sh", ["-c", 'command -v "$0"', tool]).status === 0;
}

/** A whole process, and the statuses with which it has done its work. */
export interface Timed {
  command: readonly string[];
  accepted?: readonly number[];
  /** For one that is too slow to be in every round. */
  mostRuns?: number;
  /** A peer, which may not be installed. */
  isOptional?: boolean;
}

function secondsOf({ command, accepted = [0], isOptional }: Timed): number {
  const start = performance.now();
  const { status } = spawnSync(command[0], command.slice(1), { stdio: "ignore" });
  if (status !== null && accepted.includes(status)) return (performance.now() - start) / 1000;
  if (isOptional) return Number.NaN;
  throw new Error(`${command.join(" ")} ended with status ${status}`);
}

/** The best wall time of each; NaN for an optional one that fails. They take turns, so that a slow spell falls on all of them. */
export function bestSeconds(processes: readonly Timed[], rounds: number): number[] {
  const best = processes.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [at, timed] of processes.entries()) {
      if (round < (timed.mostRuns ?? rounds)) best[at] = Math.min(best[at], secondsOf(timed));
    }
  }
  return best;
}

export function peakMegabytes(stderr: string): number {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(stderr)?.[1]) / 1024);
}

/** Makes sure that `check` decodes every data byte. Returns its peak memory, and the process to time. */
export function provenCheck(
  path: string,
  dataBytes: number,
  flags = ["--module", "ssd1306-128x64"],
): Timed & { megabytes: number } {
  const args = ["check", path, ...flags];
  const { stdout, stderr } = spawnSync(process.execPath, [REPORT_MEMORY, PANELSCOPE[1], ...args, "--format", "json"], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  const decoded = JSON.parse(stdout).captures[0].traffic.dataBytes;
  if (decoded !== dataBytes) throw new Error(`${path}: ${decoded} of ${dataBytes} data bytes were decoded`);
  return { command: [...PANELSCOPE, ...args], accepted: [0, 1], megabytes: peakMegabytes(stderr) };
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(title: string, ...columns: string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
}
