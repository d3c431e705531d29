import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { analyze } from "../../src/analysis/analyze.ts";
import type { CaptureResult } from "../../src/analysis/result.ts";
import type { CaptureOptions } from "../../src/identify/options.ts";
import { runCheck } from "../../src/project/run-check.ts";
import { findTargets } from "../../src/project/targets.ts";
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import type { Files } from "../capture/writers/wave.ts";
import { Board, type Timing } from "../support/board.ts";
import { boot, type Drawing, drawing, pages, SET_UP } from "../support/firmware.ts";

export const STRIPES = drawing(128, 32, (x, y) => (x < 10 && y < 4 ? 15 : 0));

export function board(timing: Partial<Timing> = {}, picture: Drawing = STRIPES, extra = ""): Board {
  return new Board("spi4", timing).send(boot(`${SET_UP.ssd1306Short} ${extra}`, pages(picture)));
}

export const GOOD = vcd(board().wave());
/** The SSD1306 asks for a period of 100 ns, and for 20 ns of each level. */
export const clockedAt = (periodNs: number) =>
  vcd(board({ high: periodNs / 2, low: periodNs / 2, setup: periodNs / 2 }).wave());
/** At 20 MS/s, a period of 100 ns can be neither passed nor failed. */
export const UNSETTLED = vcd(board({ high: 50, low: 50, setup: 50 }).wave(20e6), { asSigrok: true });
/** FF is no SSD1306 command, which is a warning. */
export const UNDEFINED_TWICE = vcd(board({}, STRIPES, "FF FF").wave());

/** A new folder with these files, at any depth. */
export function folderOf(files: Files): string {
  const folder = dirname(save({ ".git": "" })[0]);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A folder whose panelscope.yaml has `lines` from its line 4, which is still inside `defaults`. */
export function project(files: Files, ...lines: string[]): string {
  const yaml = ["version: 1", "defaults:", "  module: ssd1306-128x32", ...lines].join("\n");
  return folderOf({ ...files, "panelscope.yaml": yaml });
}

export async function checked(paths: string | string[], flags: CaptureOptions = {}, update = false) {
  const found = await findTargets([paths].flat(), true);
  const all = await runCheck(found, {
    flags,
    update,
    analyze: async (...args) => ({ result: await analyze(...args) }),
  });
  return {
    results: all.flatMap((item) => ("analysed" in item ? item.analysed.result : [])),
    errors: all.flatMap((item) => ("error" in item ? (item.error as Error).message : [])),
  };
}

export async function onlyResult(...args: Parameters<typeof checked>): Promise<CaptureResult> {
  const { results, errors } = await checked(...args);
  if (results.length !== 1 || errors.length > 0) throw new Error(`${results.length} results: ${errors}`);
  return results[0];
}

/** Such as "note timing/tcycle (waiver)". */
export function findingsOf({ findings }: CaptureResult): string[] {
  return findings.map(({ severity, rule, accepted }) => `${severity} ${rule}${accepted ? ` (${accepted.kind})` : ""}`);
}
