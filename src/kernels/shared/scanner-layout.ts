/** What a scanner's kernel and its host have to agree on. */

export const MOST_LINE_BYTES = 1024 * 1024;
/** Small enough to stay in the processor's cache between being read and being scanned. */
export const CHUNK_BYTES = 256 * 1024;
/** Room for the longest line, a chunk after it, and a final line break. */
export const BLOCK_BYTES = MOST_LINE_BYTES + CHUNK_BYTES + 1;
/** A sample can be one byte. What a block holds besides its chunk is less than a row of text. */
export const MOST_ROWS = CHUNK_BYTES + 4;
/** A channel's part of a block, where channels are stored apart. A row for each of its bits fits too. */
export const PLANE_BYTES = 16 * 1024;
export const MOST_COLUMNS = 4096;

/** Host and kernel take turns, and hand each other these numbers. */
export enum Handover {
  length,
  lastLevels,
  tick,
  levels,
  rowCount,
  changeTick,
  count,
}

/** Why the `runs` kernel stopped, if not for a plane. */
export enum RunsStop {
  full = -1,
  ended = -2,
}
