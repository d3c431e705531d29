import type { EdgeBatch } from "../capture/capture.ts";
import { BusDecoder, type DecoderSettings, Occurrences, type WordSink } from "./decoder.ts";
import { NEVER } from "./never.ts";
import { AWAKE, CLOCK, CS, DC, POWER_PINS, SERIAL } from "./roles.ts";
import type { Tally } from "./tally.ts";

/** What went wrong in the framing, for the rules to explain. */
export class SpiFraming {
  /** CS rose inside a word. */
  readonly cutWords = new Occurrences();
  firstCut = { bits: 0, clocksAfter: 0 };
  /** Zero bits that fill up the last byte, where 8-bit hardware sends 9-bit words. */
  readonly paddedWords = new Occurrences();
  /** One or two clocks and no word, as when pins are being set up. */
  readonly strayClocks = new Occurrences();
  readonly dcInsideWord = new Occurrences();
  firstDcInsideWord = { bits: 0, rose: false };
  /** MOSI moved three times or more between two clocks: clock pulses may have slipped between the samples. */
  readonly restlessData = new Occurrences();
  /** MOSI moved just after the sampling edge. */
  readonly dataAtSamplingEdge = new Occurrences();
  /** MOSI moved in the very sample of that edge, so the capture does not show which came first. */
  readonly dataWithSamplingEdge = new Occurrences();
  dataChanges = 0;
  clockIdlesHigh = false;
  clocksWhileDeselected = 0;
  words = 0;
  /** Bits of a word that the end of the capture cut off. */
  unfinishedBits = 0;
}

/** 3-wire and 4-wire SPI in modes 0 and 3: MSB first, sampled as the clock rises. */
export class SpiDecoder extends BusDecoder {
  readonly framing = new SpiFraming();
  private readonly wordBits: number;
  private readonly clockLow = this.measurements.tallies.clockLow;
  private readonly clockHigh = this.measurements.tallies.clockHigh;
  private readonly dataSetup = this.measurements.tallies.dataSetup;
  private readonly dataHold = this.measurements.tallies.dataHold;
  private readonly dataValid = this.measurements.tallies.dataValid;
  private bits = 0;
  private shift = 0;
  private wordStart = NEVER;
  private frameWords = 0;
  private replying = false;
  private countingClocksAfterCut = false;
  private dataMoves = 0;
  private lastRise = NEVER;
  private lastFall = NEVER;
  private selectedAt = NEVER;
  /** When MOSI last moved, and whether a clock has sampled it since. */
  private dataMovedAt = NEVER;
  private dataSampledAt = NEVER;
  private dcMovedAt = NEVER;
  private dcSampledAt = NEVER;

  /** `leadingBits` are clocks at the start that belong to a word whose beginning was not captured. */
  constructor(
    settings: DecoderSettings,
    protected override readonly sink: WordSink,
    private leadingBits = 0,
  ) {
    super(settings, sink);
    this.wordBits = settings.bus === "spi3" ? 9 : 8;
  }

  override finish(): void {
    this.framing.unfinishedBits = this.bits;
  }

  protected decode({ length, ticks, levels }: EdgeBatch): void {
    for (let row = this.shiftBits(ticks, levels, 0, length); row < length; ) {
      const now = levels[row] | this.tiedHigh;
      this.step(this.levels, now, ticks[row]);
      this.levels = now;
      row = this.shiftBits(ticks, levels, row + 1, length);
    }
  }

