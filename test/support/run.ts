import { spawnSync } from "node:child_process";
import { analyze } from "../../src/analysis/analyze.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { save } from "../capture/writers/save.ts";
import { logic2Csv, vcd } from "../capture/writers/text.ts";
import type { Board } from "./board.ts";

/** The board's waveform as a simulator's VCD. */
export function exactFile(board: Board): string {
  return save({ "capture.vcd": vcd(board.wave()) })[0];
}

/** The board's waveform as an analyzer's CSV, which states no rate. */
export function sampledFile(board: Board, rateHz: number, phase = 0): string {
  return save({ "digital.csv": logic2Csv(board.wave(rateHz, phase)) })[0];
}

export function checkBoard(board: Board, options: Parameters<typeof analyze>[1] = {}) {
  return analyze(exactFile(board), { bus: board.bus, module: "ssd1306-128x64", vdd: 3.3, ...options });
}

/** Runs the built command. */
export function panelscope(
  args: string[],
  options: { input?: string | Buffer; env?: NodeJS.ProcessEnv; cwd?: string } = {},
) {
  const {
    FORCE_COLOR: _force,
    NO_COLOR: _none,
    COLUMNS: _columns,
    GITHUB_STEP_SUMMARY: _summary,
    ...inherited
  } = process.env;
  return spawnSync(process.execPath, [packagePath("dist", "panelscope.cjs"), ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
    env: { ...inherited, ...options.env },
  });
}
