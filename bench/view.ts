/** How `panelscope view` bears a long capture. Run `npm run build`, then `tsx bench/view.ts [capture]`. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Bus } from "../src/bus/roles.ts";
import { vcd } from "../test/capture/writers/text.ts";
import { Board, commands, data, MS, type Word } from "../test/support/board.ts";
import { blit, dcs, scene, TFT_SET_UP } from "../test/support/colour-firmware.ts";
import { drawing, greyRows, pages, pattern, SET_UP } from "../test/support/firmware.ts";
import { Pty, viewCommand } from "../test/tui/pty.ts";
import { printHeading, printRow } from "./measure.ts";

const EDGES = 20e6;
const SCREEN = { columns: 160, rows: 50 };
const REPEATS = 8;

interface Traffic {
  bus: Bus;
  module: string;
  /** Up to display on. */
  setUp: Word[];
  /** Sent in turn, over and over. */
  frames: Word[][];
}

const greys = (seed: number) => drawing(128, 160, (x, y) => (x * x + 3 * y + seed) % 16);

const TRAFFIC = {
  "SPI, whole frames": {
    bus: "spi4",
    module: "ssd1306-128x64",
    setUp: commands(`${SET_UP.ssd1306} AF`),
    frames: [0, 1].map((seed) => pages(pattern(128, 64, seed))),
  },
  // Few data lines move, so this has the most bytes and commands that an edge can carry.
  "8080, a command for each byte": {
    bus: "8080",
    module: "ssd1306-128x64",
    setUp: commands(`${SET_UP.ssd1306} AF`),
    frames: [Array.from({ length: 2048 }, (_, at) => [...commands(`0${at & 1}`), ...data([at & 1])]).flat()],
  },
  "8080, 16 greys": {
    bus: "8080",
    module: "ch1120-128x160",
    setUp: commands(`${SET_UP.ch1120} AF`),
    frames: [0, 5].map((seed) => greyRows(greys(seed))),
  },
  "SPI, 240 x 320 in colour": {
    bus: "spi4",
    module: "ili9341-240x320",
    setUp: dcs(`${TFT_SET_UP.ili9341}; 29`),
    frames: [0, 160].map((top) => blit(scene(240, 160), 0, top)),
  },
} satisfies Record<string, Traffic>;

/** Writes a VCD of at least `edges` edges, a stretch at a time. */
function writeLongCapture(path: string, { bus, setUp, frames }: Traffic, edges = EDGES): void {
  const board = new Board(bus).send(setUp).wait(MS);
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

interface ViewFigures {
  /** From starting the command to the first frame that shows the verdict. */
  loadS: number;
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

/** Drives the built command on a pseudo-terminal, in colour. The peak includes a second analysis, as for another module. */
async function benchmarkView(traffic: Traffic): Promise<ViewFigures> {
  const folder = mkdtempSync(join(tmpdir(), "panelscope-bench-"));
  const [made, probe, peak] = ["long.vcd", "probe.cjs", "peak"].map((name) => join(folder, name));
  let pty: Pty | undefined;
  try {
    writeLongCapture(made, traffic);
    const record = `require("node:fs").writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
    writeFileSync(probe, `process.on("exit", () => ${record});`);
    const args = [made, "--module", traffic.module];
    pty = new Pty(viewCommand(args, ["--require", probe]), SCREEN);
    const loadS = await secondsUntil(pty, /PASS|WARN|FAIL/);
    const keys = await timeKeys(pty);
    pty.type("M\r");
    await secondsUntil(pty, /(PASS|WARN|FAIL) on /);
    pty.type("q");
    await pty.exited;
    return { loadS, peakMB: (Number(readFileSync(peak, "utf8")) * 1024) / 1e6, keys };
  } finally {
    pty?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function measureView(): Promise<void> {
  printHeading(
    "view, 20 million edges",
    "Traffic",
    "Load, s",
    "Peak, MB",
    "Slowest kind of key: median, ms",
    "Worst key, ms",
  );
  for (const [name, traffic] of Object.entries(TRAFFIC)) {
    const { loadS, peakMB, keys } = await benchmarkView(traffic);
    const most = (pick: (key: (typeof keys)[number]) => number) => Math.max(...keys.map(pick)).toFixed(0);
    printRow(
      name,
      loadS.toFixed(1),
      peakMB.toFixed(0),
      most(({ medianMs }) => medianMs),
      most(({ worstMs }) => worstMs),
    );
  }
}
