import { paint, type Terminal, type Tone } from "../../report/text/terminal.ts";
import type { ViewState } from "../state.ts";
import { shaded } from "./text.ts";

/** Between ticks and the columns of the waveform. */
export class Axis {
  readonly ticksPerColumn: number;

  constructor(
    private readonly window: ViewState["window"],
    readonly columns: number,
  ) {
    this.ticksPerColumn = window.span / columns;
  }

  columnOf(tick: number): number {
    return Math.floor((tick - this.window.start) / this.ticksPerColumn + 1e-9);
  }

  /** The first whole tick that is not left of `column`. */
  tickAt(column: number): number {
    return Math.ceil(this.window.start + (column - 1e-9) * this.ticksPerColumn);
  }
}

const NO_TONES: Tone[] = [];

/** One row of the waveform, drawn cell by cell. What falls outside it is dropped. */
export class Strip {
  private readonly characters: string[];
  private readonly tones: Tone[][];

  constructor(readonly columns: number) {
    this.characters = new Array<string>(columns).fill(" ");
    this.tones = new Array<Tone[]>(columns).fill(NO_TONES);
  }

  put(column: number, text: string, tones = NO_TONES): void {
    for (let at = Math.max(0, -column); at < text.length && column + at < this.columns; at++) {
      this.characters[column + at] = text[at];
      this.tones[column + at] = tones;
    }
  }

  /** From `from` to `to`, both included. */
  fill(from: number, to: number, character: string, tones = NO_TONES): void {
    const first = Math.max(0, from);
    this.put(first, character.repeat(Math.max(0, Math.min(to, this.columns - 1) - first + 1)), tones);
  }

  /** A stretch with a tick at each end. */
  bar(from: number, to: number, tones: Tone[]): void {
    this.fill(from, to, "─", tones);
    this.put(from, "├", tones);
    this.put(to, from === to ? "│" : "┤", tones);
  }

  tint(from: number, to: number, tones: Tone[]): void {
    if (to >= 0) this.tones.fill(tones, Math.max(0, from), to + 1);
  }

  isFree(from: number, length: number): boolean {
    const isInside = from >= 0 && from + length <= this.columns;
    return isInside && this.characters.slice(from, from + length).every((character) => character === " ");
  }

  /** The cell at `cursor` stands out. */
  text(terminal: Terminal, cursor = -1): string {
    const { characters, tones, columns } = this;
    let line = "";
    for (let from = 0, to = 1; to <= columns; to++) {
      if (to < columns && tones[to] === tones[from] && to !== cursor && from !== cursor) continue;
      const run = characters.slice(from, to).join("");
      const painted = paint(terminal, run, ...tones[from]);
      line += from === cursor ? shaded(terminal, painted) : painted;
      from = to;
    }
    return line;
  }
}
