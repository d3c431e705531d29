import { analogEdges } from "./analog/analog-edges.ts";
import { measureSwings, type Swing, thresholdsOf } from "./analog/swing.ts";
import {
  type AnalogSummary,
  type AnalyzerHint,
  type Census,
  type Channel,
  type ChannelActivity,
  type EdgeBatch,
  type EdgeStream,
  type Line,
  MAX_LINES,
  type Sampling,
  type WaveformCapture,
} from "./capture.ts";
import { withUniqueNames } from "./channel-names.ts";
import { countEdges } from "./edges/count-edges.ts";
import { IN_PLACE, mergeEdges, type PlacedEdges, type Placement } from "./edges/merge.ts";
import { pastLimit } from "./limits.ts";
import type { AnalogChannels, Lines, Recording, Remarks } from "./recording.ts";
import { commonTimeline } from "./timeline.ts";

/** One read's worth: each read is two more passes over the file, and a simulation can hold thousands of reals. */
const MAX_REALS_MEASURED = MAX_LINES;

interface Part {
  recording: Recording;
  placement: Placement;
  firstChannel: number;
}

/** One capture made of the recordings of one or more files. */
export class Waveform implements WaveformCapture {
  readonly kind = "waveform";
  readonly format: string;
  readonly formatName: string;
  readonly channels: Channel[];
  readonly tickSeconds: number;
  readonly originS: number;
  readonly sampling: Sampling;
  readonly hints: AnalyzerHint[];
  readonly notes: string[];
  private readonly parts: Part[];
  private readonly partOfChannel: Part[];
  private readonly swings = new Map<number, Swing>();
  /** Reads that have not ended, and may hold a file open. */
  private readonly unfinished = new Set<AsyncGenerator<EdgeBatch>>();

  constructor(
    readonly name: string,
    recordings: Recording[],
    private readonly remarks: Remarks,
    private readonly release: () => Promise<void>,
  ) {
    const timeline = commonTimeline(recordings);
    let channelCount = 0;
    this.parts = recordings.map((recording, index) => {
      const firstChannel = channelCount;
      channelCount += recording.channels.length;
      return { recording, placement: timeline.placements[index], firstChannel };
    });
    this.partOfChannel = this.parts.flatMap((part) => part.recording.channels.map(() => part));
    this.format = recordings[0].format;
    this.formatName = [...new Set(recordings.map(({ formatName }) => formatName))].join(" and ");
    this.channels = withUniqueNames(recordings.flatMap(({ channels }) => channels));
    this.tickSeconds = timeline.tickSeconds;
    this.originS = timeline.originS;
    this.sampling = timeline.sampling;
    this.hints = recordings[0].hints ?? [];
    this.notes = remarks.notes;
  }

  get truncated(): string | undefined {
    return this.remarks.truncated;
  }

  read(lines: Lines): EdgeStream {
    if (lines.length > MAX_LINES) throw new RangeError(`At most ${MAX_LINES} lines can be read at once.`);
    const analog: (AnalogSummary | undefined)[] = lines.map(() => undefined);
    const start = () => {
      const batches: AsyncGenerator<EdgeBatch> = this.batches(lines, analog, () => this.unfinished.delete(batches));
      this.unfinished.add(batches);
      return batches;
    };
    return { analog, [Symbol.asyncIterator]: start };
  }

  async close(): Promise<void> {
    for (const batches of this.unfinished) await batches.return(undefined);
    await this.release();
  }

