import { Occurrences } from "../../bus/occurrences.ts";
import { axisLength } from "../../controller/module.ts";
import type { DataRun, PanelObserver } from "../../controller/observer.ts";
import type { Panel } from "../../controller/panel.ts";
import type { Content } from "../../controller/ram.ts";

/** Runs of one value in a row, and the addresses that they span. */
type Clear = Pick<DataRun, "fill" | "count" | "column" | "row" | "lastColumn" | "lastRow">;

/** In pixels: a line of small text. */
const SMALLEST_FIELD = 200;
/** A flat run with more than this share of a clear's bytes is another clear, and no stroke on it. */
const LARGEST_STROKE = 1 / 16;
const MOST_FIELDS = 64;

/** Follows how one picture gives way to the next. */
export class RedrawWatch implements PanelObserver {
  /** The lit glass was wiped, and then drawn on again. */
  readonly wipes = new Occurrences();
  /** The same for parts of it, by their place. */
  readonly fieldWipes = new Map<string, Occurrences>();
  /** RAM once a frame's worth of picture had come, and the frames' worth that came after. */
  firstPicture: Content | undefined;
  laterFrames = 0;
  private readonly glassPixels: number;
  private clear: Clear | undefined;
  /** Since the first picture began. */
  private drawnPixels = 0;

  constructor(private readonly panel: Panel) {
    this.glassPixels = axisLength(panel.module.x) * axisLength(panel.module.y);
  }

  runEnds(run: DataRun): void {
    const { clear } = this;
    const { fill, count, column, row, lastColumn, lastRow } = run;
    const goesOn = clear !== undefined && fill === clear.fill;
    const isStroke = fill === undefined || (clear !== undefined && !goesOn && count < LARGEST_STROKE * clear.count);
    if (clear && isStroke && this.drawnPixels > 0 && this.panel.isLit) this.noteWipe(clear, run);
    if (goesOn) Object.assign(clear, { count: clear.count + count, lastColumn, lastRow });
    else this.clear = fill === undefined ? undefined : { fill, count, column, row, lastColumn, lastRow };

    if (this.firstPicture) this.laterFrames += this.pixelsIn(count) / this.glassPixels;
    if (isStroke || this.drawnPixels > 0) this.drawnPixels += this.pixelsIn(count);
    if (this.drawnPixels >= this.glassPixels) this.firstPicture ??= this.panel.chip.ram.content.slice();
  }

  private pixelsIn(bytes: number): number {
    const { cellWidth, cellHeight, bitsPerCell } = this.panel.chip.ram.layout;
    return ((8 * bytes) / bitsPerCell) * cellWidth * cellHeight;
  }

  private noteWipe({ count, column, row, lastColumn, lastRow }: Clear, run: DataRun): void {
    const pixels = this.pixelsIn(count);
    const isInside = run.column >= column && run.column <= lastColumn && run.row >= row && run.row <= lastRow;
    if (pixels >= this.glassPixels) this.wipes.add(run.startTick);
    else if (pixels >= SMALLEST_FIELD && isInside) {
      const place = [column, row, lastColumn, lastRow].join();
      const times = this.fieldWipes.get(place) ?? new Occurrences();
      if (this.fieldWipes.size < MOST_FIELDS) this.fieldWipes.set(place, times);
      times.add(run.startTick);
    }
  }
}
