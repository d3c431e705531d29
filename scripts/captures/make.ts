import { encode } from "fast-png";
import { packagePath } from "../../src/node/package-root.ts";
import { writeWhole } from "../../src/node/write-whole.ts";
import { captureBytes, pictureFile, SAMPLES } from "./samples.ts";

for (const sample of SAMPLES) {
  writeWhole(packagePath("captures", sample.file), captureBytes(sample));
  // Straight from the drawing, so that the decoders and the emulator are held to something that they did not make.
  const rows = sample.picture?.();
  if (!rows) continue;
  const data = Uint8Array.from(rows.flat(), (level) => 17 * level);
  const png = encode({ width: rows[0].length, height: rows.length, channels: 1, data });
  writeWhole(packagePath("captures", pictureFile(sample)), png);
}
