import { encode } from "fast-png";
import { packagePath } from "../../src/node/package-root.ts";
import { writeWhole } from "../../src/node/write-whole.ts";
import { captureBytes, pictureData, pictureFile, SAMPLES } from "./samples.ts";

for (const sample of SAMPLES) {
  writeWhole(packagePath("captures", sample.file), captureBytes(sample));
  // Straight from the drawing, so that the decoders and the emulator are held to something that they did not make.
  const rows = sample.picture?.();
  if (!rows) continue;
  const data = pictureData(sample, rows);
  const png = encode({ width: rows[0].length, height: rows.length, channels: sample.isColour ? 3 : 1, data });
  writeWhole(packagePath("captures", pictureFile(sample)), png);
}
