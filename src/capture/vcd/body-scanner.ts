import { fromLatin1, latin1 } from "../../support/bytes.ts";
import { BadText, CR, LF, SPACE, type TextScanner } from "../io/scan-text.ts";
import { quote } from "../problems.ts";
import type { Remarks } from "../recording.ts";
import { extendedVcd } from "./header.ts";
import { type Identifiers, UNDECLARED } from "./identifiers.ts";
import type { TimeBase } from "./time-base.ts";

export const LOW = 0;
export const HIGH = 1;
export const FLOATING = 2;
export const UNKNOWN = 3;
const NOT_A_VALUE = 4;

/** Verilog's four values and VHDL's nine, by byte. A weak level is a level. */
export const VALUES = new Uint8Array(256).fill(NOT_A_VALUE);
["0lL", "1hH", "zZ", "xXuUwW-"].forEach((characters, value) => {
  for (const character of characters) VALUES[character.charCodeAt(0)] = value;
});

const [HASH, DOLLAR, ZERO, LETTER_B, LETTER_R, LETTER_S] = fromLatin1("#$0brs");
const LOWER_CASE = 0x20;

const INCOMPLETE = -1;

const ANALOG_LINE = /^(FRAME-(BEGIN|END)|META |[^$].*: -?(\d+(\.\d+)?|inf|nan) \S)/;
const SHORTEST_ANALOG_LINE = "A: 0 V".length;

/** Where in time a scan stands. */
export interface Position {
  /** Counted from the first time stamp. */
  tick: number;
  readonly firstTick: number;
  readonly ticksPerUnit: number;
}

export interface ChangeSink {
  /** Where the text has to be for `takePlain`. */
  readonly block?: Uint8Array;
  /** Reads as far as it can by itself, faster than the calls below allow, and returns where it stopped. */
  takePlain?(start: number, end: number, position: Position): number;
  /** Every change at `tick` has been given, and time moves on. */
  settle(tick: number): void;
  scalar(slot: number, value: number): void;
  /** The digits, most significant first, lie between `start` and `end`. There is at least one. */
  vector(slot: number, digits: Uint8Array, start: number, end: number): void;
  real(slot: number, text: Uint8Array, start: number, end: number): void;
}

/** A time stamp in ticks, or NaN. It is not rounded. */
export function ticksOf(stamp: string, { ticksPerThousand, ticksPerUnit }: TimeBase): number {
  const [, thousands, rest] = stamp.match(/^(\d{0,30}?)(\d{1,3}(?:\.\d*)?)$/) ?? [];
  return Number(thousands) * ticksPerThousand + Number(rest) * ticksPerUnit;
}

/** Reads the time stamps and value changes that follow a VCD's declarations. */
export class BodyScanner implements TextScanner, Position {
  readonly boundary = "word";
  readonly ticksPerUnit: number;
  readonly block: Uint8Array | undefined;
  tick = 0;
  private inComment = false;

  constructor(
    private readonly identifiers: Identifiers,
    private readonly timeBase: TimeBase,
    readonly firstTick: number,
    private readonly sink: ChangeSink,
    private readonly remarks: Remarks,
    private readonly isSigrok: boolean,
  ) {
    this.ticksPerUnit = timeBase.ticksPerUnit;
    this.block = sink.block;
  }

  scan(bytes: Uint8Array, end: number): number {
    const { sink } = this;
    const hasWholeTicks = Number.isInteger(this.ticksPerUnit);
    let at = this.inComment ? this.skipComment(bytes, 0, end) : 0;
    while (at < end) {
      if (hasWholeTicks && sink.takePlain) at = sink.takePlain(at, end, this);
      if (at >= end) break;
      const first = bytes[at];
      const mayBeAnalog = this.isSigrok && first !== HASH && first > SPACE && (at === 0 || bytes[at - 1] === LF);
      let next = mayBeAnalog ? this.skipAnalog(bytes, at, end) : at;
      if (next === at) next = this.word(bytes, at, end);
      if (next === INCOMPLETE) return at;
      at = next + 1;
    }
    return end;
  }

  /** Returns where the word ends. */
  private word(bytes: Uint8Array, at: number, end: number): number {
    const first = bytes[at];
    if (first === HASH) return this.time(bytes, at);
    if (first === DOLLAR) return this.keyword(bytes, at, end);
    const slot = this.identifiers.single[bytes[at + 1]];
    if (VALUES[first] > UNKNOWN || slot === UNDECLARED || bytes[at + 2] > SPACE)
      return first > SPACE ? this.change(bytes, at, end) : at;
    this.sink.scalar(slot, VALUES[first]);
    return at + 2;
  }

