import { BLOCK_BYTES, Handover, MOST_ROWS } from "../../kernels/shared/scanner-layout.ts";
import { type Exported, type KernelName, startKernel } from "../../support/kernel.ts";
import type { ByteReader } from "../io/byte-reader.ts";
import { EdgeRows } from "./edge-rows.ts";

/** A channel that is stored apart from the others, and the lines that it drives. */
export interface Plane {
  reader: ByteReader;
  mask: number;
}

/** A kernel that reads a block of a file and writes rows of edges, both in its own memory. */
export class ScannerKernel<Calls> {
  readonly calls: Calls;
  readonly block: Uint8Array;
  readonly rows: EdgeRows;
  /** By `Handover`. */
  readonly handover: Float64Array;

  constructor(name: KernelName) {
    const kernel = startKernel<Calls & Record<"BLOCK" | "TICKS" | "LEVELS" | "HANDOVER", Exported>>(name);
    const { buffer } = kernel.memory;
    this.calls = kernel;
    this.block = new Uint8Array(buffer, kernel.BLOCK.value, BLOCK_BYTES);
    this.rows = new EdgeRows(
      new Float64Array(buffer, kernel.TICKS.value, MOST_ROWS),
      new Int32Array(buffer, kernel.LEVELS.value, MOST_ROWS),
    );
    this.handover = new Float64Array(buffer, kernel.HANDOVER.value, Handover.count);
  }

  handRowsOver(): void {
    this.handover[Handover.length] = this.rows.length;
    this.handover[Handover.lastLevels] = this.rows.lastLevels;
  }

  takeRowsBack(): void {
    this.rows.commit(this.handover[Handover.length] | 0);
  }
}
