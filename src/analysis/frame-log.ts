import { secondsAt, type Timebase } from "../bus/timebase.ts";
import type { Panel } from "../controller/panel.ts";
import { type Picture, samePicture } from "../controller/picture.ts";

/** A picture, and the moment when the update that made it was finished. */
export interface Frame {
  atS: number;
  picture: Picture;
}

/** A colour frame is up to 75 times the size of a monochrome one, so their count alone does not bound the memory. */
const MOST_COLOUR_PIXELS = 8_000_000;

/** Keeps at most `limit` distinct frames, spread evenly over the capture, and always the last. */
export class FrameLog {
  /** Every how many frames one was kept. */
  stride = 1;
  private frames: Frame[] = [];
  private seen = 0;
  private skippedTick: number | undefined;

  constructor(
    private readonly panel: Panel,
    private readonly time: Timebase,
    private readonly limit: number,
  ) {}

  add(tick: number): void {
    const skips = this.seen++ % this.stride !== 0;
    this.skippedTick = skips ? tick : undefined;
    if (skips) return;
    this.keep(tick);
    const { width, height, rgb } = this.frames[0].picture;
    if (this.frames.length < Math.min(this.limit, rgb ? MOST_COLOUR_PIXELS / (width * height) : this.limit)) return;
    this.frames = this.frames.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
    this.skippedTick = tick;
  }

  /** To be called once the panel has ended. */
  finish(): Frame[] {
    if (this.skippedTick !== undefined) this.keep(this.skippedTick);
    return this.frames.slice(-this.limit);
  }

  private keep(tick: number): void {
    const picture = this.panel.picture(tick);
    const last = this.frames.at(-1);
    if (!last || !samePicture(last.picture, picture)) this.frames.push({ atS: secondsAt(this.time, tick), picture });
  }
}
