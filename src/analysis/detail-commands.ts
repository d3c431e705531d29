import type { TraceEntry } from "./trace.ts";

/** A line of the decode, and its place among all of them, from 0. */
export interface NumberedEntry extends TraceEntry {
  index: number;
}

/** How much of a long decode to keep, in lines. */
export interface ExcerptShape {
  start: number;
  /** Before and after each of `findingsS`. */
  aroundFinding: number;
  /** Before each of `framesS`, and before the end. One line after a frame is kept too. */
  beforeFrame: number;
}

interface Anchor {
  atS: number;
  before: number;
  after: number;
}

/** Keeps the start of a decode, its end, and what surrounds some moments, as the lines go by. */
export class CommandExcerpt {
  /** Lines so far, kept or not. */
  total = 0;
  private readonly kept: NumberedEntry[] = [];
  private readonly anchors: Anchor[];
  private readonly reach: number;
  private recent: NumberedEntry[] = [];
  private keepBelow: number;

  constructor(
    private readonly shape: ExcerptShape,
    findingsS: readonly number[],
    framesS: readonly number[],
  ) {
    const { start, aroundFinding, beforeFrame } = shape;
    this.keepBelow = start;
    this.reach = Math.max(aroundFinding, beforeFrame);
    this.anchors = [
      ...findingsS.map((atS) => ({ atS, before: aroundFinding, after: aroundFinding })),
      ...framesS.map((atS) => ({ atS, before: beforeFrame, after: 1 })),
    ].sort((a, b) => b.atS - a.atS);
  }

  add(entry: NumberedEntry): void {
    for (let next = this.anchors.at(-1); next && next.atS <= entry.endS; next = this.anchors.at(-1)) {
      this.anchors.pop();
      this.keepRecent(entry.index - next.before);
      this.keepBelow = Math.max(this.keepBelow, entry.index + next.after + 1);
    }
    if (entry.index < this.keepBelow) this.kept.push(entry);
    else if (this.recent.push(entry) > 2 * this.reach + 64) this.recent.splice(0, this.recent.length - this.reach);
    this.total = entry.index + 1;
  }

  finish(): NumberedEntry[] {
    const before = Math.max(this.shape.beforeFrame, ...this.anchors.map((anchor) => anchor.before));
    this.keepRecent(this.total - before);
    return this.kept.sort((a, b) => a.index - b.index);
  }

  private keepRecent(from: number): void {
    this.kept.push(...this.recent.filter(({ index }) => index >= from));
    this.recent = this.recent.filter(({ index }) => index < from);
  }
}

export function excerptOf(
  entries: readonly NumberedEntry[],
  shape: ExcerptShape,
  findingsS: readonly number[],
  framesS: readonly number[],
): NumberedEntry[] {
  const excerpt = new CommandExcerpt(shape, findingsS, framesS);
  for (const entry of entries) excerpt.add(entry);
  return excerpt.finish();
}
