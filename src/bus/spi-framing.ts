import { WordMark } from "../kernels/shared/word-mark.ts";
import { Occurrences } from "./occurrences.ts";

/** A stretch of CS low whose clocks are not whole words. Times are ticks. */
export interface OddFrame {
  /** CS rose. */
  tick: number;
  clocks: number;
  /** The clock's level as CS fell, and as it rose. */
  startsLow: boolean;
  endsHigh: boolean;
  /** The phases after the first rise, and before the last. */
  firstHigh: number;
  lastLow: number;
  /** From the last clock before CS fell to the first one after. */
  gapBefore: number;
  /** How long CS had been high. */
  deselectedFor: number;
  period: number;
}

export interface Cut extends OddFrame {
  /** The clocks that went on without a break after CS rose. */
  clocksAfter: number;
}

/** The chip's count of bits is ahead of the host's by `bits`, from some time before `tick` on. */
export interface Slip {
  tick: number;
  bits: number;
  /** How many marks showed it, and whether the clock rested at one. D/C alone may only be moving early. */
  marks: number;
  hasRest: boolean;
}

const MOST_CUTS = 1000;
/** One or two clocks and no word come as pins are being set up. */
const STRAY_CLOCKS = 2;
const SURE_MARKS = 3;
/** No transmit FIFO holds more bytes. */
const DEEPEST_FIFO = 64;

/** What went wrong in the framing, for the rules to explain. */
export class SpiFraming {
  /** CS rose inside a word. */
  readonly cutWords = new Occurrences();
  /** The first of those. */
  readonly cuts: Cut[] = [];
  /** Zero bits that fill up the last byte, where 8-bit hardware sends 9-bit words. */
  readonly paddedWords = new Occurrences();
  readonly strayClocks = new Occurrences();
  /** CS rose between two words, and the clock went on at its pace. Another device may have had its turn at once. */
  readonly overruns = new Occurrences();
  firstOverrun = 0;
  /** Of the clock that went on after CS rose. */
  runOnPeriod = 0;
  /** Pulses far shorter than the clock's own, with which the words did not add up. */
  glitches = new Occurrences();
  firstGlitch = { width: 0, period: 0 };
  /** The first one that no rise of CS mended. */
  slip: Slip | undefined;
  readonly dcInsideWord = new Occurrences();
  firstDcInsideWord = { bits: 0, rose: false };
  /** MOSI moved three times or more between two clocks: clock pulses may have slipped between the samples. */
  readonly restlessData = new Occurrences();
  /** MOSI moved just after the sampling edge. */
  readonly dataAtSamplingEdge = new Occurrences();
  /** MOSI moved in the very sample of that edge, so the capture does not show which came first. */
  readonly dataWithSamplingEdge = new Occurrences();
  /** Inside words. */
  dataChanges = 0;
  clockIdlesHigh = false;
  clocksWhileDeselected = 0;
  /** D/C changed from one clock to the next while CS stayed high, as for a second display. By `tick` that was clear. */
  dcForOthers = { moves: 0, tick: 0 };
  /** Stretches of CS low with a clock in them. */
  frames = 0;
  words = 0;
  /** Bits of a word that the end of the capture cut off. */
  unfinishedBits = 0;
  private suspects = { times: new Occurrences(), extraClocks: 0, width: 0, period: 0 };
  private neededPulses = 0;
  private slipping: Slip | undefined;
  /** The last rise of CS, if it came inside a word. */
  private lastCut: Cut | undefined;

  constructor(
    readonly wordBits: number,
    readonly hasDc: boolean,
  ) {}

  oddFrame(frame: OddFrame): void {
    this.lastCut = { ...frame, clocksAfter: 0 };
    if (frame.clocks <= STRAY_CLOCKS) this.strayClocks.add(frame.tick);
    else this.addCut(this.lastCut);
  }

  /** Some clocks came after CS rose at `tick`, the first `lead` after the last one before. */
  ranOn(clocks: number, lead: number, period: number, tick: number): void {
    const cut = this.lastCut?.tick === tick ? this.lastCut : undefined;
    if (cut && lead <= 3 * period) {
      cut.clocksAfter = clocks;
      this.runOnPeriod ||= period;
      if (cut.clocks <= STRAY_CLOCKS && (cut.clocks + clocks) % this.wordBits === 0) this.addCut(cut);
    } else if (!cut && lead <= 1.5 * period && clocks % this.wordBits === 0 && clocks <= 9 * DEEPEST_FIFO) {
      this.firstOverrun ||= clocks;
      this.runOnPeriod ||= period;
      this.overruns.add(tick);
    }
  }

  glitch(extraClocks: number, width: number, period: number, tick: number): void {
    const { suspects } = this;
    if (suspects.times.count === 0) Object.assign(suspects, { width, period });
    suspects.times.add(tick);
    suspects.extraClocks += extraClocks;
  }

  /** The host showed the end of a word when the chip had `bits` of one. Returns whether the next mark is wanted too. */
  mark(kind: WordMark, bits: number, tick: number): boolean {
    if (kind !== WordMark.rest) this.settleGlitches(bits);
    const { slipping } = this;
    if (kind === WordMark.deselect) this.slipping = undefined;
    else if (slipping?.bits === bits) {
      slipping.marks++;
      slipping.hasRest ||= kind === WordMark.rest;
    } else {
      // A count that is right again at the next mark had not slipped.
      if (bits > 0) this.settleSlip();
      this.slipping = bits > 0 ? { tick, bits, marks: 1, hasRest: kind === WordMark.rest } : undefined;
    }
    if (kind === WordMark.end) this.settleSlip();
    return this.slipping !== undefined || this.suspects.times.count > 0;
  }

  /** Once all is decoded. `usualPhase` is the shorter of the clock's usual high and low times. */
  weighGlitches(usualPhase: number): void {
    if (this.neededPulses > this.glitches.count || 3 * this.firstGlitch.width > usualPhase)
      this.glitches = new Occurrences();
  }

  private addCut(cut: Cut): void {
    this.cutWords.add(cut.tick);
    if (this.cuts.length < MOST_CUTS) this.cuts.push(cut);
  }

  private settleSlip(): void {
    if (this.slipping && this.slipping.marks >= SURE_MARKS) this.slip ??= this.slipping;
  }

  /** Short pulses that the words need are an uneven clock, as from a program that is often interrupted. */
  private settleGlitches(bits: number): void {
    const { times, extraClocks, width, period } = this.suspects;
    if (times.count === 0) return;
    this.suspects = { times: new Occurrences(), extraClocks: 0, width: 0, period: 0 };
    const hadSlipped = (this.slipping?.marks ?? 0) >= SURE_MARKS;
    if (bits === 0 && !hadSlipped && extraClocks % this.wordBits !== 0) {
      this.neededPulses += times.count;
      return;
    }
    if (this.glitches.count === 0) this.firstGlitch = { width, period };
    for (const tick of times.ticks) this.glitches.add(tick);
    this.glitches.count += times.count - times.ticks.length;
  }
}
