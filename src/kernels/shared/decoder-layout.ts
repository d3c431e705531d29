/** What a decoder's kernel and its host have to agree on. */

export const ROWS_PER_CALL = 8192;
export const MOST_RUN_BYTES = 2048;
export const TALLY_SLOT_BITS = 6;
export const TALLY_SLOTS = 1 << TALLY_SLOT_BITS;

/** The intervals that run from edge to edge. */
export enum EdgeInterval {
  clockPeriod,
  clockHigh,
  clockLow,
  dataSetup,
  dataHold,
  dataValid,
  dcSetup,
  dcHold,
  selectSetup,
  selectHold,
  selectToStrobe,
  hostHold,
  targetHold,
  lateData,
  startHold,
  restartSetup,
  stopSetup,
  busFree,
  writeActive,
  writeIdle,
  readActive,
  readIdle,
  readPeriod,
  readAccess,
  readSetup,
  readHold,
  outputDisable,
  outputRelease,
  count,
}
