import type { EdgeBatch } from "../capture.ts";
import { EdgeRows } from "../edges/edge-rows.ts";
import type { Chunk } from "../io/source.ts";
import { wholeRecords } from "../io/whole-records.ts";

/** Multiplying a sample by this repeats it across a 32-bit word. By sample size in bytes. */
const REPEAT_ACROSS_WORD: Record<number, number> = { 1: 0x01010101, 2: 0x00010001, 4: 1 };

/** Short calls let the optimised code take over early, and keep the rows reserved for the worst case few. */
const WORDS_PER_CALL = 2048;

/** Finds the edges in a stream that stores every sample. `bits` gives each requested line's bit within a sample. */
export async function* sampleEdges(
  chunks: AsyncIterable<Chunk>,
  unitBytes: number,
  bits: readonly (number | undefined)[],
): AsyncGenerator<EdgeBatch> {
  const scanner = new SampleScanner(unitBytes, bits);
  for await (const { bytes, progress } of wholeRecords(chunks, unitBytes)) {
    scanner.scan(bytes);
    yield* scanner.rows.flush(progress);
  }
  yield* scanner.rows.finish(scanner.samples);
}

class SampleScanner {
  readonly rows = new EdgeRows();
  samples = 0;
  /** For each byte of a sample and each of its values, the lines that it sets. */
  private readonly table: Int32Array;
  private readonly usedBytes: number[];
  /** The requested bits of a sample, where that fits in a word. */
  private readonly mask: number = 0;

  constructor(
    private readonly unitBytes: number,
    bits: readonly (number | undefined)[],
  ) {
    this.table = new Int32Array(256 * Math.max(unitBytes, 4));
    this.usedBytes = [...new Set(bits.flatMap((bit) => (bit === undefined ? [] : [bit >> 3])))];
    for (const [position, bit] of bits.entries()) {
      if (bit === undefined) continue;
      this.mask |= 1 << bit;
      for (let value = 0; value < 256; value++) {
        if (value & (1 << (bit & 7))) this.table[256 * (bit >> 3) + value] |= 1 << position;
      }
    }
  }

  scan(bytes: Buffer): void {
    const wordCount = this.unitBytes in REPEAT_ACROSS_WORD ? bytes.length >> 2 : 0;
    for (let from = 0; from < wordCount; from += WORDS_PER_CALL) {
      const count = Math.min(WORDS_PER_CALL, wordCount - from);
      this.scanWords(new Int32Array(bytes.buffer, bytes.byteOffset + 4 * from, count));
    }
    for (let at = 4 * wordCount; at < bytes.length; at += this.unitBytes) {
      let levels = 0;
      for (const byte of this.usedBytes) levels |= this.table[256 * byte + bytes[at + byte]];
      this.rows.add(this.samples++, levels);
    }
  }

  /** Most of a capture is idle, and idle samples are passed over several words at a time. */
  private scanWords(words: Int32Array): void {
    const { table, rows, mask, samples } = this;
    const sampleBits = 8 * this.unitBytes;
    const perWord = 4 / this.unitBytes;
    const repeat = REPEAT_ACROSS_WORD[this.unitBytes];
    const wordMask = Math.imul(mask, repeat);
    const { ticks, levels } = rows.reserve(words.length * perWord);
    let { length, lastLevels } = rows;
    let idle = ~(words[0] & wordMask);
    for (let index = 0; index < words.length; index++) {
      const word = words[index];
      if ((word & wordMask) === idle) {
        // The gaps between edges are short, so only now and then is it worth looking for a long one.
        if ((index & 31) === 1) index = nextBusyWord(words, index, wordMask, idle) - 1;
        continue;
      }
      let sample = 0;
      for (let within = 0; within < perWord; within++) {
        sample = (word >> (within * sampleBits)) & mask;
        let current = table[sample & 255];
        if (sample >>> 8 !== 0) {
          current |= table[256 + ((sample >> 8) & 255)] | table[512 + ((sample >> 16) & 255)];
          current |= table[768 + (sample >>> 24)];
        }
        if (current === lastLevels) continue;
        ticks[length] = samples + index * perWord + within;
        levels[length++] = lastLevels = current;
      }
      idle = Math.imul(sample, repeat);
    }
    rows.commit(length);
    this.samples += words.length * perWord;
  }
}

function nextBusyWord(words: Int32Array, from: number, mask: number, idle: number): number {
  const { length } = words;
  let index = from;
  for (; index + 4 <= length; index += 4) {
    const changes =
      (words[index] ^ idle) | (words[index + 1] ^ idle) | (words[index + 2] ^ idle) | (words[index + 3] ^ idle);
    if ((changes & mask) !== 0) break;
  }
  while (index < length && (words[index] & mask) === idle) index++;
  return index;
}
