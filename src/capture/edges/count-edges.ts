import { type EdgeBatch, MAX_LINES } from "../capture.ts";

/** Counts the edges of each requested line, stopping after the batch in which they pass `maxChanges` in all. */
export async function countEdges(
  batches: AsyncIterable<EdgeBatch>,
  maxChanges: number,
): Promise<{ edges: Float64Array; endTick: number }> {
  const edges = new Float64Array(MAX_LINES);
  let previous: number | undefined;
  let endTick = 0;
  for await (const batch of batches) {
    tally(batch, previous ?? batch.levels[0], edges);
    previous = batch.levels[batch.length - 1];
    endTick = batch.ticks[batch.length - 1];
    if (edges.reduce((sum, count) => sum + count) >= maxChanges) break;
  }
  return { edges, endTick };
}

function tally({ length, levels }: EdgeBatch, before: number, edges: Float64Array): void {
  let previous = before;
  for (let row = 0; row < length; row++) {
    for (let changed = levels[row] ^ previous; changed !== 0; changed &= changed - 1) {
      edges[31 - Math.clz32(changed & -changed)]++;
    }
    previous = levels[row];
  }
}
