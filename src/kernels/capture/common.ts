/** What every scanner's kernel reads, writes and exports. */
import { BLOCK_BYTES, Handover, MOST_ROWS } from "../shared/scanner-layout";

/** Scanners load several bytes at a time, and so look a little past either end of the block. */
const SLACK_BYTES = 64;

export const BLOCK = memory.data(BLOCK_BYTES + 2 * SLACK_BYTES, 16) + SLACK_BYTES;
export const TICKS = memory.data(8 * MOST_ROWS, 8);
export const LEVELS = memory.data(4 * MOST_ROWS, 4);
export const HANDOVER = memory.data(8 * Handover.count, 8);
