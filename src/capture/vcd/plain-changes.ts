import { Handover } from "../../kernels/shared/scanner-layout.ts";
import { ScannerKernel } from "../edges/scanner-kernel.ts";
import type { Position } from "./body-scanner.ts";

interface VcdCalls {
  declareId(first: number, second: number, mask: number): void;
  scan(start: number, end: number, firstTick: number, ticksPerUnit: number): number;
}

/** The hot path of a read: rising time stamps, and 0 or 1 for identifiers of one or two characters. */
export class PlainChanges extends ScannerKernel<VcdCalls> {
  constructor() {
    super("vcd");
  }

  declare(id: string, mask: number): void {
    if (id.length <= 2) this.calls.declareId(id.charCodeAt(0), id.charCodeAt(1) || 0, mask);
  }

  /** Returns where it met something else. */
  scan(start: number, end: number, position: Position, state: { levels: number }): number {
    const { handover } = this;
    this.handRowsOver();
    handover[Handover.tick] = position.tick;
    handover[Handover.levels] = state.levels;
    const at = this.calls.scan(start, end, position.firstTick, position.ticksPerUnit);
    this.takeRowsBack();
    position.tick = handover[Handover.tick];
    state.levels = handover[Handover.levels] | 0;
    return at;
  }
}
