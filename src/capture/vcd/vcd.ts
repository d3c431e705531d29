import { lineAt, scanText } from "../io/scan-text.ts";
import type { Source } from "../io/source.ts";
import { damaged, quote } from "../problems.ts";
import type { ReaderContext, Recording } from "../recording.ts";
import { BodyScanner, type ChangeSink, ticksOf } from "./body-scanner.ts";
import { CountingSink } from "./counting-sink.ts";
import { EdgeSink } from "./edge-sink.ts";
import { readHeader } from "./header.ts";
import { Identifiers } from "./identifiers.ts";
import { RealSink } from "./real-sink.ts";
import { signalsOf } from "./signals.ts";
import { timeBaseOf } from "./time-base.ts";

/** Reads a Value Change Dump (IEEE 1364, clause 18), as simulators and analyzers really write it. */
export async function readVcd(source: Source, { remarks }: ReaderContext): Promise<Recording> {
  const header = await readHeader(source);
  const { bodyOffset } = header;
  const isSigrok = header.description.includes("libsigrok");
  const identifiers = new Identifiers();
  const signals = signalsOf(header.variables, (id) => identifiers.declare(id));
  const timeBase = timeBaseOf(source, header);
  const firstTick = Math.round(ticksOf(header.firstTime, timeBase));
  if (Number.isNaN(firstTick)) {
    const cause = `${quote(`#${header.firstTime}`)} is not a time stamp.`;
    throw damaged(source.name, `line ${await lineAt(source, bodyOffset)}`, cause);
  }

  const scan = (sink: ChangeSink) => {
    const scanner = new BodyScanner(identifiers, timeBase, firstTick, sink, remarks, isSigrok);
    return { scanner, blocks: scanText(source, bodyOffset, scanner, remarks) };
  };

  return {
    format: "vcd",
    formatName: "Value Change Dump",
    channels: signals.map(({ channel }) => channel),
    tickSeconds: timeBase.tickSeconds,
    originS: firstTick * timeBase.tickSeconds,
    sampling: timeBase.sampling,

    async *edges(lines) {
      const sink = new EdgeSink(signals, identifiers.ids, lines);
      const { scanner, blocks } = scan(sink);
      for await (const progress of blocks) yield* sink.rows.flush(progress);
      sink.settle(scanner.tick);
      yield* sink.rows.finish(scanner.tick);
    },

    analog: {
      stepwise: true,
      async *samples(channels) {
        const sink = new RealSink(channels.map((channel) => signals[channel].slots[0]));
        const { scanner, blocks } = scan(sink);
        for await (const progress of blocks) yield sink.take(progress);
        sink.finish(scanner.tick);
        yield sink.take(1);
      },
    },

    async countChanges(maxChanges) {
      const sink = new CountingSink(signals, identifiers.ids.length);
      const { scanner, blocks } = scan(sink);
      for await (const _ of blocks) if (sink.total >= maxChanges) break;
      sink.settle(scanner.tick);
      return { channels: signals.map((signal) => ({ edges: sink.countOf(signal) })), endTick: scanner.tick };
    },
  };
}
