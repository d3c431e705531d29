/** How `panelscope view` bears a long capture. Run `npm run build`, then `tsx bench/view.ts [capture]`. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Bus } from "../src/bus/roles.ts";
import { vcd } from "../test/capture/writers/text.ts";
import { Board, commands, data, MS, type Word } from "../test/support/board.ts";
import { drawing, greyRows, pages, pattern, SET_UP } from "../test/support/firmware.ts";
import { Pty, viewCommand } from "../test/tui/pty.ts";

const EDGES = 20e6;
const SCREEN = { columns: 160, rows: 50 };
const REPEATS = 8;

export interface Traffic {
  bus: Bus;
  module: string;
  setUp: string;
  /** Sent in turn, over and over. */
  frames: Word[][];
}

const greys = (seed: number) => drawing(128, 160, (x, y) => (x * x + 3 * y + seed) % 16);

export const TRAFFIC = {
  "SPI, whole frames": {
    bus: "spi4",
    module: "ssd1306-128x64",
    setUp: SET_UP.ssd1306,
    frames: [0, 1].map((seed) => pages(pattern(128, 64, seed))),
  },
  // Few data lines move, so this has the most bytes and commands that an edge can carry.
  "8080, a command for each byte": {
    bus: "8080",
    module: "ssd1306-128x64",
    setUp: SET_UP.ssd1306,
    frames: [Array.from({ length: 2048 }, (_, at) => [...commands(`0${at & 1}`), ...data([at & 1])]).flat()],
  },
  "8080, 16 greys": {
    bus: "8080",
    module: "ch1120-128x160",
    setUp: SET_UP.ch1120,
    frames: [0, 5].map((seed) => greyRows(greys(seed))),
  },
} satisfies Record<string, Traffic>;

