import type { Chunk } from "../io/source.ts";
import { wholeRecords } from "../io/whole-records.ts";
import type { SampleBlock } from "../recording.ts";

/** Collects the samples of a `SampleBlock`. */
export class SampleRows {
  private length = 0;
  private ticks = new Float64Array(4096);
  private volts = new Float64Array(4096);

  /** Scopes and simulators write NaN or infinity where they have no reading; such a sample is left out. */
  add(tick: number, volts: number): void {
    if (!Number.isFinite(volts)) return;
    if (this.length === this.ticks.length) {
      this.ticks = grown(this.ticks);
      this.volts = grown(this.volts);
    }
    this.ticks[this.length] = tick;
    this.volts[this.length++] = volts;
  }

  take(progress: number): SampleBlock {
    const { length, ticks, volts } = this;
    this.length = 0;
    return { length, ticks, volts, progress };
  }
}

function grown(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(values.length * 4);
  larger.set(values);
  return larger;
}

/** Reads the evenly spaced samples of a recording with one channel, stored as 32-bit floats. */
export async function* floatSamples(
  chunks: AsyncIterable<Chunk>,
  firstTick: number,
  periodTicks: number,
): AsyncGenerator<SampleBlock[]> {
  const rows = new SampleRows();
  let count = 0;
  for await (const { bytes, progress } of wholeRecords(chunks, 4)) {
    const values = new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
    for (let index = 0; index < values.length; index++) rows.add(firstTick + count++ * periodTicks, values[index]);
    yield [rows.take(progress)];
  }
}
