import type { Timebase } from "../bus/timebase.ts";
import type { EdgeBatch } from "../capture/capture.ts";
import type { TimingRow } from "../rules/timing/row.ts";

/** Changes closer together than this share of a window are merged: no drawing would tell them apart. */
const FINEST_SHARE = 1 / 500;

/** The lines from one moment on. Bits are those of `ROLE_BITS`. */
export interface WaveformStep {
  atS: number;
  levels: number;
  floating: number;
  /** Lines that changed more than once in this step. */
  busy: number;
}

/** From the edge that opens an interval to the one that closes it. A negative reading runs backwards. */
export type Span = [opensS: number, closesS: number];

/** The bus around the worst reading of a timing row, or around the run whose mean fails it. */
export interface EdgeWindow {
  reading: Span;
  /** The limit, laid off from the edge that the datasheet refers it to. */
  limit: Span;
  fromS: number;
  toS: number;
  /** The first holds the levels at `fromS`. */
  steps: WaveformStep[];
}

function limitSeconds({ limit, unit }: TimingRow): number {
  return unit === "kHz" ? 1e-3 / limit : limit * 1e-9;
}

function frameRow(row: TimingRow, clockHz: number | null, time: Timebase): EdgeWindow | undefined {
  const place = row.mean ?? row.places.at(0);
  if (!place) return undefined;
  const reading: Span = place.value < 0 ? [place.toS, place.fromS] : [place.fromS, place.toS];
  const length = limitSeconds(row) * (row.mean?.periods ?? 1);
  const limit: Span = row.interval.endsWith("Setup")
    ? [reading[1] - length, reading[1]]
    : [reading[0], reading[0] + length];
  const [first, last] = [Math.min(...reading, ...limit), Math.max(...reading, ...limit)];
  const period = clockHz ? 1 / clockHz : 0;
  const focus = Math.max(last - first, 2 * time.sampleTicks * time.tickSeconds) || period / 4 || time.tickSeconds;
  // A clock period of context on each side, as long as the interval itself stays wide enough to read.
  const context = Math.min(Math.max(1.1 * period, (row.mean ? 0.15 : 0.5) * focus), 2.6 * focus);
  const half = focus / 2 + context;
  return { reading, limit, fromS: (first + last) / 2 - half, toS: (first + last) / 2 + half, steps: [] };
}

/** Cuts each timing row's window out of the rows of a read. */
export class WindowCutter {
  /** By timing row. */
  readonly windows: (EdgeWindow | undefined)[];
  private unfinished: EdgeWindow[];
  private lastS = Number.NEGATIVE_INFINITY;

  constructor(
    timing: readonly TimingRow[],
    clockHz: number | null,
    private readonly time: Timebase,
  ) {
    this.windows = timing.map((row) => frameRow(row, clockHz, time));
    this.unfinished = this.windows.filter((window) => window !== undefined);
  }

  get done(): boolean {
    return this.unfinished.length === 0;
  }

  feed(batch: EdgeBatch): void {
    if (batch.length === 0) return;
    this.lastS = this.seconds(batch.ticks[batch.length - 1]);
    for (const window of this.unfinished) this.cut(window, batch);
    this.unfinished = this.unfinished.filter(({ toS }) => toS > this.lastS);
  }

  /** Nothing is known of the lines before the capture's start or after its end. */
  finish(): (EdgeWindow | undefined)[] {
    return this.windows.map((window) => (window?.steps.length ? { ...window, steps: this.closed(window) } : undefined));
  }

  /** The last step marks where knowledge ends. */
  private closed({ steps, toS }: EdgeWindow): WaveformStep[] {
    return [...steps, { ...steps[steps.length - 1], atS: Math.min(toS, this.lastS), busy: 0 }];
  }

  private seconds(tick: number): number {
    return this.time.originS + tick * this.time.tickSeconds;
  }

  private cut({ fromS, toS, steps }: EdgeWindow, { ticks, levels, floating, length }: EdgeBatch): void {
    const finest = (toS - fromS) * FINEST_SHARE;
    for (let at = this.lastS < fromS ? length - 1 : 0; at < length; at++) {
      const atS = this.seconds(ticks[at]);
      if (atS > toS) return;
      if (at + 1 < length && this.seconds(ticks[at + 1]) <= fromS) continue;
      const step = { atS: Math.max(atS, fromS), levels: levels[at], floating: floating?.[at] ?? 0, busy: 0 };
      const [last, before] = [steps.at(-1), steps.at(-2)];
      if (atS <= fromS) steps[0] = step;
      else if (last && before && atS - last.atS < finest) {
        const changedTwice = (before.levels ^ last.levels) & (last.levels ^ step.levels);
        Object.assign(last, { ...step, atS: last.atS, busy: last.busy | changedTwice });
      } else steps.push(step);
    }
  }
}