  /**
   * Takes the rows inside a word, which are nearly all, and returns the first that needs `step`.
   * With no rare branch and no call to the sink in it, V8 compiles this loop once and early.
   */
  private shiftBits(ticks: Float64Array, levels: Int32Array, from: number, length: number): number {
    const { tiedHigh } = this;
    let before = this.levels;
    if ((before & (CS | AWAKE)) !== AWAKE || this.replying || this.leadingBits > 0 || this.selectedAt !== NEVER)
      return from;
    const lastBit = this.wordBits - 1;
    let row = from;
    for (; row < length; row++) {
      const now = levels[row] | tiedHigh;
      const changed = now ^ before;
      if (changed & now & CLOCK) {
        if (changed !== CLOCK || this.bits === lastBit) break;
        this.measureRise(ticks[row], this.dataSetup);
        this.takeBit(now, ticks[row]);
      } else {
        if (changed & ~(CLOCK | SERIAL)) break;
        if (changed & CLOCK) this.fall(ticks[row]);
        if (changed & SERIAL) this.dataMoved(ticks[row], this.dataHold);
      }
      before = now;
    }
    this.levels = before;
    return row;
  }

  /** Any row, with the edges that share it taken in the order most likely to be true. */
  private step(before: number, now: number, tick: number): void {
    const changed = now ^ before;
    if (changed & POWER_PINS) {
      this.sink.pins(now & POWER_PINS, tick);
      if (changed & AWAKE) this.endFrame();
    }
    if (changed & before & CS) this.select(before, tick);
    const selected = (before & now & CS) === 0;
    // An analyzer that sees data move with the clock's rise has most likely missed the set-up time; a simulator has not.
    const dataFirst = this.settings.sampleTicks > 0;
    const dcFirst = this.bits < this.wordBits - 1;
    if (selected && dataFirst && changed & SERIAL && changed & now & CLOCK) this.framing.dataWithSamplingEdge.add(tick);
    if (changed & SERIAL && dataFirst) this.anyDataMoved(tick);
    if (changed & DC && dcFirst) this.dcMoved(now, tick);
    if (changed & CLOCK) {
      const sampled = ((dataFirst ? now : before) & SERIAL) | (before & DC) | (now & AWAKE);
      if (!selected) this.clockWhileDeselected(now);
      else if (now & CLOCK) this.rise(sampled, tick);
      else this.anyFall(tick);
    }
    if (changed & SERIAL && !dataFirst) this.anyDataMoved(tick);
    if (changed & DC && !dcFirst) this.dcMoved(now, tick);
    if (changed & now & CS) this.deselect(tick);
  }

  private rise(levels: number, tick: number): void {
    const { tallies } = this.measurements;
    if (this.leadingBits > 0) {
      this.leadingBits--;
      return;
    }
    if ((levels & AWAKE) === AWAKE) {
      this.measureRise(tick, this.replying ? tallies.readSetup : this.dataSetup);
      if (this.selectedAt !== NEVER) tallies.selectSetup.record(tick - this.selectedAt, tick);
    }
    this.selectedAt = NEVER;
    this.takeBit(levels, tick);
    if (this.bits === (this.replying ? 8 : this.wordBits)) this.endWord(levels, tick);
  }

  private measureRise(tick: number, setup: Tally): void {
    if (this.lastFall !== NEVER) this.clockLow.record(tick - this.lastFall, tick);
    if (this.dataSampledAt === NEVER && this.dataMovedAt !== NEVER) setup.record(tick - this.dataMovedAt, tick);
    if (this.dataMoves > 2 && this.bits > 0) this.framing.restlessData.add(tick);
    this.lastRise = this.dataSampledAt = tick;
  }

  private takeBit(levels: number, tick: number): void {
    if (this.bits++ === 0) this.wordStart = tick;
    this.shift = (this.shift << 1) | Math.sign(levels & SERIAL);
    this.dataMoves = 0;
  }

  private anyFall(tick: number): void {
    if (this.replying && this.bits === 0 && this.lastFall !== NEVER) {
      this.measurements.tallies.readPeriod.record(tick - this.lastFall, tick);
    }
    this.fall(tick);
  }

  private fall(tick: number): void {
    if (this.lastRise !== NEVER) {
      const high = tick - this.lastRise;
      this.clockHigh.record(high, tick);
      if (this.dataMoves > 0 && (this.dataMovedAt - this.lastRise) * 3 < high && this.bits > 0) {
        this.framing.dataAtSamplingEdge.add(this.dataMovedAt);
      }
      if (this.lastFall !== NEVER) this.measurements.period(tick - this.lastFall, tick);
    }
    this.lastFall = tick;
  }

