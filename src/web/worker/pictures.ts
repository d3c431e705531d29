/** The pictures to save. Each is drawn when it is asked for, since the report keeps fewer frames than a GIF does. */
import { analyze } from "../../analysis/analyze.ts";
import { encodeGif, gifFrames, gifRaster, MOST_GIF_FRAMES } from "../../report/image/gif.ts";
import { encodePng } from "../../report/image/png.ts";
import { enlargedRaster } from "../../report/image/raster.ts";
import type { Job } from "../messages.ts";
import { type OnProgress, withFilesOf } from "./job.ts";

export async function pngOf(job: Job, onProgress: OnProgress): Promise<Blob> {
  const { picture } = await withFilesOf(job, () => analyze(job.files, { ...job.settings, onProgress }));
  return new Blob([encodePng(enlargedRaster(picture)).slice()], { type: "image/png" });
}

export async function gifOf(job: Job, onProgress: OnProgress): Promise<Blob> {
  const result = await withFilesOf(job, () =>
    analyze(job.files, { ...job.settings, frames: MOST_GIF_FRAMES, onProgress }),
  );
  return new Blob([encodeGif(gifFrames(result), result.endS, gifRaster).slice()], { type: "image/gif" });
}
