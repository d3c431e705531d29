import { type ByteRun, type WordSink, writeRun } from "./word-sink.ts";

/** Set on a word that was sent as data. */
export const DATA_FLAG = 0x100;
const READ = 0x200;
const PINS = 0x400;

function isWrittenData(entry: number): boolean {
  return entry >= DATA_FLAG && entry < READ;
}

/** Records a bounded stretch of traffic, so that it can be tried on several controllers. */
export class WordLog implements WordSink {
  readonly awaitsReply = false;
  private readonly entries: number[] = [];
  private readonly ticks: number[] = [];
  /** For replaying: each run of written data, and the index of each other entry. */
  private steps: (ByteRun | number)[] | undefined;

  get length(): number {
    return this.entries.length;
  }

  write(value: number, isData: boolean, _startTick: number, tick: number): void {
    this.add(isData ? value | DATA_FLAG : value, tick);
  }

  read(value: number, isData: boolean, _startTick: number, tick: number): void {
    this.add(READ | (isData ? value | DATA_FLAG : value), tick);
  }

  pins(levels: number, tick: number): void {
    this.add(PINS | levels, tick);
  }

  /** The written bytes, with `DATA_FLAG`. */
  written(): number[] {
    return this.entries.filter((entry) => entry < READ);
  }

  /** When the first and the last word were latched. */
  span(): [number, number] | undefined {
    const isWord = (entry: number) => (entry & PINS) === 0;
    const first = this.entries.findIndex(isWord);
    return first < 0 ? undefined : [this.ticks[first], this.ticks[this.entries.findLastIndex(isWord)]];
  }

  replay(sink: WordSink): void {
    this.steps ??= this.withRuns();
    for (const step of this.steps) {
      if (typeof step !== "number") {
        writeRun(sink, step, 0);
        continue;
      }
      const [entry, tick] = [this.entries[step], this.ticks[step]];
      if (entry & PINS) sink.pins(entry & ~PINS, tick);
      else if (entry & READ) sink.read(entry & 0xff, (entry & DATA_FLAG) !== 0, tick, tick);
      else sink.write(entry, false, tick, tick);
    }
  }

  private withRuns(): (ByteRun | number)[] {
    const steps: (ByteRun | number)[] = [];
    for (let at = 0; at < this.length; ) {
      const run = isWrittenData(this.entries[at]) ? this.runFrom(at) : undefined;
      steps.push(run ?? at);
      at += run?.length ?? 1;
    }
    return steps;
  }

  private runFrom(from: number): ByteRun {
    const { entries, ticks } = this;
    let longestPause = 0;
    let end = from + 1;
    for (; end < entries.length && isWrittenData(entries[end]); end++) {
      longestPause = Math.max(longestPause, ticks[end] - ticks[end - 1]);
    }
    const runTicks = new Float64Array(ticks.slice(from, end));
    const values = new Uint8Array(entries.slice(from, end));
    return { length: end - from, values, startTicks: runTicks, ticks: runTicks, longestPause };
  }

  private add(entry: number, tick: number): void {
    this.entries.push(entry);
    this.ticks.push(tick);
    this.steps = undefined;
  }
}
