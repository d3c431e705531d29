import type { EdgeBatch } from "../capture/capture.ts";
import { BusDecoder, type DecoderSettings, NEVER, Occurrences, type WordSink } from "./decoder.ts";
import { AWAKE, CLOCK, CS, DC, POWER_PINS, SERIAL } from "./roles.ts";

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
  private bits = 0;
  private shift = 0;
  private wordStart = 0;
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
    const { tiedHigh } = this;
    let before = this.levels;
    for (let row = 0; row < length; row++) {
      const now = levels[row] | tiedHigh;
      const changed = now ^ before;
      const tick = ticks[row];
      if (((changed & ~(CLOCK | SERIAL)) | (now & CS)) === 0 && (changed & now & CLOCK) === 0) {
        if (changed & CLOCK) this.fall(tick);
        if (changed & SERIAL) this.dataMoved(tick);
      } else if (changed === CLOCK && (now & CS) === 0) {
        this.rise(now, tick);
      } else {
        this.step(before, now, tick);
      }
      before = now;
    }
    this.levels = before;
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
    if (changed & SERIAL && dataFirst) this.dataMoved(tick);
    if (changed & DC && dcFirst) this.dcMoved(now, tick);
    if (changed & CLOCK) {
      const sampled = ((dataFirst ? now : before) & SERIAL) | (before & DC) | (now & AWAKE);
      if (!selected) this.clockWhileDeselected(now);
      else if (now & CLOCK) this.rise(sampled, tick);
      else this.fall(tick);
    }
    if (changed & SERIAL && !dataFirst) this.dataMoved(tick);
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
      if (this.lastFall !== NEVER) tallies.clockLow.record(tick - this.lastFall, tick);
      if (this.dataSampledAt === NEVER && this.dataMovedAt !== NEVER) {
        (this.replying ? tallies.readSetup : tallies.dataSetup).record(tick - this.dataMovedAt, tick);
      }
      if (this.selectedAt !== NEVER) tallies.selectSetup.record(tick - this.selectedAt, tick);
      if (this.dataMoves > 2 && this.bits > 0) this.framing.restlessData.add(tick);
      this.lastRise = this.dataSampledAt = tick;
    }
    this.selectedAt = NEVER;
    this.dataMoves = 0;
    if (this.bits === 0) this.wordStart = tick;
    this.shift = (this.shift << 1) | (levels & SERIAL ? 1 : 0);
    if (++this.bits === (this.replying ? 8 : this.wordBits)) this.endWord(levels, tick);
  }

  private fall(tick: number): void {
    const { measurements } = this;
    if (this.lastRise !== NEVER) {
      const high = tick - this.lastRise;
      measurements.tallies.clockHigh.record(high, tick);
      if (this.dataMovedAt >= this.lastRise && (this.dataMovedAt - this.lastRise) * 3 < high && this.bits > 0) {
        this.framing.dataAtSamplingEdge.add(this.dataMovedAt);
      }
      if (this.lastFall !== NEVER) {
        measurements.period(tick - this.lastFall, tick);
        if (this.replying && this.bits === 0) measurements.tallies.readPeriod.record(tick - this.lastFall, tick);
      }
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

  private dataMoved(tick: number): void {
    const { tallies } = this.measurements;
    if (this.dataSampledAt !== NEVER) {
      const reading = this.replying && this.dataSampledAt !== this.dcSampledAt;
      (reading ? tallies.readHold : tallies.dataHold).record(tick - this.dataSampledAt, tick);
      if (this.dataMovedAt !== NEVER && !reading) tallies.dataValid.record(tick - this.dataMovedAt, tick);
      if (this.replying && this.lastFall > this.lastRise) tallies.readAccess.record(tick - this.lastFall, tick);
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
