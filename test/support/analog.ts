import { save } from "../capture/writers/save.ts";
import type { Board } from "./board.ts";

export interface Analog {
  rateHz: number;
  /** The time that an edge takes from one rail to the other. */
  rampNs: number;
  /** By pin; 3.3 V for the others. */
  highV?: Record<string, number>;
}

/** The board's pins as an oscilloscope with straight ramps would export them. */
export function analogFile(board: Board, { rateHz, rampNs, highV = {} }: Analog): string {
  const { names, rows, endSample } = board.wave(rateHz);
  const step = 1e9 / rateHz / rampNs;
  const shares = names.map((_, bit) => (rows[0][1] >> bit) & 1);
  const lines = [`Time [s],${names.join()}`];
  for (let sample = 0, row = 0; sample < endSample; sample++) {
    if (rows[row + 1]?.[0] === sample) row++;
    const volts = names.map((name, bit) => {
      shares[bit] = Math.min(1, Math.max(0, shares[bit] + ((rows[row][1] >> bit) & 1 ? step : -step)));
      return (shares[bit] * (highV[name] ?? 3.3)).toFixed(3);
    });
    lines.push(`${(sample / rateHz).toFixed(9)},${volts.join()}`);
  }
  return save({ "analog.csv": `${lines.join("\n")}\n` })[0];
}
