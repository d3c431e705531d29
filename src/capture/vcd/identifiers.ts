import { fromLatin1, latin1 } from "../../support/bytes.ts";

const RADIX = 95;
const FIRST_CODE = 33;
const LAST_CODE = 126;

/** Identifiers of up to three characters index a table, and those of up to eight still make an exact number. */
const TABLE_SIZE = RADIX ** 3;
const MAX_NUMERIC_LENGTH = 8;

export const UNDECLARED = -1;

/** Numbers a file's identifiers, and finds them again in its body without making a string. */
export class Identifiers {
  /** By slot. */
  readonly ids: string[] = [];
  /** The slot of each one-character identifier, by its byte. */
  readonly single = new Int32Array(256).fill(UNDECLARED);
  /** Slots plus one, so that untouched memory means undeclared. */
  private readonly short = new Int32Array(TABLE_SIZE);
  private readonly long = new Map<number | string, number>();

  declare(id: string): number {
    const bytes = fromLatin1(id);
    const known = this.find(bytes, 0, bytes.length);
    if (known !== UNDECLARED) return known;
    const slot = this.ids.push(id) - 1;
    const key = keyOf(bytes, 0, bytes.length);
    if (bytes.length === 1) this.single[bytes[0]] = slot;
    if (typeof key === "number" && key < TABLE_SIZE) this.short[key] = slot + 1;
    else this.long.set(key, slot);
    return slot;
  }

  find(bytes: Uint8Array, start: number, end: number): number {
    const key = keyOf(bytes, start, end);
    return typeof key === "number" && key < TABLE_SIZE ? this.short[key] - 1 : (this.long.get(key) ?? UNDECLARED);
  }
}

function keyOf(bytes: Uint8Array, start: number, end: number): number | string {
  let key = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] > LAST_CODE || at - start === MAX_NUMERIC_LENGTH) return latin1(bytes, start, end);
    key = key * RADIX + (bytes[at] - FIRST_CODE + 1);
  }
  return key;
}
