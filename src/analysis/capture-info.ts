import { secondsAt } from "../bus/timebase.ts";
import { type Capture, type Channel, type EdgeBatch, MAX_LINES } from "../capture/capture.ts";
import { needsGrid, type ResolutionSource, resolutionNsOf, timebaseOf } from "../identify/resolution.ts";
import { readOpening } from "../identify/wiring/opening.ts";
import { significant } from "../support/units.ts";

export interface ChannelInfo extends Pick<Channel, "name" | "kind" | "width"> {
  /** Digital channels only. */
  edges?: number;
  /** Vectors only. */
  changes?: number;
  /** Analog channels only. */
  lowV?: number;
  highV?: number;
}

export interface CaptureInfo {
  file: string;
  format: string;
  formatName: string;
  startS: number;
  endS: number;
  resolutionNs: number;
  resolutionSource: ResolutionSource;
  channels: ChannelInfo[];
  notes: string[];
}

/** What a file holds, whether or not a display is in it. */
export async function describeCapture(capture: Capture, sampleRateHz?: number): Promise<CaptureInfo> {
  const channels: ChannelInfo[] = capture.channels.map(({ name, kind, width }) => ({ name, kind, width }));
  let endTick = 0;
  let opening: EdgeBatch | undefined;
  if (capture.kind === "decoded") {
    for await (const events of capture.read()) endTick = events.at(-1)?.tick ?? endTick;
  } else {
    const census = await capture.census();
    endTick = census.endTick;
    census.channels.forEach(({ edges, swing }, index) => {
      const { kind } = channels[index];
      const volts = swing && { lowV: significant(swing.lowV, 3), highV: significant(swing.highV, 3) };
      Object.assign(channels[index], kind === "digital" ? { edges } : kind === "vector" ? { changes: edges } : volts);
    });
    const moving = channels.flatMap(({ edges }, channel) =>
      edges && needsGrid(capture.sampling) ? [{ channel, bit: 0 }] : [],
    );
    opening = moving.length > 0 ? await readOpening(capture, moving.slice(0, MAX_LINES)) : undefined;
  }
  const { time, source } = timebaseOf(capture, opening, sampleRateHz);
  return {
    file: capture.name,
    format: capture.format,
    formatName: capture.formatName,
    startS: secondsAt(time, 0),
    endS: secondsAt(time, endTick),
    resolutionNs: resolutionNsOf(time),
    resolutionSource: source,
    channels,
    notes: [
      ...capture.notes,
      time.untimed ? `Timing cannot be checked: ${time.untimed}.` : [],
      capture.truncated ? `The file is cut off: ${capture.truncated}` : [],
    ].flat(),
  };
}
