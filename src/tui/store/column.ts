const BLOCK_BITS = 10;
const BLOCK = 1 << BLOCK_BITS;
/** Stands for a block whose values are all the same. */
const ZEROS = new Uint8Array(BLOCK);

type Offsets = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/**
 * Blocks of a released trace, by bytes per value. The next trace takes them: left to the garbage collector,
 * they would still be there when it is half built.
 */
const spare: Record<number, Offsets[]> = { 1: [], 2: [], 4: [], 8: [] };

function offsetsFor(range: number): Offsets {
  const kind =
    range < 2 ** 8 ? Uint8Array : range < 2 ** 16 ? Uint16Array : range < 2 ** 32 ? Uint32Array : Float64Array;
  return spare[kind.BYTES_PER_ELEMENT].pop() ?? new kind(BLOCK);
}

/** A growing list of whole numbers. A full block is kept as offsets from its least value, in as few bytes as hold them. */
export class Column {
  length = 0;
  private bases: number[] = [];
  private blocks: Offsets[] = [];
  private readonly open = new Float64Array(BLOCK);

  push(value: number): void {
    this.open[this.length++ & (BLOCK - 1)] = value;
    if ((this.length & (BLOCK - 1)) === 0) this.seal();
  }

  at(index: number): number {
    const block = index >> BLOCK_BITS;
    const within = index & (BLOCK - 1);
    return block < this.blocks.length ? this.bases[block] + this.blocks[block][within] : this.open[within];
  }

  /** How many values are at most `value`, in a column that never falls. */
  countUpTo(value: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.at(middle) <= value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** How many values are below `value`, in a column that never falls. */
  countBelow(value: number): number {
    return this.countUpTo(Math.ceil(value) - 1);
  }

  clear(): void {
    for (const block of this.blocks) if (block !== ZEROS) spare[block.BYTES_PER_ELEMENT].push(block);
    this.length = 0;
    this.bases = [];
    this.blocks = [];
  }

  private seal(): void {
    const { open } = this;
    let least = open[0];
    let most = least;
    for (let at = 1; at < BLOCK; at++) {
      if (open[at] < least) least = open[at];
      if (open[at] > most) most = open[at];
    }
    this.bases.push(least);
    if (most === least) {
      this.blocks.push(ZEROS);
      return;
    }
    for (let at = 0; at < BLOCK; at++) open[at] -= least;
    const offsets = offsetsFor(most - least);
    offsets.set(open);
    this.blocks.push(offsets);
  }
}

/** Makes the columns of one trace, and frees them together whoever still holds the trace. */
export class Columns {
  private readonly all: Column[] = [];

  create(): Column {
    const column = new Column();
    this.all.push(column);
    return column;
  }

  release(): void {
    for (const column of this.all) column.clear();
  }
}
