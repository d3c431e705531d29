import type { EdgeBatch } from "../capture/capture.ts";
import { MOST_RUN_BYTES, ROWS_PER_CALL } from "../kernels/shared/decoder-layout.ts";
import { type Callbacks, type Exported, type KernelName, startKernel } from "../support/kernel.ts";
import { ANALYZER_CLOCK_ERROR } from "./fast-run.ts";
import { Measurements, TALLY_CACHE_NUMBERS } from "./measurements.ts";
import { type Bus, POWER_PINS, RES, tiedHigh } from "./roles.ts";
import { gridTolerance, type SampleGrid } from "./sample-grid.ts";
import { type ByteRun, type WordSink, writeRun } from "./word-sink.ts";

const MOST_STRAY_GAPS = 64;

export interface DecoderSettings {
  bus: Bus;
  /** Role bits of the lines that the capture has. */
  probed: number;
  /** The sample period; 0 when times are exact. */
  sampleTicks: number;
  /** The minimum clock periods that the mean period is held against. */
  periodLimitTicks?: readonly number[];
  /** A grid that was inferred, and that every edge is to be held against. */
  grid?: SampleGrid;
  /** RES is taken to stay high after this moment. */
  resetUntilTick?: number;
}

/** What src/kernels/bus/common.ts exports, and each decoder's own entry. */
export interface DecoderKernel
  extends Record<
    "TICKS" | "LEVELS" | "FLOATING" | "TALLIES" | "RUN_VALUES" | "RUN_START_TICKS" | "RUN_TICKS",
    Exported
  > {
  /** Rows from earlier calls that still stand at the start of the arrays. */
  heldRows?: Exported;
  seekFastRun(allowed: number, pause: number): number;
  watchGrid(periodTicks: number, toleranceTicks: number): void;
  checkGrid(from: number, end: number): void;
  /** Takes the levels before the first row, and returns those after the last. */
  decode(length: number, levels: number, tiedHigh: number, isLast: boolean): number;
}

/** Where one bus's kernel sends what it finds. */
export interface DecoderOutput {
  pins: WordSink["pins"];
  run(run: ByteRun): void;
  callbacks: Callbacks;
}

/** For the kernels that deliver words. */
export function wordOutput(sink: WordSink, callbacks: Callbacks = {}): DecoderOutput {
  return {
    pins: (levels, tick) => sink.pins(levels, tick),
    run: (run) => writeRun(sink, run, 0),
    callbacks: {
      ...callbacks,
      writeCommand: (value, startTick, tick) => sink.write(value, false, startTick, tick),
      read: (value, isData, startTick, tick) => sink.read(value, isData !== 0, startTick, tick),
    },
  };
}

/** Hands rows of levels, laid out by role, to a kernel that turns them into words and measured intervals. */
export class BusDecoder<Kernel extends DecoderKernel = DecoderKernel> {
  readonly measurements: Measurements;
  protected readonly kernel: Kernel;
  private readonly rows: Required<Pick<EdgeBatch, "ticks" | "levels" | "floating">>;
  private readonly fastRuns: { limitTicks: number; outcome: Float64Array }[];
  private readonly resetUntilTick: number;
  private tiedHigh: number;
  private levels: number | undefined;
  private hadFloating = false;

  constructor(
    name: KernelName,
    { bus, probed, sampleTicks, periodLimitTicks = [], grid, resetUntilTick }: DecoderSettings,
    private readonly output: DecoderOutput,
  ) {
    const kernel = startKernel<Kernel>(name, {
      ...output.callbacks,
      pins: output.pins,
      admit: (slot, length, endTick) => this.measurements.admit(slot, length, endTick),
      takeRun(length, longestPause) {
        run.length = length;
        run.longestPause = longestPause;
        output.run(run);
      },
      strayGap: (gap) => {
        if (this.measurements.strayGaps.add(gap).size >= MOST_STRAY_GAPS) kernel.watchGrid(0, 0);
      },
    });
    const { buffer } = kernel.memory;
    const run: ByteRun = {
      length: 0,
      values: new Uint8Array(buffer, kernel.RUN_VALUES.value, MOST_RUN_BYTES),
      startTicks: new Float64Array(buffer, kernel.RUN_START_TICKS.value, MOST_RUN_BYTES),
      ticks: new Float64Array(buffer, kernel.RUN_TICKS.value, MOST_RUN_BYTES),
      longestPause: 0,
    };
    this.kernel = kernel;
    this.rows = {
      ticks: new Float64Array(buffer, kernel.TICKS.value, 2 * ROWS_PER_CALL),
      levels: new Int32Array(buffer, kernel.LEVELS.value, 2 * ROWS_PER_CALL),
      floating: new Int32Array(buffer, kernel.FLOATING.value, 2 * ROWS_PER_CALL),
    };
    this.measurements = new Measurements(new Float64Array(buffer, kernel.TALLIES.value, TALLY_CACHE_NUMBERS));
    this.tiedHigh = tiedHigh(bus, probed);
    this.resetUntilTick = resetUntilTick ?? Number.POSITIVE_INFINITY;
    this.fastRuns = (sampleTicks > 0 ? periodLimitTicks : []).map((limitTicks) => {
      const address = kernel.seekFastRun(limitTicks * (1 - ANALYZER_CLOCK_ERROR), limitTicks + 1.5 * sampleTicks);
      return { limitTicks, outcome: new Float64Array(buffer, address, 4) };
    });
    if (grid) kernel.watchGrid(grid.periodTicks, gridTolerance(grid));
  }

  feed(batch: EdgeBatch): void {
    if (batch.length === 0) return;
    if (this.levels === undefined) {
      this.levels = batch.levels[0] | this.tiedHigh;
      this.output.pins(this.levels & POWER_PINS, batch.ticks[0]);
    }
    const { kernel, rows } = this;
    if (this.hadFloating) rows.floating.fill(0);
    this.hadFloating = batch.floating !== undefined;
    for (let from = 0; from < batch.length; from += ROWS_PER_CALL) {
      const to = Math.min(batch.length, from + ROWS_PER_CALL);
      const held = kernel.heldRows?.value ?? 0;
      rows.ticks.set(batch.ticks.subarray(from, to), held);
      rows.levels.set(batch.levels.subarray(from, to), held);
      if (batch.floating) rows.floating.set(batch.floating.subarray(from, to), held);
      if (batch.ticks[to - 1] > this.resetUntilTick) this.tiedHigh |= RES;
      kernel.checkGrid(held, held + to - from);
      this.levels = kernel.decode(held + to - from, this.levels, this.tiedHigh, false);
    }
  }

  /** The capture has ended. */
  finish(): void {
    const { kernel } = this;
    kernel.decode(kernel.heldRows?.value ?? 0, this.levels ?? 0, this.tiedHigh, true);
    this.measurements.fastRuns = this.fastRuns.map(({ limitTicks, outcome: [shortfall, periods, span, endTick] }) => ({
      limitTicks,
      shortfall,
      best: { periods, span, endTick },
    }));
  }
}
