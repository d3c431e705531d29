/** What every reader gives the rest of the program, whatever the file's format. */

export interface Channel {
  /** Unique in the capture: the file's own name, without a range, and with its scope only where names repeat. */
  name: string;
  /** Other names that select this channel: scoped paths, and VCD variables that share its identifier. */
  aliases: string[];
  /** `decoded` is a column of an analyzer's export: bytes, and no edges. */
  kind: "digital" | "vector" | "analog" | "decoded";
  /** Bits; 1 unless a vector. */
  width: number;
  /** A vector's declared range, by name or alias: the numbers of its most and least significant bit. */
  ranges?: Map<string, BitRange>;
}

export type BitRange = [left: number, right: number];

/** An analog line turns high above `highV` and low below `lowV`. */
export interface Thresholds {
  lowV: number;
  highV: number;
}

/** One wire to read. `bit` 0 is a vector's least significant bit. */
export interface Line {
  channel: number;
  bit: number;
  /** Analog only. Without them, 20 % and 80 % of the channel's own swing apply. */
  thresholds?: Thresholds;
  /** Analog only, where it has been measured: the two levels at which the line spends its time. */
  swing?: { lowV: number; highV: number };
}

/** The `format` of a bus log. Its times are nominal: only the waits in it are real, and they are the least that passed. */
export const BUS_LOG = "bus-log";

export const MAX_LINES = 30;

/**
 * One row per moment at which a requested line changed, in strictly rising time.
 * The first row of a read holds the starting levels. The last marks the capture's end and may change nothing.
 * The arrays are reused: they are valid until the next batch is asked for, and the consumer does not write to them.
 */
export interface EdgeBatch {
  length: number;
  /** Whole ticks since `originS`, below 2^53. */
  ticks: Float64Array;
  /** Bit n is the level of the n-th requested line. `z` reads as 1; `x` keeps the last level, or 1 at the start. */
  levels: Int32Array;
  /** Bit n is set while that line is `z`, or `x`. The two come together, and only where a row of the batch has such a bit. */
  floating?: Int32Array;
  unknown?: Int32Array;
  /** The share of the file read so far, 0 to 1. */
  progress: number;
}

export type Sampling =
  /** A simulator wrote the file; or, if `isUnsigned`, so it seems unless the edges show a sample grid. */
  | { kind: "exact"; isUnsigned?: boolean }
  /** The file states its rate, or holds a row per sample. With several rates, the slowest among digital channels, if any. */
  | { kind: "stated"; rateHz: number }
  /** An analyzer's change list: the rate has to be inferred from the edges. */
  | { kind: "unstated" }
  /** The edges are in order but their times cannot be trusted. The reason is whole sentences. */
  | { kind: "untimed"; reason: string };

export interface Extreme {
  value: number;
  tick: number;
}

/** Transitions between an analog line's two thresholds, found by interpolation. Values are in ticks. */
export interface Slopes {
  count: number;
  fastest?: Extreme;
  slowest?: Extreme;
  /** [duration, count], with durations kept to three significant digits. */
  durations: [number, number][];
}

/** A line's mean level in windows of equal length from tick 0, NaN before its first sample. The last entry lasts. */
export interface Course {
  windowTicks: number;
  volts: number[];
}

/** What an analog line did over a whole read. Values are in volts unless named otherwise. */
export interface AnalogSummary {
  samplePeriodTicks: number;
  thresholds: Thresholds;
  rises: Slopes;
  falls: Slopes;
  lowest: Extreme;
  highest: Extreme;
  /** The lowest and highest settled level while high: averaged against noise, and without the ramps on and off. */
  settledHigh?: { lowest: Extreme; highest: Extreme };
  course: Course;
  /** Pulses that crossed the middle of the band and turned back without reaching the far threshold. */
  runts: { count: number; firstTick?: number };
}

export interface EdgeStream extends AsyncIterable<EdgeBatch> {
  /** By position in the request; filled for analog lines once the stream has ended. */
  readonly analog: (AnalogSummary | undefined)[];
}

export interface ChannelActivity {
  /** Changes between 0 and 1; for a vector, changes of value; for analog, crossings of its own swing. */
  edges: number;
  /** Analog only: the typical low and high levels, which noise and overshoot do not move. */
  swing?: { lowV: number; highV: number };
}

export interface Census {
  /** By channel index. */
  channels: ChannelActivity[];
  endTick: number;
}

/** An analyzer set up in the session file. Keys are `scl sda sck mosi miso cs`; values are channel indexes. */
export interface AnalyzerHint {
  bus: "i2c" | "spi";
  lines: Record<string, number>;
}

interface CaptureFile {
  /** As the user named it. */
  name: string;
  /** A stable id, such as `vcd` or `saleae-csv`. */
  format: string;
  /** For people, such as "Saleae Logic 2 CSV". */
  formatName: string;
  channels: Channel[];
  tickSeconds: number;
  /** Where tick 0 lies on the file's own time axis. */
  originS: number;
  /** What the reader assumed or left out, as sentences. Reading may add to it; none appears twice. */
  notes: string[];
  /** Set, at the latest by the end of a read, when the file stops in mid-record but what came before is usable. */
  truncated?: string;
  /** Ends the reads that were left unfinished, and releases files and temporary copies. */
  close(): Promise<void>;
}

export interface WaveformCapture extends CaptureFile {
  kind: "waveform";
  sampling: Sampling;
  hints: AnalyzerHint[];
  /** Reads from the start, any number of times; stopping early is cheap. An empty slot reads as 0. */
  read(lines: readonly (Line | undefined)[]): EdgeStream;
  /** Counts edges on every channel, stopping soon after `maxChanges` in all. */
  census(maxChanges?: number): Promise<Census>;
}

export type DecodedEvent =
  /** One SPI word; `values` is by channel index. */
  | { type: "word"; tick: number; values: (number | undefined)[] }
  | { type: "start" | "stop"; tick: number }
  /** `value` has seven bits. */
  | { type: "address"; tick: number; value: number; read: boolean; ack: boolean }
  | { type: "data"; tick: number; value: number; ack: boolean }
  /** Evenly spaced bytes of a bus log; `tick` is that of the last. I2C bytes are acknowledged. */
  | { type: "command-bytes" | "data-bytes" | "i2c-bytes"; tick: number; byteTicks: number; values: Uint8Array }
  | { type: "res"; tick: number; isHigh: boolean }
  /** Nothing happens until `tick`. */
  | { type: "wait"; tick: number };

/** An analyzer's export or a bus log: bytes, and no waveform. */
export interface DecodedCapture extends CaptureFile {
  kind: "decoded";
  /** `any`: commands and data as such, with no word of how they travelled. */
  bus: "i2c" | "spi" | "any";
  /** Reads from the start, any number of times. Every I2C transfer has its start and address, stated or not. */
  read(): AsyncIterable<DecodedEvent[]>;
}

export type Capture = WaveformCapture | DecodedCapture;
