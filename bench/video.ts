import { rmSync } from "node:fs";
import { join } from "node:path";
import { FORMATS, type Format, writeCapture } from "./captures.ts";
import { bestSeconds, printHeading, printRow, provenCheck } from "./measure.ts";

const EDGES = 20e6;
const ROUNDS = 5;
/** A 10 MHz clock. */
const VIDEO = { bus: "spi4", isColour: true, rateHz: 20e6, timing: { high: 50, low: 50, setup: 50 } } as const;

/** Colour frames of 240 x 240, checked with no flags. */
export function measureVideo(folder: string): void {
  printHeading(
    "Colour video, with no flags",
    "Million edges",
    "Format",
    "check, s",
    "Peak, MB",
    "Times vcd2fst's time",
  );
  const pathOf = (extension: string) => join(folder, `video.${extension}`);
  const proven = (format: Format, edges: number) =>
    provenCheck(pathOf(format), writeCapture(pathOf(format), format, { ...VIDEO, edges }), []);

  const checks = FORMATS.map((format) => proven(format, EDGES));
  const peer = { command: ["vcd2fst", pathOf("vcd"), pathOf("fst")], isOptional: true };
  const [converter, ...times] = bestSeconds([peer, ...checks], ROUNDS);
  for (const [at, format] of FORMATS.entries()) {
    const ratio = Number.isNaN(converter) ? "-" : (times[at] / converter).toFixed(1);
    printRow(EDGES / 1e6, format, times[at].toFixed(2), checks[at].megabytes, ratio);
    rmSync(pathOf(format));
  }
  const long = proven("dsl", 10 * EDGES);
  printRow((10 * EDGES) / 1e6, "dsl", bestSeconds([long], 1)[0].toFixed(2), long.megabytes, "-");
}
