/** Data bytes that followed each other. The arrays are reused. */
export interface ByteRun {
  length: number;
  values: Uint8Array;
  startTicks: Float64Array;
  ticks: Float64Array;
  /** From one byte's latch to the next one's start. */
  longestPause: number;
}

/** A chip's answer. Without `bytes` it is a stream of pixels; with neither field, only CS can end it on SPI. */
export interface Reply {
  bytes?: number;
  /** On SPI, between the opcode and the answer. */
  dummyClocks?: number;
}

/** Where a decoder delivers what the controller sees. A word runs from its first edge to the edge that latches it. */
export interface WordSink {
  write(value: number, isData: boolean, startTick: number, tick: number): void;
  /** A quicker way to take data than a `write` for each byte, starting at `from`. */
  writeRun?(run: ByteRun, from: number): void;
  /** `isData` is D/C on a parallel bus, and false on SPI. */
  read(value: number, isData: boolean, startTick: number, tick: number): void;
  /** RES and the rails, as role bits: once for the starting levels, and at each change. */
  pins(levels: number, tick: number): void;
  /** Set when the last command makes the chip answer. */
  readonly awaitsReply: Reply | false;
}

export function writeEach(sink: WordSink, { length, values, startTicks, ticks }: ByteRun, from: number): void {
  for (let at = from; at < length; at++) sink.write(values[at], true, startTicks[at], ticks[at]);
}

export function writeRun(sink: WordSink, run: ByteRun, from: number): void {
  if (sink.writeRun) sink.writeRun(run, from);
  else writeEach(sink, run, from);
}

/** Sends the same words to two sinks. */
export function both(first: WordSink, second: WordSink): WordSink {
  return {
    write(value, isData, startTick, tick) {
      first.write(value, isData, startTick, tick);
      second.write(value, isData, startTick, tick);
    },
    writeRun(run, from) {
      writeRun(first, run, from);
      writeRun(second, run, from);
    },
    read(value, isData, startTick, tick) {
      first.read(value, isData, startTick, tick);
      second.read(value, isData, startTick, tick);
    },
    pins(levels, tick) {
      first.pins(levels, tick);
      second.pins(levels, tick);
    },
    get awaitsReply() {
      return first.awaitsReply;
    },
  };
}

/** For a pass that wants only the framing. */
export const NO_SINK: WordSink = { write() {}, writeRun() {}, read() {}, pins() {}, awaitsReply: false };
