/** What every decoder's kernel exports. */
export { RUN_START_TICKS, RUN_TICKS, RUN_VALUES } from "./byte-run";
export { seekFastRun } from "./fast-runs";
export { checkGrid, watchGrid } from "./grid-watch";
export { FLOATING, LEVELS, TICKS } from "./rows";
export { TALLIES } from "./tallies";
