export const LIT = 15;
/** A pixel whose RAM nobody wrote. On real glass it is random. */
export const UNWRITTEN = 16;
/** No output drives the pixel. */
export const UNDRIVEN = -1;

/** No chip has more segments or commons. */
export const LONGEST_SIDE = 512;
export const MOST_PIXELS = LONGEST_SIDE * LONGEST_SIDE;
