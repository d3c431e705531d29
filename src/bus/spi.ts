import type { Callbacks, Exported } from "../support/kernel.ts";
import { BusDecoder, type DecoderKernel, type DecoderSettings, wordOutput } from "./decoder.ts";
import { DC } from "./roles.ts";
import { SpiFraming } from "./spi-framing.ts";
import { lengthAt } from "./tally.ts";
import type { Reply, WordSink } from "./word-sink.ts";

type Counter =
  | "dataChanges"
  | "clockIdlesHigh"
  | "clocksWhileDeselected"
  | "dcMovesForOthers"
  | "lastDcMoveForOthers"
  | "frames"
  | "words"
  | "bits";
type Shape = "startsLow" | "firstHigh" | "lastLow" | "gapBefore" | "deselectedFor" | "period";

interface SpiKernel extends DecoderKernel, Record<Counter | Shape, Exported> {
  configure(wordBits: number, probed: number, isSampled: boolean, leadingBits: number): void;
}

function replyCallbacks(sink: WordSink, wordBits: number): Callbacks {
  const reply = (): Reply => sink.awaitsReply || {};
  return {
    awaitsReply: () => sink.awaitsReply !== false,
    replyBytes: () => reply().bytes ?? 0,
    replyDummyClocks() {
      const { bytes, dummyClocks = bytes ? 0 : -1 } = reply();
      // A dummy byte is a whole word.
      return dummyClocks === 8 ? wordBits : dummyClocks;
    },
  };
}

function framingCallbacks(framing: SpiFraming): Callbacks {
  return {
    restlessData: (tick) => framing.restlessData.add(tick),
    dataAtSamplingEdge: (tick) => framing.dataAtSamplingEdge.add(tick),
    dataWithSamplingEdge: (tick) => framing.dataWithSamplingEdge.add(tick),
    paddedWord: (tick) => framing.paddedWords.add(tick),
    glitch: (extraClocks, width, period, tick) => framing.glitch(extraClocks, width, period, tick),
    mark: (kind, bits, tick) => framing.mark(kind, bits, tick),
    ranOn: (clocks, lead, period, tick) => framing.ranOn(clocks, lead, period, tick),
    dcInsideWord(bits, rose, tick) {
      if (framing.dcInsideWord.count === 0) framing.firstDcInsideWord = { bits, rose: rose !== 0 };
      framing.dcInsideWord.add(tick);
    },
  };
}

/** 3-wire and 4-wire SPI. */
export class SpiDecoder extends BusDecoder<SpiKernel> {
  /** Complete once the decoder has finished. */
  readonly framing: SpiFraming;

  /** `leadingBits` are clocks at the start that belong to a word whose beginning was not captured. */
  constructor(settings: DecoderSettings, sink: WordSink, leadingBits: number) {
    const wordBits = settings.bus === "spi3" ? 9 : 8;
    const framing = new SpiFraming(wordBits, (settings.probed & DC) !== 0);
    const oddFrame: Callbacks[string] = (clocks, endsHigh, tick) => this.oddFrame(clocks, endsHigh !== 0, tick);
    const callbacks = { ...framingCallbacks(framing), ...replyCallbacks(sink, wordBits), oddFrame };
    super("spi", settings, wordOutput(sink, callbacks));
    this.framing = framing;
    this.kernel.configure(wordBits, settings.probed, settings.sampleTicks > 0, leadingBits);
  }

  override finish(): void {
    super.finish();
    const { framing, kernel } = this;
    framing.dataChanges = kernel.dataChanges.value;
    framing.clockIdlesHigh = kernel.clockIdlesHigh.value !== 0;
    framing.clocksWhileDeselected = kernel.clocksWhileDeselected.value;
    framing.dcForOthers = { moves: kernel.dcMovesForOthers.value, tick: kernel.lastDcMoveForOthers.value };
    const { clockHigh, clockLow } = this.measurements.tallies;
    // Where every edge rings, most pulses are false ones.
    if (framing.glitches.count > 0)
      framing.weighGlitches(Math.min(...[clockHigh, clockLow].map((tally) => lengthAt(0.85, tally.lengths()) ?? 0)));
    framing.frames = kernel.frames.value;
    framing.words = kernel.words.value;
    framing.unfinishedBits = kernel.bits.value;
  }

  private oddFrame(clocks: number, endsHigh: boolean, tick: number): void {
    const { startsLow, firstHigh, lastLow, gapBefore, deselectedFor, period } = this.kernel;
    this.framing.oddFrame({
      tick,
      clocks,
      startsLow: startsLow.value !== 0,
      endsHigh,
      firstHigh: firstHigh.value,
      lastLow: lastLow.value,
      gapBefore: gapBefore.value,
      deselectedFor: deselectedFor.value,
      period: period.value,
    });
  }
}
