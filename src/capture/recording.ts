/** What a format's reader makes of a file. `Waveform` turns one or more of these into a capture. */

import type { AnalyzerHint, Census, Channel, DecodedCapture, EdgeBatch, Line, Sampling } from "./capture.ts";

export const PICOSECOND = 1e-12;
export const NANOSECOND = 1e-9;

/** The step given to a file that has no usable time base: slow enough that nothing in it looks like a spike. */
export const NOMINAL_STEP_SECONDS = 1e-6;

/** Analog edges fall between samples, so their ticks are this much finer than the sample period. */
export const TICKS_PER_ANALOG_SAMPLE = 1000;

export type Lines = readonly (Line | undefined)[];

/** Consecutive samples of one analog channel. The arrays are reused. */
export interface SampleBlock {
  length: number;
  ticks: Float64Array;
  volts: Float64Array;
  progress: number;
}

export interface AnalogChannels {
  /** Reads distinct channels in one pass, a block for each at a time. Channels stored apart are recordings apart. */
  samples(channels: number[]): AsyncIterable<SampleBlock[]>;
  /** Left out where samples are not evenly spaced. */
  periodTicks?: number;
  /** Each value holds until the next, as in a simulator: there is nothing to interpolate. */
  stepwise?: boolean;
}

/** Channels that share one time base. */
export interface Recording {
  format: string;
  formatName: string;
  channels: Channel[];
  tickSeconds: number;
  originS: number;
  /** For times of day: whole seconds since 1970, to which `originS` adds the fraction. */
  epochS?: number;
  sampling: Sampling;
  /** The file holds a piece of a capture, such as one channel, and its siblings hold the rest. */
  isPart?: boolean;
  /** With channel indexes counted over all the recordings of the file. */
  hints?: AnalyzerHint[];
  /** Reads digital and vector lines. */
  edges?(lines: Lines): AsyncIterable<EdgeBatch>;
  analog?: AnalogChannels;
  /** For formats with too many channels to count through `edges`. Analog channels count changes of value. */
  countChanges?(maxChanges: number): Promise<Census>;
}

export type DecodedRecording = Omit<DecodedCapture, "name" | "notes" | "truncated" | "close">;

/** What readers have to tell the user, gathered while opening and reading. */
export class Remarks {
  readonly notes: string[] = [];
  truncated: string | undefined;

  note(sentence: string): void {
    if (!this.notes.includes(sentence)) this.notes.push(sentence);
  }
}

export interface ReaderContext {
  remarks: Remarks;
  sampleRateHz?: number;
}

export function plainChannel(name: string, kind: Channel["kind"]): Channel {
  return { name, aliases: [], kind, width: 1 };
}
