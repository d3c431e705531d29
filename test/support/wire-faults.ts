/** Does to a board's finished waveform what a bad wire would, and saves it. */
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import type { Board } from "./board.ts";

/** Each pin in `names` arrives under another name. */
export function rewired(board: Board, names: Record<string, string>): string {
  const wave = board.wave();
  return save({ "capture.vcd": vcd({ ...wave, names: wave.names.map((pin) => names[pin] ?? pin) }) })[0];
}

/** The level of `pin` is what `levelOf` makes of all the pins' levels. */
export function bent(board: Board, pins: string[], levelOf: (level: (pin: string) => number) => number): string {
  const wave = board.wave();
  const mask = pins.reduce((bits, pin) => bits | (1 << wave.names.indexOf(pin)), 0);
  const rows = wave.rows
    .map(([at, levels]): [number, number] => [
      at,
      levelOf((pin) => (levels >> wave.names.indexOf(pin)) & 1) ? levels | mask : levels & ~mask,
    ])
    .filter(([, levels], row, all) => row === 0 || levels !== all[row - 1][1]);
  return save({ "capture.vcd": vcd({ ...wave, rows }) })[0];
}

export function stuck(board: Board, pin: string, level: number): string {
  return bent(board, [pin], () => level);
}

export function inverted(board: Board, pin: string): string {
  return bent(board, [pin], (level) => 1 - level(pin));
}
