import type { ExcerptShape } from "../../analysis/detail-commands.ts";

/** Small enough for a mail or a pull request. */
export const MOST_BYTES = 2_900_000;
/** Of one capture's frames, deflated. Colour video reaches it with a handful. */
export const MOST_FRAME_BYTES = 1_100_000;

/** How much of a capture's detail goes into the report. */
export interface Allowance {
  frames: number;
  /** Without it, every line that the analysis kept. */
  lines?: ExcerptShape;
  /** Whether a timing row that passes has its histogram and waveform. */
  drawsPassingRows: boolean;
}

/** The report takes the first of these under which it fits. */
export const ALLOWANCES: readonly Allowance[] = [
  { frames: Number.POSITIVE_INFINITY, drawsPassingRows: true },
  { frames: 64, lines: { start: 1000, aroundFinding: 30, beforeFrame: 20 }, drawsPassingRows: true },
  { frames: 16, lines: { start: 300, aroundFinding: 15, beforeFrame: 8 }, drawsPassingRows: true },
  { frames: 4, lines: { start: 100, aroundFinding: 8, beforeFrame: 4 }, drawsPassingRows: false },
];

/** At most `most` items, evenly spread, with the first and the last. */
export function thinned<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1))]);
}
