import type { EdgeRows } from "../edges/edge-rows.ts";
import { fourDigits } from "../io/digits.ts";
import { SPACE } from "../io/scan-text.ts";
import type { Position } from "./body-scanner.ts";

/** Above the bits of any request, so that a signal nobody asked for still has an entry. */
const KNOWN = 1 << 30;
const SHORTEST_ROW = "#1 1! ".length;

/**
 * The hot path of a read: rising time stamps, and 0 or 1 for identifiers of one or two characters. It keeps its state
 * in locals and writes rows itself, which is three times as fast as going through a sink.
 */
export class PlainChanges {
  /** By the two bytes that follow a value: the lines that it drives. */
  private readonly masks = new Int32Array(2 ** 16);

  constructor(private readonly rows: EdgeRows) {}

  declare(id: string, mask: number): void {
    const first = id.charCodeAt(0);
    if (id.length === 2) this.masks[first | (id.charCodeAt(1) << 8)] = KNOWN | mask;
    if (id.length === 1) for (let blank = 0; blank <= SPACE; blank++) this.masks[first | (blank << 8)] = KNOWN | mask;
  }

  /** Returns where it met something else. */
  scan(words: DataView, start: number, end: number, position: Position, state: { levels: number }): number {
    // The bundler makes variables of a module's constants, so these are local.
    const space = 32;
    const hash = 35;
    const zero = 48;
    const one = 49;
    const { rows, masks } = this;
    const { firstTick, ticksPerUnit } = position;
    const { ticks, levels } = rows.reserve((end - start) / SHORTEST_ROW + 2);
    let { length, lastLevels } = rows;
    let now = position.tick;
    let current = state.levels;
    let at = start;
    while (at < end) {
      const word = words.getInt32(at, true);
      const first = word & 0xff;
      if (first === hash) {
        let next = (at + 1) | 0;
        let time = 0;
        for (; ; next = (next + 4) | 0) {
          const four = fourDigits(words.getInt32(next, true));
          if (four < 0) break;
          time = time * 10_000 + four;
        }
        let byte = words.getUint8(next);
        while ((byte - zero) >>> 0 < 10) {
          time = time * 10 + (byte - zero);
          next = (next + 1) | 0;
          byte = words.getUint8(next);
        }
        time *= ticksPerUnit;
        if (byte > space || time >= 2 ** 53 || time - firstTick <= now) break;
        if (current !== lastLevels) {
          ticks[length] = now;
          levels[length] = lastLevels = current;
          length = (length + 1) | 0;
        }
        now = time - firstTick;
        at = (next + 1) | 0;
      } else if ((first | 1) === one) {
        const entry = masks[(word >> 8) & 0xffff];
        if (entry === 0 || (((word >> 16) & 0xff) > space && word >>> 24 > space)) break;
        const mask = entry & 0x3fffffff;
        current = (current & ~mask) | (mask & -(first & 1));
        at = (at + 3) | 0;
      } else if (first <= space) at = (at + 1) | 0;
      else break;
    }
    rows.commit(length);
    position.tick = now;
    state.levels = current;
    return at;
  }
}
