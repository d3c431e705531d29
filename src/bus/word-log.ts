import { type ByteRun, type WordSink, writeRun } from "./word-sink.ts";

/** Set on a word that was sent as data. */
export const DATA_FLAG = 0x100;
/** In place of a word that a repair takes out. */
export const NO_WORD = -1;

/** Written bytes with one level of D/C, or an event that came before the byte at `from`. */
type Step =
  | { kind: "commands" | "data"; from: number; to: number; longestPause: number }
  | { kind: "read"; from: number; value: number; isData: boolean; tick: number }
  | { kind: "pins"; from: number; levels: number; tick: number };

/** Records a stretch of traffic, so that it can be tried on several controllers, and changed. */
export class WordLog implements WordSink {
  readonly awaitsReply = false;
  /** Written bytes. */
  length = 0;
  private values = new Uint8Array(256);
  private ticks = new Float64Array(256);
  private readonly steps: Step[] = [];

  write(value: number, isData: boolean, startTick: number, tick: number): void {
    this.extend(isData ? "data" : "commands", 1, startTick, 0);
    this.values[this.length - 1] = value;
    this.ticks[this.length - 1] = tick;
  }

  writeRun({ length, values, startTicks, ticks, longestPause }: ByteRun, from: number): void {
    const at = this.length;
    this.extend("data", length - from, startTicks[from], longestPause);
    this.values.set(values.subarray(from, length), at);
    this.ticks.set(ticks.subarray(from, length), at);
  }

  read(value: number, isData: boolean, _startTick: number, tick: number): void {
    this.steps.push({ kind: "read", from: this.length, value, isData, tick });
  }

  pins(levels: number, tick: number): void {
    this.steps.push({ kind: "pins", from: this.length, levels, tick });
  }

  /** The written bytes, with `DATA_FLAG`. A run of data is cut to `longestRun`, and the whole to about `most`. */
  written(most = this.length, longestRun = most): number[] {
    const words: number[] = [];
    for (const step of this.steps) {
      if (step.kind === "read" || step.kind === "pins") continue;
      const [flag, longest] = step.kind === "data" ? [DATA_FLAG, longestRun] : [0, most];
      const to = Math.min(step.to, step.from + longest);
      for (let at = step.from; at < to; at++) words.push(this.values[at] | flag);
      if (words.length >= most) break;
    }
    return words;
  }

  tickOf(index: number): number {
    return this.ticks[index];
  }

  /** When the first and the last word were latched. */
  span(): [number, number] | undefined {
    const isWord = ({ kind }: Step) => kind !== "pins";
    const [first, last] = [this.steps.find(isWord), this.steps.findLast(isWord)];
    if (!first || !last) return undefined;
    return [
      "tick" in first ? first.tick : this.ticks[first.from],
      "tick" in last ? last.tick : this.ticks[last.to - 1],
    ];
  }

  replay(sink: WordSink): void {
    for (const step of this.steps) {
      if (step.kind === "pins") sink.pins(step.levels, step.tick);
      else if (step.kind === "read") sink.read(step.value, step.isData, step.tick, step.tick);
      else if (step.kind === "commands") {
        for (let at = step.from; at < step.to; at++) sink.write(this.values[at], false, this.ticks[at], this.ticks[at]);
      } else {
        const [values, ticks] = [this.values.subarray(step.from, step.to), this.ticks.subarray(step.from, step.to)];
        writeRun(sink, { length: values.length, values, startTicks: ticks, ticks, longestPause: step.longestPause }, 0);
      }
    }
  }

  /** The same traffic with other words in the places of the written ones. */
  rewritten(words: readonly number[]): WordLog {
    const log = new WordLog();
    for (const step of this.steps) {
      if (step.kind === "pins") log.pins(step.levels, step.tick);
      if (step.kind === "pins" || step.kind === "read") continue;
      for (let at = step.from; at < Math.min(step.to, words.length); at++) {
        if (words[at] !== NO_WORD) log.write(words[at] & 0xff, words[at] >= DATA_FLAG, this.ticks[at], this.ticks[at]);
      }
    }
    return log;
  }

  /** Forgets all that came after the first `length` written bytes. */
  truncate(length: number): void {
    if (this.length < length) return;
    this.length = length;
    this.steps.length = this.steps.findLastIndex(({ from }) => from < length) + 1;
    const last = this.steps.at(-1);
    if (last && "to" in last) last.to = length;
  }

  private extend(kind: "commands" | "data", count: number, startTick: number, longestPause: number): void {
    const last = this.steps.at(-1);
    const from = this.length;
    this.length += count;
    if (last?.kind === kind) {
      last.to = this.length;
      last.longestPause = Math.max(last.longestPause, longestPause, startTick - this.ticks[from - 1]);
    } else this.steps.push({ kind, from, to: this.length, longestPause });
    if (this.length <= this.values.length) return;
    const { values, ticks } = this;
    this.values = new Uint8Array(2 * this.length);
    this.ticks = new Float64Array(2 * this.length);
    this.values.set(values);
    this.ticks.set(ticks);
  }
}
