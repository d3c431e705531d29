import { Handover } from "../../kernels/shared/scanner-layout.ts";
import { ScannerKernel } from "../edges/scanner-kernel.ts";
import type { Clock } from "./clock.ts";

/** How far a read of a table has come. */
export interface RowState {
  rowCount: number;
  tick: number;
  levels: number;
  /** When the levels last changed. */
  changeTick: number;
}

/** After a call that took no row, as in a file with quotes, the kernel is left alone for this many. */
const ROWS_TO_SIT_OUT = 64;

interface CsvCalls {
  configure(delimiter: number, ticksPerUnit: number): void;
  addTimeColumn(firstWhole: number, firstFraction: number, mayHaveDecimals: boolean): void;
  addLevelColumn(mask: number): void;
  scan(start: number, end: number): number;
}

/**
 * The hot path of a read: rows as analyzers write them, with a rising decimal time or none, and then only 0s and 1s.
 * Any other row is left to the `RowScanner`.
 */
export class PlainRows extends ScannerKernel<CsvCalls> {
  private nextTryAtRow = 0;

  /** `masks` gives, for each column after the time, the lines that it drives. */
  constructor({ column, first, ticksPerUnit, unitS }: Clock, delimiter: number, masks: Int32Array) {
    super("csv");
    this.calls.configure(delimiter, ticksPerUnit);
    if (column === 0) this.calls.addTimeColumn(first.whole, first.fraction, unitS !== undefined);
    for (const mask of masks) this.calls.addLevelColumn(mask);
  }

  /** Returns the start of the first row that is not plain. */
  scan(start: number, end: number, state: RowState): number {
    if (state.rowCount < this.nextTryAtRow) return start;
    const { handover } = this;
    this.handRowsOver();
    handover[Handover.rowCount] = state.rowCount;
    handover[Handover.tick] = state.tick;
    handover[Handover.changeTick] = state.changeTick;
    const at = this.calls.scan(start, end);
    this.takeRowsBack();
    if (handover[Handover.rowCount] === state.rowCount) this.nextTryAtRow = state.rowCount + ROWS_TO_SIT_OUT;
    state.rowCount = handover[Handover.rowCount];
    state.tick = handover[Handover.tick];
    state.levels = this.rows.lastLevels;
    state.changeTick = handover[Handover.changeTick];
    return at;
  }
}
