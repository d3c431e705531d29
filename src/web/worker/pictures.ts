/** The pictures to save. Each is drawn when it is asked for, since the report keeps fewer frames than a GIF does. */
import { analyze } from "../../analysis/analyze.ts";
import type { Picture } from "../../controller/picture.ts";
import { encodeGif } from "../../report/image/gif.ts";
import { encodePng } from "../../report/image/png.ts";
import { enlargedRaster } from "../../report/image/raster.ts";
import type { Job } from "../messages.ts";
import { type OnProgress, withFilesOf } from "./job.ts";

const MOST_GIF_FRAMES = 1024;

function gifRaster(picture: Picture) {
  const { width, height, rgb } = picture;
  return enlargedRaster(picture, rgb ? Math.max(1, Math.floor(480 / Math.max(width, height))) : 4);
}

export async function pngOf(job: Job, onProgress: OnProgress): Promise<Blob> {
  const { picture } = await withFilesOf(job, () => analyze(job.files, { ...job.settings, onProgress }));
  return new Blob([encodePng(enlargedRaster(picture)).slice()], { type: "image/png" });
}

export async function gifOf(job: Job, onProgress: OnProgress): Promise<Blob> {
  const { frames, endS, picture } = await withFilesOf(job, () =>
    analyze(job.files, { ...job.settings, frames: MOST_GIF_FRAMES, onProgress }),
  );
  const shown = frames.length > 0 ? frames : [{ atS: endS, picture }];
  return new Blob([encodeGif(shown, endS, gifRaster).slice()], { type: "image/gif" });
}