/** Writes a VCD of at least `edges` edges, a stretch at a time. */
export function writeLongCapture(path: string, { bus, setUp, frames }: Traffic, edges = EDGES): void {
  const board = new Board(bus).send(commands(`${setUp} AF`)).wait(MS);
  const sendFrames = () => {
    for (const frame of frames) board.send(frame).wait(5 * MS);
    return board.now * 1000;
  };
  // The second round starts and ends on the same levels, so it can follow itself.
  const [fromPs, toPs] = [sendFrames(), sendFrames()];
  const [head, ...moments] = vcd(board.wave()).split(/^#/m);
  const rows = moments.map((moment) => ({ ps: Number.parseInt(moment, 10), changes: moment.replace(/^\d+/, "") }));
  const text = (some: typeof rows, shift: number) => some.map(({ ps, changes }) => `#${ps + shift}${changes}`).join("");
  const round = rows.filter(({ ps }) => ps >= fromPs && ps < toPs);
  const edgesEach = round.reduce((sum, { changes }) => sum + changes.split("\n").length - 2, 0);
  writeFileSync(
    path,
    head +
      text(
        rows.filter(({ ps }) => ps < fromPs),
        0,
      ),
  );
  for (let done = 0; done * edgesEach < edges; done++) appendFileSync(path, text(round, done * (toPs - fromPs)));
}

/** For each kind of key: keys that prepare it, and those that are timed, `REPEATS` times over. */
const KEYS: Record<string, [prepare: string[], timed: string[]]> = {
  frame: [["6"], ["[", "]", "]"]],
  "far seek": [["6"], ["g", "G"]],
  "picture as RAM, turned": [["6"], ["p", "o"]],
  command: [["4"], ["k", "k", "j"]],
  "page of commands": [["4"], ["\x1b[5~", "\x1b[5~", "\x1b[6~"]],
  pane: [[], ["\t", "\t", "\t"]],
  finding: [[], ["f", "F"]],
  "timing row": [[], ["2", "j", "\r"]],
  edge: [["5"], ["w", "w", "b"]],
  "step and pan": [["5"], ["l", "L", "L", "h", "H"]],
  "zoom out": [["5"], ["-", "-", "-"]],
  "whole capture": [["5"], ["=", "=", "L"]],
  marker: [["5"], ["m", "w"]],
  registers: [[], ["r", "c"]],
  "search, a match": [
    ["/", "write\r"],
    ["n", "N"],
  ],
  "search, no match": [["/", "no such words\r"], ["n"]],
  play: [["6"], [" "]],
  help: [[], ["?", "\x1b"]],
};

export interface ViewFigures {
  /** From starting the command to the first frame that shows the verdict. */
  loadS: number;
  /** The same after choosing the module again. */
  reloadS: number;
  /** Over the whole run, that second analysis included. */
  peakMB: number;
  keys: { kind: string; medianMs: number; worstMs: number }[];
}

/** Milliseconds from a key to the end of the frame that answers it. */
async function answerTime(pty: Pty, key: string): Promise<number> {
  const { frames } = pty;
  const start = performance.now();
  pty.type(key);
  await pty.until(() => pty.frames > frames);
  return performance.now() - start;
}

async function timeKeys(pty: Pty): Promise<ViewFigures["keys"]> {
  // A frame of a search or a play that is still going on must not pass for the next key's answer.
  const settle = async () => {
    if (/Searching|▶/.test(pty.screen)) await answerTime(pty, "x");
    await sleep(25);
    pty.output = "";
  };
  const figures = [];
  for (const [kind, [prepare, timed]] of Object.entries(KEYS)) {
    const times = [];
    for (const key of [...prepare, ...Array.from({ length: REPEATS }, () => timed).flat()]) {
      times.push(await answerTime(pty, key));
      await settle();
    }
    const sorted = times.slice(prepare.length).sort((a, b) => a - b);
    figures.push({ kind, medianMs: sorted[sorted.length >> 1], worstMs: sorted[sorted.length - 1] });
  }
  return figures;
}

async function secondsUntil(pty: Pty, pattern: RegExp): Promise<number> {
  const start = performance.now();
  await pty.shows(pattern);
  return (performance.now() - start) / 1000;
}

/**
 * Drives the built command on a pseudo-terminal of 160 x 50, in colour. Without `capturePath`, it makes a capture
 * of 20 million edges from `traffic`.
 */
export async function benchmarkView(
  capturePath?: string,
  traffic: Traffic = TRAFFIC["SPI, whole frames"],
): Promise<ViewFigures> {
  const folder = mkdtempSync(join(tmpdir(), "panelscope-bench-"));
  const [made, probe, peak] = ["long.vcd", "probe.cjs", "peak"].map((name) => join(folder, name));
  let pty: Pty | undefined;
  try {
    if (capturePath === undefined) writeLongCapture(made, traffic);
    const record = `require("node:fs").writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
    writeFileSync(probe, `process.on("exit", () => ${record});`);
    const args = capturePath === undefined ? [made, "--module", traffic.module] : [capturePath];
    pty = new Pty(viewCommand(args, ["--require", probe]), SCREEN);
    const loadS = await secondsUntil(pty, /PASS|FAIL/);
    const keys = await timeKeys(pty);
    pty.type("M\r");
    const reloadS = await secondsUntil(pty, /(PASS|FAIL) on /);
    pty.type("q");
    await pty.exited;
    return { loadS, reloadS, peakMB: (Number(readFileSync(peak, "utf8")) * 1024) / 1e6, keys };
  } finally {
    pty?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function print(title: string, { loadS, reloadS, peakMB, keys }: ViewFigures): void {
  console.log(
    `\n${title}: loaded in ${loadS.toFixed(1)} s, again in ${reloadS.toFixed(1)} s, peak ${peakMB.toFixed(0)} MB`,
  );
  console.log(`  ${"Key".padEnd(24)}   median     worst`);
  for (const { kind, medianMs, worstMs } of keys) {
    console.log(`  ${kind.padEnd(24)}${[medianMs, worstMs].map((ms) => `${ms.toFixed(1).padStart(6)} ms`).join(" ")}`);
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [path] = process.argv.slice(2);
  if (path) print(path, await benchmarkView(path));
  else for (const [name, traffic] of Object.entries(TRAFFIC)) print(name, await benchmarkView(undefined, traffic));
}
