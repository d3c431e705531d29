import type { PassListener } from "../../analysis/analyze.ts";
import type { Plan } from "../../analysis/plan.ts";
import type { Panel } from "../../controller/panel.ts";
import { BYTE, KIND_BITS, loggingI2c } from "./bus-bytes.ts";
import { Columns } from "./column.ts";
import { Edges } from "./edges.ts";
import { Entries } from "./entries.ts";
import { History, pinsCode } from "./history.ts";
import { Spans } from "./spans.ts";
import { Violations } from "./violations.ts";

/** All that one pass over a capture leaves for the viewer to move about in. */
export class Trace {
  private readonly columns = new Columns();
  readonly edges = new Edges(this.columns);
  /** What the controller received. */
  readonly words = new Spans(this.columns);
  /** What crossed the bus: on I2C also addresses, control bytes and other devices' traffic. */
  readonly bytes: Spans;
  readonly entries: Entries;
  readonly violations: Violations;
  /** When each update of the picture was finished. */
  readonly frames = this.columns.create();
  readonly shown: History;
  /** On the chip that the driver was written for, where that is another. */
  readonly meant: History | undefined;
  readonly listener: PassListener;
  lastLitFrame: number | undefined;
  private wasLit = false;
  private wroteSinceFrame = false;

  constructor(
    readonly plan: Plan,
    private readonly panel: Panel,
  ) {
    const { words } = this;
    const { time, mismatch, wiring } = plan;
    this.bytes = wiring.bus === "i2c" ? new Spans(this.columns) : words;
    this.entries = new Entries(this.columns, panel, time);
    this.violations = new Violations(this.columns, plan);
    this.shown = new History(panel.module, time.tickSeconds, words);
    this.meant = mismatch && new History(mismatch.meant.module, time.tickSeconds, words);
    panel.onByte = (value, isData, startTick, tick) => {
      words.add((isData ? BYTE.data : BYTE.command) | value, startTick, tick);
      this.wroteSinceFrame ||= isData;
      this.shown.keepUp(panel);
      this.meant?.keepUp();
    };
    panel.observe(this.entries, {
      read: ({ kind, value, startTick, tick }) => {
        words.add((kind === "dummy" || kind === "ram" ? BYTE.dataRead : BYTE.statusRead) | value, startTick, tick);
        this.shown.keepUp(panel);
        this.meant?.keepUp();
      },
      pins: (_before, now, tick) => words.add(pinsCode(now), tick, tick),
    });
    this.listener = {
      rows: (batch) => this.edges.add(batch),
      frame: (tick) => this.addFrame(tick),
      reading: this.violations.take,
      tap: (link) => loggingI2c(this.bytes, link),
    };
  }

  /** The words that a line of the decode wrote to RAM: the first, and the one after the last. */
  dataOf(entry: number): [first: number, end: number] {
    if (!this.entries.isRun(entry)) return [0, 0];
    const { ends, codes } = this.words;
    let end = ends.countUpTo(this.entries.ends.at(entry));
    // A pin can change at the very moment of the last byte.
    while (end > 0 && (codes.at(end - 1) & KIND_BITS) !== BYTE.data) end--;
    return [end - this.entries.byteCount(entry), end];
  }

  valuesOf(first: number, end: number): number[] {
    return Array.from({ length: end - first }, (_, at) => this.words.codes.at(first + at) & 0xff);
  }

  /** Frees the memory, for the pass that takes this one's place. */
  release(): void {
    this.columns.release();
    this.shown.release();
    this.meant?.release();
  }

  /** A setting that changes while the display is off makes no frame worth stopping at. */
  private addFrame(tick: number): void {
    const { frames, panel } = this;
    const isNew = frames.length === 0 || tick > frames.at(frames.length - 1);
    if (isNew && (panel.isLit || this.wasLit || this.wroteSinceFrame)) frames.push(tick);
    if (panel.isLit) this.lastLitFrame = tick;
    this.wasLit = panel.isLit;
    this.wroteSinceFrame = false;
  }
}
