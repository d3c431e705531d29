/** How a select line, or the lack of one, cuts an SPI clock into frames and words. */
import { DATA_FLAG } from "../../bus/word-log.ts";
import { upTo } from "../../controller/multiplex.ts";
import { countOf, type Pulse, type Pulses } from "./pulses.ts";

/** Pulses `from` up to `to`, with the select low throughout. An end is open where the select was not seen to make it. */
export interface Frame {
  from: number;
  to: number;
  openStart: boolean;
  openEnd: boolean;
}

export function framesOf({ all, movedAfter }: Pulses, select: number | undefined): Frame[] {
  const mask = select === undefined ? 0 : 1 << select;
  const frames: Frame[] = [];
  let frame: Frame | undefined;
  all.forEach(({ beforeRise, moved, isFirst }, at) => {
    if (frame && (isFirst || moved & mask)) {
      frame.openEnd = isFirst;
      frame = undefined;
    }
    if (beforeRise & mask) return;
    if (!frame) {
      frame = { from: at, to: at, openStart: isFirst && (moved & mask) === 0, openEnd: (movedAfter & mask) === 0 };
      frames.push(frame);
    }
    frame.to = at + 1;
  });
  // Setting up the pins makes a clock or two.
  return frames.filter(({ from, to }) => to - from > 2);
}

/** Counts marked pulses by whether they come whole words after the mark before, which holds across a slipped bit too. */
export function spacing(frames: readonly Frame[], wordBits: number, isMarked: (at: number) => boolean | number) {
  let [whole, broken] = [0, 0];
  for (const { from, to, openStart } of frames) {
    let last = openStart ? undefined : from;
    for (let at = from + 1; at < to; at++) {
      if (!isMarked(at)) continue;
      if ((at - (last ?? from)) % wordBits === 0) whole++;
      else if (last !== undefined) broken++;
      last = at;
    }
  }
  return { whole, broken };
}

/** Nearly all words are pixels, so the first of nine bits is the one that is most often set. */
function flagPhase(all: readonly Pulse[], { from, to }: Frame, data: number): number {
  const ones = new Array<number>(9).fill(0);
  for (let at = from; at < to; at++) ones[(at - from) % 9] += (all[at].atRise >> data) & 1;
  return ones.indexOf(Math.max(...ones));
}

/** Where the first whole word of a frame begins. */
function firstWordOf(all: readonly Pulse[], frame: Frame, { wordBits, data, dc }: WordFormat): number {
  const { from, to, openStart, openEnd } = frame;
  if (!openStart) return from;
  if (!openEnd) {
    const [byEnd, byFlag] = [(to - from) % wordBits, wordBits === 9 ? flagPhase(all, frame, data) : undefined];
    const isSet = (at: number) => (all[at].atRise >> data) & 1;
    // 8-bit hardware fills up the last byte of 9-bit words with zeros.
    const padding = byFlag === undefined ? [] : upTo((to - from - byFlag) % 9).map((bit) => to - 1 - bit);
    const flags = upTo(Math.floor((to - from) / 9)).map((word) => from + byEnd + 9 * word);
    const isPadded = padding.length > 0 && !padding.some(isSet) && countOf(flags, isSet) < 0.8 * flags.length;
    return from + (isPadded && flags.length >= 8 ? (byFlag ?? 0) : byEnd);
  }
  const dcMask = dc === undefined ? 0 : 1 << dc;
  for (let at = from + 1; at < to; at++)
    if (all[at].isAfterRest || (all[at].beforeRise ^ all[at - 1].beforeRise) & dcMask)
      return from + ((at - from) % wordBits);
  return from + (wordBits === 9 ? flagPhase(all, frame, data) : 0);
}

export interface WordFormat {
  wordBits: number;
  data: number;
  dc?: number;
}

export function wordsOf({ all, step }: Pulses, frames: readonly Frame[], format: WordFormat): number[] {
  const { wordBits, data, dc } = format;
  const words: number[] = [];
  for (const frame of frames) {
    for (let first = firstWordOf(all, frame, format); first + wordBits <= frame.to; first += wordBits) {
      let word = 0;
      for (let at = first; at < first + wordBits; at++)
        word = (word << 1) | (((step > 0 ? all[at].atRise : all[at].beforeRise) >> data) & 1);
      words.push(dc !== undefined && (all[first + 7].beforeRise >> dc) & 1 ? word | DATA_FLAG : word);
    }
  }
  return words;
}

/** 1 where the first of nine bits keeps still while the others change, as D/C does; 0 where it is like them. */
export function flagSteadiness(words: readonly number[]): number {
  const changesOf = (bit: number) => countOf(words, (word, at) => at > 0 && ((word ^ words[at - 1]) >> bit) & 1);
  const others = Array.from({ length: 8 }, (_, bit) => changesOf(bit)).reduce((sum, count) => sum + count / 8, 0);
  return Math.max(0, (others - changesOf(8)) / (others + 8));
}
