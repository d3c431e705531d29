import { calibrate, createFrontEnd } from "../../src/bus/front-end.ts";
import type { Interval } from "../../src/bus/intervals.ts";
import { type Bus, maskOf, ROLE_BITS, type Role } from "../../src/bus/roles.ts";
import { hex } from "../../src/support/words.ts";

/** A waveform written out: a character per tick, 0, 1 or z. Spaces are ignored, and the last level lasts. */
export type Chart = Partial<Record<Role, string>>;

/** Decodes a chart, in batches of `batchRows`, with no generator between the test and the decoder. `replies` is by opcode. */
export function decodeChart(
  bus: Bus,
  chart: Chart,
  { sampleTicks = 0, ticksPerNs = 0.001, batchRows = 1000, replies = {} } = {},
) {
  const traces = Object.entries(chart).map(
    ([role, text]) => [ROLE_BITS[role as Role], text.replaceAll(" ", "")] as const,
  );
  const length = Math.max(...traces.map(([, text]) => text.length));
  const bitsWhere = (isSet: (level: string) => boolean) =>
    Int32Array.from({ length }, (_, tick) =>
      traces.reduce((bits, [bit, text]) => bits | (Number(isSet(text[Math.min(tick, text.length - 1)])) << bit), 0),
    );
  const levels = bitsWhere((level) => level !== "0");
  const floating = bitsWhere((level) => level === "z");
  const rows = (from: number, to: number) => ({
    length: to - from,
    ticks: Float64Array.from({ length: to - from }, (_, row) => from + row),
    levels: levels.slice(from, to),
    floating: floating.slice(from, to),
    progress: 0,
  });

  const words: string[] = [];
  const settings = calibrate(
    { bus, probed: maskOf(Object.keys(chart) as Role[]), sampleTicks },
    rows(0, length),
    ticksPerNs,
  );
  const frontEnd = createFrontEnd(settings, {
    write: (value, isData) => words.push(`${isData ? "D" : "C"} ${hex(value)}`),
    read: (value, isData) => words.push(`read ${isData ? "D" : "C"} ${hex(value)}`),
    pins() {},
    get awaitsReply() {
      return replies[words.findLast((word) => word.startsWith("C"))?.slice(2)] ?? false;
    },
  });
  for (let from = 0; from < length; from += batchRows)
    frontEnd.decoder.feed(rows(from, Math.min(length, from + batchRows)));
  frontEnd.decoder.finish();
  const lengths = (interval: Interval) => frontEnd.decoder.measurements.tallies[interval].lengths();
  return { ...frontEnd, words, lengths };
}
