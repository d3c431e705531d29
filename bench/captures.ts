/** Long captures for the benchmark, made by repeating one frame, so that they never have to fit in memory. */
import { appendFileSync, writeFileSync } from "node:fs";
import type { Bus } from "../src/bus/roles.ts";
import { dsviewMembers, saleaeMembers, sigrokMembers, zip } from "../test/capture/writers/sessions.ts";
import { logic2Csv, vcd } from "../test/capture/writers/text.ts";
import { levelsOf, type Wave } from "../test/capture/writers/wave.ts";
import { Board, MS, type Timing } from "../test/support/board.ts";
import { blit, scene } from "../test/support/colour-firmware.ts";
import { pages, pattern } from "../test/support/firmware.ts";

const TFT_SIDE = 240;

export const FORMATS = ["vcd", "csv", "sr", "dsl", "sal"] as const;
export type Format = (typeof FORMATS)[number];

export interface Recipe {
  bus: Bus;
  edges: number;
  /** Sample this fast; a whole number of ns per sample. */
  rateHz?: number;
  timing?: Partial<Timing>;
  /** A TFT's frames, and not a monochrome OLED's. */
  isColour?: boolean;
}

/** A frame, which ends with every line as it began. */
function cycleOf({ bus, rateHz = 10e6, timing, isColour }: Recipe): Wave {
  const board = new Board(bus, timing)
    .send(isColour ? blit(scene(TFT_SIDE, TFT_SIDE)) : pages(pattern(128, 64)))
    .wait(2 * MS);
  const { names, rows } = board.wave(rateHz);
  for (const [bit, name] of names.entries()) board.set(name, (rows[0][1] >> bit) & 1);
  const wave = board.wave(rateHz);
  // Whole bytes of samples, so that a frame of a .dsl can be repeated.
  return { ...wave, endSample: 8 * Math.ceil(wave.endSample / 8) };
}

function edgesIn({ rows }: Wave): number {
  const ones = (bits: number) => bits.toString(2).replaceAll("0", "").length;
  return rows.reduce((sum, [, levels], row) => sum + (row > 0 ? ones(levels ^ rows[row - 1][1]) : 0), 0);
}

function writeRows(
  path: string,
  head: string,
  wave: Wave,
  cycles: number,
  time: (sample: number) => string,
  rest: (row: number) => string,
): void {
  const tails = wave.rows.map((_, row) => rest(row));
  writeFileSync(path, `${head}${time(0)}${tails[0]}\n`);
  for (let cycle = 0; cycle < cycles; cycle++) {
    appendFileSync(
      path,
      wave.rows
        .map(([sample], row) => (row > 0 ? `${time(cycle * wave.endSample + sample)}${tails[row]}\n` : ""))
        .join(""),
    );
  }
}

/** As sigrok-cli exports it: a line for each moment, and the timescale as coarse as the rate allows. */
function writeVcd(path: string, wave: Wave, cycles: number): void {
  const lines = vcd(wave, { asSigrok: true }).split("\n");
  const body = lines.indexOf("$enddefinitions $end") + 1;
  const periodNs = 1e9 / wave.rateHz;
  const unitNs = periodNs % 100 === 0 ? 100 : periodNs % 10 === 0 ? 10 : 1;
  const head = `${lines.slice(0, body).join("\n").replace("1 ps", `${unitNs} ns`)}\n`;
  writeRows(
    path,
    head,
    wave,
    cycles,
    (sample) => `#${(sample * periodNs) / unitNs}`,
    (row) => lines[body + row].replace(/^#\d+/, ""),
  );
}

function writeCsv(path: string, wave: Wave, cycles: number): void {
  const head = `${logic2Csv(wave).split("\n", 1)[0]}\n`;
  writeRows(
    path,
    head,
    wave,
    cycles,
    (sample) => (sample / wave.rateHz).toFixed(9),
    (row) => `,${levelsOf(wave, wave.rows[row][1]).join()}`,
  );
}

function writeSession(path: string, wave: Wave, cycles: number): void {
  const { "logic-1-1": cycle, ...settings } = sigrokMembers(wave, { memberBytes: 1 << 30 });
  const perMember = Math.max(1, Math.floor((4 << 20) / cycle.length));
  const full = Buffer.concat(Array(perMember).fill(cycle));
  const members = Array.from({ length: Math.ceil(cycles / perMember) }, (_, at) => [
    `logic-1-${at + 1}`,
    full.subarray(0, Math.min(perMember, cycles - at * perMember) * cycle.length),
  ]);
  writeFileSync(path, zip({ ...settings, ...Object.fromEntries(members) }));
}

function writeDsview(path: string, wave: Wave, cycles: number): void {
  writeFileSync(path, zip(dsviewMembers(wave, { cycles })));
}

function writeSaleae(path: string, wave: Wave, cycles: number): void {
  writeFileSync(path, zip(saleaeMembers(wave, { cycles })));
}

/** Writes a capture with at least the recipe's edges, and returns how many data bytes it carries. */
export function writeCapture(path: string, format: Format, recipe: Recipe): number {
  const wave = cycleOf(recipe);
  const cycles = Math.ceil(recipe.edges / edgesIn(wave));
  ({ vcd: writeVcd, csv: writeCsv, sr: writeSession, dsl: writeDsview, sal: writeSaleae })[format](path, wave, cycles);
  // A TFT takes the eight bytes of its window as data too.
  return cycles * (recipe.isColour ? 8 + 2 * TFT_SIDE ** 2 : 1024);
}
