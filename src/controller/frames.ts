import type { DataRun, PanelObserver } from "./observer.ts";
import { PAUSE_S, type Panel } from "./panel.ts";

/** A driver that draws a page at a time may think this long between pages and still be in the same update. */
const LONGEST_THOUGHT_S = 50e-3;
/** Scrolling can go on for hours with no traffic; it is followed for this many steps between two commands. */
const MOST_SCROLL_STEPS = 4096;

/**
 * Tells when the driver has finished an update: it returns to an address where it began before, it pauses and
 * goes elsewhere, or it changes a setting that shows. `onFrame` is called while the panel still holds that picture.
 */
export class FrameSplitter implements PanelObserver {
  /** Frames in which data was written. */
  updates = 0;
  private readonly runStartsSeen = new Set<number>();
  private lastRun: DataRun | undefined;
  private changedAt: number | undefined;
  private scrolledUntil = 0;

  constructor(
    private readonly panel: Panel,
    private readonly onFrame?: (tick: number) => void,
  ) {}

  runStarts(run: DataRun): void {
    const address = run.row * 65536 + run.column;
    const startsOver = this.runStartsSeen.has(address) && !this.holdsOnlySpill();
    if (this.changedAt === undefined || startsOver || this.followsPause(run)) {
      this.flush(run.startTick);
    }
    this.runStartsSeen.add(address);
  }

  runEnds(run: DataRun): void {
    this.lastRun = run;
    this.changedAt = run.tick;
  }

  pictureWillChange(tick: number): void {
    const { changedAt } = this;
    if (this.lastRun || changedAt === undefined || (tick - changedAt) * this.panel.tickSeconds > PAUSE_S)
      this.flush(tick);
    this.changedAt = tick;
  }

  end(tick: number): void {
    this.flush(tick);
  }

  /** The few bytes by which a driver that is too wide overruns its window are no update of their own. */
  private holdsOnlySpill(): boolean {
    const { lastRun } = this;
    return this.runStartsSeen.size === 1 && lastRun !== undefined && lastRun.continues && lastRun.count <= 4;
  }

  private followsPause(run: DataRun): boolean {
    const { lastRun, changedAt = 0 } = this;
    const nextInLine =
      lastRun !== undefined &&
      (run.continues ||
        (run.column === lastRun.column && Math.abs(run.row - lastRun.lastRow) === 1) ||
        (run.row === lastRun.row && Math.abs(run.column - lastRun.lastColumn) === 1));
    return (run.startTick - changedAt) * this.panel.tickSeconds > (nextInLine ? LONGEST_THOUGHT_S : PAUSE_S);
  }

  private flush(now: number): void {
    if (this.changedAt !== undefined) {
      if (this.lastRun) this.updates++;
      this.onFrame?.(this.changedAt);
      this.scrolledUntil = this.changedAt;
    }
    this.changedAt = this.lastRun = undefined;
    this.runStartsSeen.clear();
    this.followScroll(now);
  }

  private followScroll(now: number): void {
    const { scroll } = this.panel.chip;
    if (!scroll || !this.onFrame) return;
    const { startTick, stepTicks, lastStep } = scroll;
    const first = Math.floor(Math.max(0, this.scrolledUntil - startTick) / stepTicks) + 1;
    for (let step = first; step <= lastStep && step < first + MOST_SCROLL_STEPS; step++) {
      const tick = Math.ceil(startTick + step * stepTicks) + 1;
      if (tick >= now) break;
      this.onFrame(tick);
      this.scrolledUntil = tick;
    }
  }
}