  async census(maxChanges = Number.POSITIVE_INFINITY): Promise<Census> {
    const channels: ChannelActivity[] = this.channels.map(() => ({ edges: 0 }));
    const toRead: number[] = [];
    let endTick = 0;
    for (const { recording, placement, firstChannel } of this.parts) {
      const counted = await recording.countChanges?.(maxChanges);
      if (counted) endTick = Math.max(endTick, Math.round(counted.endTick * placement.scale) + placement.offset);
      let reals = 0;
      recording.channels.forEach(({ kind }, index) => {
        if (counted) channels[firstChannel + index] = counted.channels[index];
        if (!counted || (kind === "analog" && reals++ < MAX_REALS_MEASURED)) toRead.push(firstChannel + index);
      });
    }
    for (let from = 0; from < toRead.length; from += MAX_LINES) {
      const group = toRead.slice(from, from + MAX_LINES);
      const counted = await countEdges(this.read(group.map((channel) => ({ channel, bit: 0 }))), maxChanges);
      endTick = Math.max(endTick, counted.endTick);
      for (const [position, channel] of group.entries()) {
        channels[channel] = { edges: counted.edges[position] };
        if (this.channels[channel].kind === "analog") channels[channel].swing = this.swings.get(channel);
      }
    }
    this.checkRange(endTick);
    return { channels, endTick };
  }

  private async *batches(
    lines: Lines,
    summaries: (AnalogSummary | undefined)[],
    onEnd: () => void,
  ): AsyncGenerator<EdgeBatch> {
    const inputs = this.parts.flatMap((part) => [
      ...this.digitalInput(part, lines),
      ...this.analogInput(part, lines, summaries),
    ]);
    if (inputs.length === 0) inputs.push(this.startAndEnd());
    const isInPlace = inputs.length === 1 && inputs[0].scale === 1 && inputs[0].offset === 0;
    try {
      for await (const batch of isInPlace ? inputs[0].batches : mergeEdges(inputs)) {
        this.checkRange(batch.ticks[batch.length - 1]);
        yield batch;
      }
    } finally {
      onEnd();
    }
  }

  private digitalInput(part: Part, lines: Lines): PlacedEdges[] {
    const own = lines.map((line) =>
      line && this.partOfChannel[line.channel] === part && this.channels[line.channel].kind !== "analog"
        ? { channel: line.channel - part.firstChannel, bit: line.bit }
        : undefined,
    );
    return part.recording.edges && own.some(Boolean) ? [{ batches: part.recording.edges(own), ...part.placement }] : [];
  }

  private analogInput(part: Part, lines: Lines, summaries: (AnalogSummary | undefined)[]): PlacedEdges[] {
    const own = lines.flatMap((line, position) =>
      line && this.partOfChannel[line.channel] === part && this.channels[line.channel].kind === "analog"
        ? [{ ...line, position }]
        : [],
    );
    return own.length > 0 ? [{ batches: this.analogBatches(part, own, summaries), ...IN_PLACE }] : [];
  }

  private async *analogBatches(
    part: Part,
    lines: (Line & { position: number })[],
    summaries: (AnalogSummary | undefined)[],
  ) {
    const { recording, placement, firstChannel } = part;
    const analog = recording.analog as AnalogChannels;
    const unmeasured = lines.filter(({ channel, thresholds }) => !thresholds && !this.swings.has(channel));
    const channels = [...new Set(unmeasured.map(({ channel }) => channel - firstChannel))];
    const swings = channels.length > 0 ? await measureSwings(analog, channels) : [];
    for (const [index, swing] of swings.entries()) this.swings.set(firstChannel + channels[index], swing);

    const requests = lines.map(({ channel, thresholds, position }) => ({
      channel: channel - firstChannel,
      thresholds: thresholds ?? thresholdsOf(this.swings.get(channel) as Swing),
      mask: 1 << position,
    }));
    const found = yield* analogEdges(analog, requests, placement);
    for (const [index, { position }] of lines.entries()) summaries[position] = found[index];
  }

  /** A request for no lines still learns how long the capture is. */
  private startAndEnd(): PlacedEdges {
    const { recording, placement } = this.parts[0];
    if (recording.edges) return { batches: recording.edges([]), ...placement };
    const unseen = { channel: 0, thresholds: { lowV: 0, highV: 1 }, mask: 0 };
    return { batches: analogEdges(recording.analog as AnalogChannels, [unseen], placement), ...IN_PLACE };
  }

  private checkRange(tick: number): void {
    if (tick <= Number.MAX_SAFE_INTEGER) return;
    const longestS = (Number.MAX_SAFE_INTEGER * this.tickSeconds).toPrecision(4);
    throw pastLimit(this.name, `The capture lasts more than ${longestS} s at this resolution`);
  }
}
