/** Does to a board's finished waveform what a bad wire would, and saves it. */
import { save } from "../capture/writers/save.ts";
import { vcd } from "../capture/writers/text.ts";
import { type Board, bitsOf, type Word } from "./board.ts";

/** Each pin in `names` arrives under another name. */
export function rewired(board: Board, names: Record<string, string>): string {
  const wave = board.wave();
  return save({ "capture.vcd": vcd({ ...wave, names: wave.names.map((pin) => names[pin] ?? pin) }) })[0];
}

/** The level of `pin` is what `levelOf` makes of all the pins' levels. */
export function bent(
  board: Board,
  pins: string[],
  levelOf: (level: (pin: string) => number, ns: number) => number,
): string {
  const wave = board.wave();
  const mask = pins.reduce((bits, pin) => bits | (1 << wave.names.indexOf(pin)), 0);
  const rows = wave.rows
    .map(([at, levels]): [number, number] => [
      at,
      levelOf((pin) => (levels >> wave.names.indexOf(pin)) & 1, at / 1000) ? levels | mask : levels & ~mask,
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

/** Bare clocks at the board's pace, in mode 0 or 3. CS and D/C are left alone. */
export function clocked(board: Board, bits: readonly number[], idle = 0, slower = 1): Board {
  const [high, low] = [slower * board.timing.high, slower * board.timing.low];
  for (const bit of bits) board.set("SCK", 0).set("MOSI", bit).wait(low).set("SCK", 1).wait(high);
  return board.set("SCK", idle);
}

export function selected(board: Board, during: () => void): Board {
  const { lead, lag, gap } = board.timing;
  board.set("CS", 0).wait(lead);
  during();
  return board.wait(lag).set("CS", 1).wait(gap);
}

export function bitsIn(words: readonly Word[], size = 8): number[] {
  return words.flatMap(({ value, isData }) => bitsOf(isData ? value | 0x100 : value, size));
}

/** Runs of words with one level of D/C. */
export function runsOf(words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  for (const [at, word] of words.entries()) {
    if (word.isData === words[at - 1]?.isData) runs.at(-1)?.push(word);
    else runs.push([word]);
  }
  return runs;
}

/** The times at which a pin goes to a level. */
export function edgesOf(board: Board, pin: string, level: number): number[] {
  const { names, rows } = board.wave(1e9);
  const levelAt = (row: number) => (rows[row][1] >> names.indexOf(pin)) & 1;
  return rows.flatMap(([at], row) => (row > 0 && levelAt(row) === level && levelAt(row - 1) !== level ? at : []));
}

/** A pulse to `level`, in the midst of what the board has already done. */
export function spiked(board: Board, pin: string, level: number, at: number, width: number): Board {
  return board.set(pin, level, at).set(pin, 1 - level, at + width);
}

/** An I2C transfer that stops after some clocks of its last byte, with SCL high. The ninth is the acknowledge. */
export function abandoned(board: Board, bytes: readonly number[], clocks: number): Board {
  const { high, low, lead } = board.timing;
  const bits = bytes.flatMap((byte) => [...bitsOf(byte), 0]);
  board.set("SDA", 0).wait(lead);
  for (const bit of bits.slice(0, bits.length - 9 + clocks))
    board
      .set("SCL", 0)
      .wait(low / 4)
      .set("SDA", bit)
      .wait(0.75 * low)
      .set("SCL", 1)
      .wait(high);
  return board;
}
