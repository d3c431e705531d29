import type { EdgeRows } from "../edges/edge-rows.ts";
import { fourDigits } from "../io/digits.ts";
import { POWERS_OF_TEN } from "./cell-reader.ts";
import type { Clock } from "./clock.ts";

/** How far a read of a table has come. */
export interface RowState {
  rowCount: number;
  tick: number;
  levels: number;
  /** When the levels last changed. */
  changeTick: number;
}

/**
 * The hot path of a read: rows as analyzers write them, with a rising decimal time or none, and then only 0s and 1s.
 * It keeps its state in locals and writes rows itself. Any other row is left to the `RowScanner`.
 */
export class PlainRows {
  constructor(
    private readonly rows: EdgeRows,
    private readonly clock: Clock,
    private readonly delimiter: number,
    /** By column after the time: the lines that it drives. */
    private readonly masks: Int32Array,
  ) {}

  /** Returns the start of the first row that is not plain. */
  scan(words: DataView, start: number, end: number, state: RowState): number {
    // The bundler makes variables of a module's constants, so these are local.
    const lineFeed = 10;
    const carriageReturn = 13;
    const space = 32;
    const minus = 45;
    const point = 46;
    const zero = 48;
    const one = 49;
    const { rows, masks, delimiter } = this;
    const { ticksPerUnit, first, column, unitS } = this.clock;
    const { whole: firstWhole, fraction: firstFraction } = first;
    // Two levels and their delimiters, less the bits that tell 0 from 1.
    const twoCells = Math.imul(zero | (delimiter << 8), 0x10001);
    const powers = POWERS_OF_TEN;
    const { ticks, levels } = rows.reserve((end - start) / (2 * masks.length) + 1);
    let { length, lastLevels } = rows;
    let { rowCount, tick: now, changeTick } = state;
    let rowStart = start;

    scanning: while (rowStart < end) {
      let at = rowStart;
      let byte = words.getUint8(at);
      if (byte === lineFeed || byte === carriageReturn) {
        rowStart++;
        continue;
      }
      let exact = rowCount * ticksPerUnit;
      if (column === 0) {
        const sign = byte === minus ? -1 : 1;
        if (byte === minus) byte = words.getUint8(++at);
        if ((byte - zero) >>> 0 >= 10) break;
        let whole = 0;
        for (; (byte - zero) >>> 0 < 10; byte = words.getUint8(++at)) whole = whole * 10 + (byte - zero);
        let fraction = 0;
        if (byte === point && unitS !== undefined) {
          const firstDecimal = ++at;
          for (; ; at = (at + 4) | 0) {
            const four = fourDigits(words.getInt32(at, true));
            if (four < 0) break;
            fraction = fraction * 10_000 + four;
          }
          byte = words.getUint8(at);
          for (; (byte - zero) >>> 0 < 10; byte = words.getUint8(++at)) fraction = fraction * 10 + (byte - zero);
          if (at - firstDecimal > 15) break;
          fraction /= powers[at - firstDecimal];
        }
        exact = (sign * whole - firstWhole) * ticksPerUnit + (sign * fraction - firstFraction) * ticksPerUnit;
        at = (at + 1) | 0;
      } else byte = delimiter;

      let current = 0;
      for (let index = 0; index < masks.length; index++) {
        if (byte !== delimiter) break scanning;
        let cell = words.getInt32(at, true);
        if ((cell & 0xfffefffe) === twoCells && index + 2 < masks.length) {
          current |= (masks[index] & -(cell & 1)) | (masks[++index] & -((cell >> 16) & 1));
          at = (at + 4) | 0;
          continue;
        }
        if ((cell & 0xff) === space) {
          cell >>= 8;
          at = (at + 1) | 0;
        }
        if (((cell & 0xff) | 1) !== one) break scanning;
        current |= masks[index] & -(cell & 1);
        byte = (cell >> 8) & 0xff;
        at = (at + 2) | 0;
      }
      const tick = Math.floor(exact + 0.5);
      if ((byte !== lineFeed && byte !== carriageReturn) || tick <= now || tick >= 2 ** 52) break;
      if (current !== lastLevels) {
        ticks[length] = changeTick = tick;
        levels[length] = lastLevels = current;
        length = (length + 1) | 0;
      }
      now = tick;
      rowCount++;
      rowStart = at;
    }
    rows.commit(length);
    state.rowCount = rowCount;
    state.tick = now;
    state.levels = lastLevels;
    state.changeTick = changeTick;
    return rowStart;
  }
}
