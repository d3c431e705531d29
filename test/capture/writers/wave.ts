/** A digital waveform on a sample grid: what every writer takes. */
export interface Wave {
  rateHz: number;
  names: string[];
  /** In rising order, the first at sample 0. Bit n of `levels` is the channel `names[n]`. */
  rows: [sample: number, levels: number][];
  /** The number of samples; later than every row. */
  endSample: number;
}

/** Content by file name. */
export type Files = Record<string, string | Uint8Array>;

export function levelsOf(wave: Wave, levels: number): number[] {
  return wave.names.map((_, channel) => (levels >> channel) & 1);
}

/** The levels at every sample. */
export function samplesOf(wave: Wave): Int32Array {
  const samples = new Int32Array(wave.endSample);
  wave.rows.forEach(([sample, levels], row) => {
    samples.fill(levels, sample, wave.rows[row + 1]?.[0]);
  });
  return samples;
}

/** One channel's starting level, and the samples at which it flips. */
export function togglesOf(wave: Wave, channel: number): { level: number; flips: number[] } {
  const levelAt = (row: number) => (wave.rows[row][1] >> channel) & 1;
  const flips = wave.rows.filter((_, row) => row > 0 && levelAt(row) !== levelAt(row - 1)).map(([sample]) => sample);
  return { level: levelAt(0), flips };
}

export function lines(rows: string[], ending = "\n"): string {
  return rows.join(ending) + ending;
}
