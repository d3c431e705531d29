import { PLANE_BYTES } from "../../kernels/shared/scanner-layout.ts";
import type { EdgeBatch } from "../capture.ts";
import { type Plane, ScannerKernel } from "../edges/scanner-kernel.ts";

interface PlaneCalls {
  addPlane(mask: number): void;
  scan(samples: number, firstSample: number): void;
}

/** Reads the channels side by side, which costs far less than merging their edges afterwards. */
export async function* planeEdges(planes: Plane[], sampleCount: number): AsyncGenerator<EdgeBatch> {
  const kernel = new ScannerKernel<PlaneCalls>("planes");
  const { calls, block, rows } = kernel;
  for (const { mask } of planes) calls.addPlane(mask);
  try {
    for (let first = 0; first < sampleCount && planes.length > 0; first += 8 * PLANE_BYTES) {
      const samples = Math.min(8 * PLANE_BYTES, sampleCount - first);
      await Promise.all(
        planes.map(async ({ reader }, at) => block.set(await reader.take(Math.ceil(samples / 8)), at * PLANE_BYTES)),
      );
      if (first === 0)
        rows.add(
          0,
          planes.reduce((levels, { mask }, at) => levels | (block[at * PLANE_BYTES] & 1 ? mask : 0), 0),
        );
      kernel.handRowsOver();
      calls.scan(samples, first);
      kernel.takeRowsBack();
      yield* rows.flush((first + samples) / sampleCount);
    }
    yield* rows.finish(sampleCount);
  } finally {
    await Promise.all(planes.map(({ reader }) => reader.close()));
  }
}
