/** Whether a line is the panel's RES, which its waveform alone can only suggest. */
import { RES } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import type { ByteRun, WordSink } from "../../bus/word-sink.ts";
import type { Line, WaveformCapture } from "../../capture/capture.ts";
import { decodeUntil } from "./trial.ts";
import type { Wiring } from "./wiring.ts";

/** Words that a line is watched for: some frames of a small display. */
const WATCHED_WORDS = 1 << 15;
const SET_UP_WORDS = 64;
/** A frame's addressing has at most five different command bytes, and a set-up has more. */
const SET_UP_COMMANDS = 6;
/** A pull-up makes one dip as the host's pin becomes an output, and some drivers pulse twice. */
const MOST_PULSES = 4;
/** No driver makes a shorter pulse on purpose. */
const SHORTEST_PULSE_S = 1e-6;

/** What follows each group of pulses on a line. */
class ResetWatch implements WordSink {
  readonly awaitsReply = false;
  readonly starts: { pulses: number; longest: number; words: number[] }[] = [{ pulses: 0, longest: 0, words: [] }];
  words = 0;
  wordsWhileLow = 0;
  lastTick = 0;
  private isLow: boolean | undefined;
  private fellAt: number | undefined;

  pins(levels: number, tick: number): void {
    const isLow = (levels & RES) === 0;
    if (isLow && this.isLow === false) {
      this.fellAt = tick;
      if (this.latest.words.length > 0) this.starts.push({ pulses: 0, longest: 0, words: [] });
    } else if (!isLow && this.isLow && this.fellAt !== undefined) {
      this.latest.pulses++;
      this.latest.longest = Math.max(this.latest.longest, tick - this.fellAt);
    }
    this.isLow = isLow;
  }

  write(value: number, isData: boolean, _startTick: number, tick: number): void {
    if (this.latest.words.length < SET_UP_WORDS) this.latest.words.push(isData ? value | DATA_FLAG : value);
    this.count(1, tick);
  }

  writeRun({ length, values, ticks }: ByteRun, from: number): void {
    const { words } = this.latest;
    for (let at = from; at < length && words.length < SET_UP_WORDS; at++) words.push(values[at] | DATA_FLAG);
    this.count(length - from, ticks[length - 1]);
  }

  read(): void {}

  private get latest() {
    return this.starts[this.starts.length - 1];
  }

  private count(words: number, tick: number): void {
    this.words += words;
    if (this.isLow) this.wordsWhileLow += words;
    this.lastTick = tick;
  }
}

async function watch(capture: WaveformCapture, wiring: Wiring, res: Line, words: number) {
  const seen = new ResetWatch();
  const withReset = { bus: wiring.bus, lines: { ...wiring.lines, res } };
  const { hasEnded } = await decodeUntil(capture, withReset, seen, () => seen.words >= words);
  return { seen, hasEnded };
}

/** Each pulse is followed by a set-up, and nothing is sent during one. A blip is too short, and a button comes at any time. */
function actsAsReset({ starts, wordsWhileLow }: ResetWatch, shortestTicks: number): boolean {
  const isSetUp = (words: number[]) => new Set(words.filter((word) => word < DATA_FLAG)).size >= SET_UP_COMMANDS;
  return (
    wordsWhileLow === 0 &&
    starts.every(({ pulses, longest, words }, at) => {
      const isPulsed = pulses > 0 && pulses <= MOST_PULSES && longest >= shortestTicks;
      return (at > 0 && words.length === 0) || (isPulsed && isSetUp(words) && words[0] === starts[0].words[0]);
    })
  );
}

export interface GuessedReset {
  line: Line;
  /** Where the capture goes on beyond what was watched: the last moment up to which the line acted as RES. */
  untilTick?: number;
}

/** The one unnamed line among `candidates` that acts as RES. */
export async function guessReset(
  capture: WaveformCapture,
  wiring: Wiring,
  candidates: readonly Line[],
): Promise<GuessedReset | undefined> {
  const shortest = capture.sampling.kind === "untimed" ? 0 : SHORTEST_PULSE_S / capture.tickSeconds;
  const acting: GuessedReset[] = [];
  for (const line of candidates.slice(0, 3)) {
    const { seen, hasEnded } = await watch(capture, wiring, line, WATCHED_WORDS);
    if (actsAsReset(seen, shortest)) acting.push({ line, untilTick: hasEnded ? undefined : seen.lastTick });
  }
  return acting.length === 1 ? acting[0] : undefined;
}

/** In a simulation, a plain `rst` that is low while the bus runs is the design's own reset and not the panel's. */
export async function isSystemReset(capture: WaveformCapture, wiring: Wiring): Promise<boolean> {
  const { res } = wiring.lines;
  if (!res || capture.sampling.kind !== "exact") return false;
  if (!/(^|\.)(sys_?|i_)?(rst|reset)(_i)?$/i.test(capture.channels[res.channel].name)) return false;
  const { seen } = await watch(capture, wiring, res, SET_UP_WORDS);
  return seen.wordsWhileLow > seen.words / 2;
}
