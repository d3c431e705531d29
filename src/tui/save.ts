import { lstatSync } from "node:fs";
import { basename, join } from "node:path";
import type { Picture } from "../controller/picture.ts";
import { writeWhole } from "../node/write-whole.ts";
import { encodePng } from "../report/image/png.ts";
import { enlargedRaster } from "../report/image/raster.ts";

/** Saves a picture as `render` draws it, under a name that nothing in `folder` has yet. Returns that name. */
export function savePicture(picture: Picture, folder: string, captureName: string, suffix: string): string {
  const stem = basename(captureName)
    .replace(/(\.\w+)?(\.gz)?$/, "")
    .replace(/[^\p{L}\p{N}_.-]+/gu, "-")
    .slice(0, 60);
  for (let copy = 1; ; copy++) {
    const name = `${stem}-${suffix}${copy > 1 ? `-${copy}` : ""}.png`;
    if (lstatSync(join(folder, name), { throwIfNoEntry: false })) continue;
    writeWhole(join(folder, name), encodePng(enlargedRaster(picture)));
    return name;
  }
}
