import type { Timebase } from "../bus/timebase.ts";
import type { Command } from "../controller/command-parser.ts";
import type { DataRun, PanelObserver, ReadAccess, StrayData } from "../controller/observer.ts";
import type { Panel } from "../controller/panel.ts";
import { counted } from "../support/words.ts";
import { type TraceEntry, Tracer } from "./trace.ts";

const WINDOW_ACTIONS = ["column-window", "row-window", "write"];

function spanText(name: string, first: number, last: number): string {
  return first === last ? `${name} ${first}` : `${name}s ${first}-${last}`;
}

/** A decode for people. Where a pixel has an address of its own, a window and the pixels for it take one line. */
export class FoldingTracer implements PanelObserver {
  private readonly tracer: Tracer & PanelObserver;
  private fresh: TraceEntry[] = [];
  /** Commands that wait to see whether pixels follow. */
  private held: TraceEntry[] = [];
  private window: { entry: TraceEntry; place: string; size: number; bits: number; bytes: number } | undefined;

  constructor(
    private readonly panel: Panel,
    time: Timebase,
    private readonly emit: (entry: TraceEntry) => void,
  ) {
    this.tracer = new Tracer(panel, time, (entry) => this.fresh.push(entry));
  }

  command(command: Command): void {
    this.tracer.command(command);
    const { cellWidth, cellHeight } = this.panel.chip.ram.layout;
    const [entry] = this.fresh;
    const folds = cellWidth * cellHeight === 1 && WINDOW_ACTIONS.includes(command.spec?.action ?? "") && !entry.problem;
    if (folds) this.fresh = [];
    if (!folds || this.window || this.held.some(({ bytes }) => bytes[0] === entry.bytes[0])) this.flush();
    if (folds) this.held.push(entry);
  }

  /** By the run's end the command after it may have moved the window. */
  runStarts(): void {
    if (this.window || this.held.length === 0) return;
    const { pointer, layout } = this.panel.chip.ram;
    const { column, row } = pointer;
    this.window = {
      entry: { ...this.held[0], type: "data", bytes: this.held.map(({ bytes }) => bytes[0]), fields: undefined },
      place: `${spanText("column", column.first, column.last)}, ${spanText("row", row.first, row.last)}`,
      size: (column.last - column.first + 1) * (row.last - row.first + 1),
      bits: layout.bitsPerCell,
      bytes: 0,
    };
    this.held = [];
  }

  runEnds(run: DataRun): void {
    this.tracer.runEnds(run);
    if (!this.window) this.flush();
    else {
      this.window.bytes += run.count;
      this.window.entry.endS = this.fresh.splice(0)[0].endS;
    }
  }

  strayData(data: StrayData): void {
    this.tracer.strayData?.(data);
    this.flush();
  }

  read(access: ReadAccess): void {
    this.tracer.read(access);
    this.flush();
  }

  pins(before: number | undefined, now: number, tick: number): void {
    this.tracer.pins(before, now, tick);
    this.flush();
  }

  end(tick: number): void {
    this.tracer.end(tick);
    this.flush();
  }

  private flush(): void {
    if (this.window) {
      const { entry, place, size, bits, bytes } = this.window;
      const pixels = Math.floor((8 * bytes) / bits);
      const left = Math.floor(((8 * bytes) % bits) / 8);
      const sent = `${counted(pixels, "pixel")}${left > 0 ? ` and ${counted(left, "byte")}` : ""}`;
      this.emit({
        ...entry,
        text: `Write ${sent}: ${place}${pixels === size ? "" : ` (a window of ${counted(size, "pixel")})`}`,
      });
    }
    for (const entry of [...this.held, ...this.fresh]) this.emit(entry);
    this.window = undefined;
    this.held = [];
    this.fresh = [];
  }
}
