import type { EdgeBatch } from "../capture/capture.ts";
import { AWAKE, CLOCK, CS, DC, SERIAL } from "./roles.ts";

/** A clock that has stood still this long is between words, so odd bits before CS rises are a fault. */
const IDLE_PERIODS = 100;
/** An interrupt can pause a bit-banged clock anywhere, so a move of D/C outweighs many pauses. */
const VOTES = { pause: 1, rest: 4, dc: 16, enough: 32 };
/** After so many clocks, an idle start or the D/C bits of 9-bit words are evidence enough. */
const PATIENT_CLOCKS = 4096;

/**
 * Finds how many clocks at the start of a capture belong to a word that began before it.
 * The first rise of CS ends a word. Before that, moves of D/C and pauses in the clock vote for the boundary, and
 * failing those, the D/C bit of 9-bit words shows it. Only the earliest evidence counts, as a bit may slip later.
 */
export class WordBoundary {
  private answer: number | undefined;
  private readonly votes: number[];
  private readonly ones: number[];
  private levels: number | undefined;
  private startTick = 0;
  /** How long the capture ran before the first clock, in clock periods. */
  private lead = 0;
  private clocks = 0;
  private lastOne = 0;
  private lastRise = 0;
  private lastPeriod = 0;

  constructor(
    private readonly wordBits: number,
    private readonly tiedHigh: number,
  ) {
    this.votes = new Array<number>(wordBits).fill(0);
    this.ones = new Array<number>(wordBits).fill(0);
  }

  /** More rows would not change the answer. */
  get isSettled(): boolean {
    return this.answer !== undefined;
  }

  get leadingBits(): number {
    return this.answer ?? this.votedPhase() ?? this.dataFlagPhase() ?? 0;
  }

  feed({ length, ticks, levels }: EdgeBatch): this {
    for (let row = 0; row < length && this.answer === undefined; row++) {
      if (this.levels === undefined) this.startTick = ticks[row];
      if (this.levels === undefined && levels[row] & CS) this.answer = 0;
      else this.step(levels[row], levels[row] ^ (this.levels ?? levels[row]), ticks[row]);
      this.levels = levels[row];
    }
    return this;
  }

  private step(now: number, changed: number, tick: number): void {
    const { clocks, wordBits } = this;
    if (((now | this.tiedHigh) & AWAKE) !== AWAKE) {
      this.answer = clocks < wordBits ? 0 : this.leadingBits;
      return;
    }
    if (changed & DC && clocks > 0) this.vote(VOTES.dc);
    if (changed & now & CLOCK) this.rise(now, tick);
    if (changed & now & CS) {
      const ended = this.lead > IDLE_PERIODS ? 0 : this.clocks % wordBits;
      this.answer = this.clocks < wordBits ? this.clocks : (this.votedPhase() ?? this.paddedPhase(ended) ?? ended);
    }
  }

  private rise(now: number, tick: number): void {
    const period = tick - this.lastRise;
    if (this.clocks > 1 && period > 1.5 * this.lastPeriod)
      this.vote(period > 8 * this.lastPeriod ? VOTES.rest : VOTES.pause);
    if (this.clocks === 1) this.lead = (this.lastRise - this.startTick) / period;
    if (now & SERIAL) {
      this.ones[this.clocks % this.wordBits]++;
      this.lastOne = this.clocks;
    }
    this.lastPeriod = period;
    this.lastRise = tick;
    if (++this.clocks % PATIENT_CLOCKS > 0) return;
    if (this.lead > IDLE_PERIODS || this.dataFlagPhase() !== undefined) this.answer ??= this.leadingBits;
  }

  private vote(weight: number): void {
    const phase = this.clocks % this.wordBits;
    this.votes[phase] += weight;
    if (this.votes[phase] >= VOTES.enough && this.votedPhase() === phase) this.answer = phase;
  }

  /** The phase with a clear majority. */
  private votedPhase(): number | undefined {
    const most = Math.max(...this.votes);
    const total = this.votes.reduce((sum, count) => sum + count, 0);
    return most >= VOTES.rest && most > total / 2 ? this.votes.indexOf(most) : undefined;
  }

  /** 8-bit hardware fills up the last byte of 9-bit words with zeros, so CS rises after no whole word. */
  private paddedPhase(ended: number): number | undefined {
    const phase = this.dataFlagPhase(8);
    if (phase === undefined || this.ones[ended] > 0.8 * this.ones[phase]) return undefined;
    return (this.clocks - phase) % this.wordBits < this.clocks - this.lastOne ? phase : undefined;
  }

  /** Nearly all words are pixels, so the first bit of a 9-bit word is the one that is nearly always set. */
  private dataFlagPhase(fewestWords = 64): number | undefined {
    const words = this.clocks / this.wordBits;
    if (this.wordBits !== 9 || words < fewestWords || this.lead > IDLE_PERIODS) return undefined;
    const [most, next] = this.ones.toSorted((a, b) => b - a);
    return most > 0.9 * words && next < most - 0.05 * words ? this.ones.indexOf(most) : undefined;
  }
}
