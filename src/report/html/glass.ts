import type { Picture } from "../../controller/picture.ts";

/** CSS pixels for each of the glass's, so that its longer side takes at most about `room`. */
export function glassScale({ width, height }: Pick<Picture, "width" | "height">, room: number): number {
  const scale = room / Math.max(width, height);
  return scale >= 1 ? Math.min(4, Math.floor(scale)) : scale;
}

/** The classes of the frame around a picture. */
export function glassClass({ round }: Pick<Picture, "round">): string {
  return round ? "glass round" : "glass";
}
