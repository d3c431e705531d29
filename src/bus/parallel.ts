import { BusDecoder, type DecoderKernel, type DecoderSettings, wordOutput } from "./decoder.ts";
import type { WordSink } from "./word-sink.ts";

interface ParallelKernel extends DecoderKernel {
  configure(is6800: boolean, probed: number): void;
}

/** 8080 and 6800. */
export class ParallelDecoder extends BusDecoder<ParallelKernel> {
  constructor(settings: DecoderSettings, sink: WordSink) {
    super("parallel", settings, wordOutput(sink));
    this.kernel.configure(settings.bus === "6800", settings.probed);
  }
}
