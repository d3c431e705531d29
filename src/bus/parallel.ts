import { BusDecoder, type DecoderKernel, type DecoderSettings, wordOutput } from "./decoder.ts";
import type { WordSink } from "./word-sink.ts";

interface ParallelKernel extends DecoderKernel {
  configure(is6800: boolean, probed: number): void;
}

/** 8080 and 6800. */
export class ParallelDecoder extends BusDecoder<ParallelKernel> {
  constructor(settings: DecoderSettings, sink: WordSink) {
    const readsRam = () => sink.awaitsReply !== false && sink.awaitsReply.bytes === undefined;
    super("parallel", settings, wordOutput(sink, { readsRam }));
    this.kernel.configure(settings.bus === "6800", settings.probed);
  }
}