  /** sigrok-cli prints analog samples between the changes, without their times. Returns `start` for any other line. */
  private skipAnalog(bytes: Uint8Array, start: number, end: number): number {
    let lineEnd = start;
    while (lineEnd < end && bytes[lineEnd] !== LF && bytes[lineEnd] !== CR) lineEnd++;
    if (lineEnd === end) return INCOMPLETE;
    if (lineEnd - start < SHORTEST_ANALOG_LINE || !ANALOG_LINE.test(latin1(bytes, start, lineEnd))) return start;
    this.remarks.note("The analog samples that sigrok-cli printed into the file were left out; a .sr file keeps them.");
    return lineEnd;
  }

  private time(bytes: Uint8Array, start: number): number {
    const end = wordEnd(bytes, start);
    const tick = this.scaledTime(bytes, start, end) - this.firstTick;
    if (tick < this.tick) throw badWord(bytes, start, "is earlier than the time stamp before it: time runs backwards");
    if (tick > this.tick) this.sink.settle(this.tick);
    this.tick = tick;
    return end;
  }

  private scaledTime(bytes: Uint8Array, start: number, end: number): number {
    let thousands = 0;
    let rest = 0;
    let at = start + 1;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) {
      if (at < end - 3) thousands = thousands * 10 + digit;
      else rest = rest * 10 + digit;
    }
    const { timeBase } = this;
    const ticks =
      at === end && end > start + 1
        ? thousands * timeBase.ticksPerThousand + rest * timeBase.ticksPerUnit
        : ticksOf(latin1(bytes, start + 1, end), timeBase);
    if (!Number.isFinite(ticks)) throw badWord(bytes, start, "is not a time stamp");
    const whole = Math.round(ticks);
    if (Math.abs(ticks - whole) > 1e-4) this.remarks.note("Times finer than the capture's resolution were rounded.");
    return whole;
  }

  /** Any change but the commonest kind, a level with a one-character identifier. */
  private change(bytes: Uint8Array, start: number, end: number): number {
    const value = VALUES[bytes[start]];
    const letter = bytes[start] | LOWER_CASE;
    const isScalar = value <= UNKNOWN;
    if (!isScalar && letter !== LETTER_B && letter !== LETTER_R && letter !== LETTER_S) {
      throw badWord(bytes, start, "is neither a time stamp nor a value");
    }
    const valueEnd = isScalar ? start + 1 : wordEnd(bytes, start);
    let idStart = valueEnd;
    while (idStart < end && bytes[idStart] <= SPACE) idStart++;
    if (idStart === end) return INCOMPLETE;
    const idEnd = wordEnd(bytes, idStart);
    const slot = this.identifiers.find(bytes, idStart, idEnd);
    if (slot === UNDECLARED) {
      const change = quote(latin1(bytes, start, idEnd));
      throw new BadText(start, `${change} changes a signal that was never declared.`, { mayBeCut: true });
    }
    if (isScalar) this.sink.scalar(slot, value);
    else if (letter === LETTER_B) this.vector(slot, bytes, start, valueEnd);
    else if (letter === LETTER_R) this.sink.real(slot, bytes, start + 1, valueEnd);
    return idEnd;
  }

  private vector(slot: number, bytes: Uint8Array, start: number, end: number): void {
    // PyMTL writes Python's own prefix as well: b0b0101.
    const digits = bytes[start + 1] === ZERO && bytes[start + 2] === LETTER_B ? start + 3 : start + 1;
    for (let at = digits; at < end; at++) {
      if (VALUES[bytes[at]] === NOT_A_VALUE) throw badWord(bytes, start, "is not a binary value");
    }
    if (digits < end) this.sink.vector(slot, bytes, digits, end);
  }

  private keyword(bytes: Uint8Array, start: number, end: number): number {
    const next = wordEnd(bytes, start);
    const keyword = latin1(bytes, start, next).toLowerCase();
    if (keyword.startsWith("$dumpports")) throw extendedVcd(start);
    if (keyword === "$dumpoff") this.remarks.note("Dumping was switched off for a while; changes then are missing.");
    if (/^\$(end|dump(vars|all|on|off))$/.test(keyword)) return next;
    if (/^\$(comment|attrbegin|attrend|timezero|vcdclose)$/.test(keyword)) return this.skipComment(bytes, next, end);
    throw badWord(bytes, start, "does not belong among the value changes");
  }

  private skipComment(bytes: Uint8Array, start: number, end: number): number {
    this.inComment = true;
    let at = start;
    while (at < end && this.inComment) {
      const next = wordEnd(bytes, at);
      this.inComment = !(next - at === 4 && latin1(bytes, at, next).toLowerCase() === "$end");
      at = this.inComment ? next + 1 : next;
    }
    return at;
  }
}

function wordEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] > SPACE) at++;
  return at;
}

function badWord(bytes: Uint8Array, start: number, problem: string): BadText {
  const word = quote(latin1(bytes, start, wordEnd(bytes, start)));
  return new BadText(start, `${word} ${problem}.`, { mayBeCut: true });
}
