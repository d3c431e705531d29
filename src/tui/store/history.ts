import { ROLE_BITS } from "../../bus/roles.ts";
import type { ByteRun } from "../../bus/word-sink.ts";
import type { Module } from "../../controller/module.ts";
import { Panel, type PanelState } from "../../controller/panel.ts";
import { BYTE, KIND_BITS } from "./bus-bytes.ts";
import type { Spans } from "./spans.ts";

const SHORTEST_STRIDE = 8192;
const RUN_BYTES = 4096;
/** Of a longer run only the last bytes are marked: a whole frame in the highlight would say nothing. */
const MOST_MARKED = 256;

export function pinsCode(levels: number): number {
  return BYTE.pins | (levels >> ROLE_BITS.res);
}

/** A panel at any moment, replayed from the nearest snapshot. */
export class History {
  private readonly panel: Panel;
  private readonly snapshots: { words: number; state: PanelState }[];
  /** Words from one snapshot to the next: the most that a seek replays. A large RAM is copied less often. */
  private readonly stride: number;
  private readonly run: ByteRun = {
    length: 0,
    values: new Uint8Array(RUN_BYTES),
    startTicks: new Float64Array(RUN_BYTES),
    ticks: new Float64Array(RUN_BYTES),
    longestPause: 0,
  };
  /** How many words `panel` has taken. */
  private position = 0;

  constructor(
    module: Module,
    tickSeconds: number,
    private readonly words: Spans,
  ) {
    this.panel = new Panel(module, tickSeconds);
    this.stride = Math.max(SHORTEST_STRIDE, this.panel.chip.ram.content.byteLength / 4);
    this.snapshots = [{ words: 0, state: this.panel.snapshot() }];
  }

  /** To be called after each byte. `live` is a panel of this module that has taken every word, where there is one. */
  keepUp(live?: Panel): void {
    const { length } = this.words;
    if (length - this.snapshots[this.snapshots.length - 1].words < this.stride) return;
    this.snapshots.push({ words: length, state: (live ?? this.after(length)).snapshot() });
  }

  release(): void {
    this.snapshots.length = 1;
  }

  /** The panel is valid until the next call. */
  at(tick: number): Panel {
    return this.after(this.words.ends.countUpTo(tick));
  }

  /** The panel at `tick`, and a 1 for each entry of RAM that was written from `fromTick` until then. */
  withWrites(fromTick: number, tick: number): { panel: Panel; written: Uint8Array } {
    const end = this.words.ends.countUpTo(tick);
    const first = Math.max(this.words.ends.countBelow(fromTick), end - MOST_MARKED);
    const panel = this.after(Math.min(first, end));
    const { ram } = panel.chip;
    const written = new Uint8Array(ram.content.length);

    while (this.position < end) {
      const [column, row] = [ram.pointer.column.at, ram.pointer.row.at];
      const isData = (this.words.codes.at(this.position) & KIND_BITS) === BYTE.data && panel.chip.takesPixels;
      this.step();
      if (isData) for (const pixel of ram.entriesAt(column, row)) written[pixel] = 1;
    }
    return { panel, written };
  }

  private after(count: number): Panel {
    const nearest = this.snapshots.findLast(({ words }) => words <= count) ?? this.snapshots[0];
    if (this.position > count || this.position < nearest.words) {
      this.panel.restore(nearest.state);
      this.position = nearest.words;
    }
    while (this.position < count) if (!this.stepThroughData(count)) this.step();
    return this.panel;
  }

  /** Takes the data bytes that come next, before `end`, all at once. Says whether there were any. */
  private stepThroughData(end: number): boolean {
    const { words, run } = this;
    run.length = run.longestPause = 0;
    for (; this.position < end && run.length < RUN_BYTES; this.position++, run.length++) {
      const code = words.codes.at(this.position);
      if ((code & KIND_BITS) !== BYTE.data) break;
      const at = run.length;
      run.values[at] = code;
      run.startTicks[at] = words.startOf(this.position);
      run.ticks[at] = words.ends.at(this.position);
      if (at > 0) run.longestPause = Math.max(run.longestPause, run.startTicks[at] - run.ticks[at - 1]);
    }
    if (run.length > 0) this.panel.writeRun(run, 0);
    return run.length > 0;
  }

  private step(): void {
    const { words, panel } = this;
    const index = this.position++;
    const code = words.codes.at(index);
    const kind = code & KIND_BITS;
    const tick = words.ends.at(index);
    if (kind <= BYTE.data) panel.write(code & 0xff, kind === BYTE.data, words.startOf(index), tick);
    else if (kind === BYTE.pins) panel.pins((code & 0xff) << ROLE_BITS.res, tick);
    else panel.read(code & 0xff, kind === BYTE.dataRead, words.startOf(index), tick);
  }
}
