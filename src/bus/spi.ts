import type { Callbacks, Exported } from "../support/kernel.ts";
import { BusDecoder, type DecoderKernel, type DecoderSettings, wordOutput } from "./decoder.ts";
import { Occurrences } from "./occurrences.ts";
import type { Reply, WordSink } from "./word-sink.ts";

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

type Counter = "dataChanges" | "clockIdlesHigh" | "clocksWhileDeselected" | "clocksAfterFirstCut" | "words" | "bits";

interface SpiKernel extends DecoderKernel, Record<Counter, Exported> {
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
    strayClocks: (tick) => framing.strayClocks.add(tick),
    cutWord(bits, tick) {
      if (framing.cutWords.count === 0) framing.firstCut.bits = bits;
      framing.cutWords.add(tick);
    },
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
    const framing = new SpiFraming();
    const wordBits = settings.bus === "spi3" ? 9 : 8;
    super("spi", settings, wordOutput(sink, { ...framingCallbacks(framing), ...replyCallbacks(sink, wordBits) }));
    this.framing = framing;
    this.kernel.configure(wordBits, settings.probed, settings.sampleTicks > 0, leadingBits);
  }

  override finish(): void {
    super.finish();
    const { framing, kernel } = this;
    framing.dataChanges = kernel.dataChanges.value;
    framing.clockIdlesHigh = kernel.clockIdlesHigh.value !== 0;
    framing.clocksWhileDeselected = kernel.clocksWhileDeselected.value;
    framing.firstCut.clocksAfter = kernel.clocksAfterFirstCut.value;
    framing.words = kernel.words.value;
    framing.unfinishedBits = kernel.bits.value;
  }
}