  private endWord(levels: number, tick: number): void {
    const isData = this.wordBits === 9 ? (this.shift & 0x100) !== 0 : (levels & DC) !== 0;
    const value = this.shift & 0xff;
    if (this.dcSampledAt === NEVER && this.dcMovedAt !== NEVER && this.lastRise === tick) {
      this.measurements.tallies.dcSetup.record(tick - this.dcMovedAt, tick);
    }
    this.dcSampledAt = this.lastRise;
    this.bits = this.shift = 0;
    this.frameWords++;
    this.framing.words++;
    if (this.replying) {
      this.sink.read(value, isData, this.wordStart, tick);
    } else {
      this.sink.write(value, isData, this.wordStart, tick);
      // Only CS can end a reply, so without that channel the bytes stay writes.
      this.replying = !isData && this.sink.awaitsReply && (this.settings.probed & CS) !== 0;
    }
  }

  private anyDataMoved(tick: number): void {
    const { tallies } = this.measurements;
    if (this.replying && this.dataSampledAt !== NEVER && this.lastFall > this.lastRise) {
      tallies.readAccess.record(tick - this.lastFall, tick);
    }
    // The last bit of a read command is still the host's.
    this.dataMoved(tick, this.replying && this.dataSampledAt !== this.dcSampledAt ? tallies.readHold : this.dataHold);
  }

  private dataMoved(tick: number, hold: Tally): void {
    if (this.dataSampledAt !== NEVER) {
      hold.record(tick - this.dataSampledAt, tick);
      if (this.dataMovedAt !== NEVER) this.dataValid.record(tick - this.dataMovedAt, tick);
      this.framing.dataChanges++;
    }
    this.dataMovedAt = tick;
    this.dataSampledAt = NEVER;
    this.dataMoves++;
  }

  private dcMoved(levels: number, tick: number): void {
    if (this.dcSampledAt !== NEVER) this.measurements.tallies.dcHold.record(tick - this.dcSampledAt, tick);
    if (this.bits > 0 && this.lastRise !== NEVER) {
      if (this.framing.dcInsideWord.count === 0) {
        this.framing.firstDcInsideWord = { bits: this.bits, rose: (levels & DC) !== 0 };
      }
      this.framing.dcInsideWord.add(tick);
    }
    this.dcMovedAt = tick;
    this.dcSampledAt = NEVER;
  }

  private select(levels: number, tick: number): void {
    this.selectedAt = tick;
    this.countingClocksAfterCut = false;
    this.framing.clockIdlesHigh = (levels & CLOCK) !== 0;
  }

  private deselect(tick: number): void {
    if (this.lastRise !== NEVER) {
      if (this.frameWords > 0) this.measurements.tallies.selectHold.record(tick - this.lastRise, tick);
      if (this.bits > 0) this.notePartialWord(tick);
    }
    this.endFrame();
  }

  private notePartialWord(tick: number): void {
    const { framing, bits, frameWords } = this;
    if (this.wordBits === 9 && this.shift === 0 && (frameWords * 9 + bits) % 8 === 0) {
      framing.paddedWords.add(tick);
    } else if (frameWords === 0 && bits <= 2) {
      framing.strayClocks.add(tick);
    } else {
      this.countingClocksAfterCut = framing.cutWords.count === 0;
      if (this.countingClocksAfterCut) framing.firstCut.bits = bits;
      framing.cutWords.add(tick);
    }
  }

  private clockWhileDeselected(levels: number): void {
    if ((levels & CLOCK) === 0) return;
    this.framing.clocksWhileDeselected++;
    if (this.countingClocksAfterCut) this.framing.firstCut.clocksAfter++;
  }

  private endFrame(): void {
    this.bits = this.shift = this.frameWords = this.leadingBits = 0;
    this.lastRise = this.lastFall = NEVER;
    this.replying = false;
  }
}
