import { colourOf } from "./palette.ts";
import type { Raster } from "./raster.ts";

const SHIFTS = [16, 8, 0];

/** Entries of a palette that will share one colour. */
interface Box {
  members: number[];
  means: number[];
  /** The channel in which they differ most, and the squared error there over all their pixels. */
  channel: number;
  error: number;
}

function boxOf(members: number[], palette: readonly number[], counts: Uint32Array): Box {
  const spreads = SHIFTS.map((shift) => {
    let [pixels, sum, squares] = [0, 0, 0];
    for (const member of members) {
      const value = (palette[member] >> shift) & 255;
      pixels += counts[member];
      sum += counts[member] * value;
      squares += counts[member] * value * value;
    }
    return { mean: sum / pixels, error: squares - sum * (sum / pixels) };
  });
  const errors = spreads.map(({ error }) => error);
  const error = Math.max(...errors);
  return { members, means: spreads.map(({ mean }) => mean), channel: errors.indexOf(error), error };
}

/** Halves the box with the largest error until there are `most`, so flat areas keep their colour and gradients get the rest. */
export function withFewerColours(raster: Raster, most: number): Raster {
  const { indexes, palette } = raster;
  if (palette.length <= most) return raster;
  const counts = new Uint32Array(palette.length);
  for (let at = 0; at < indexes.length; at++) counts[indexes[at]]++;
  const used = [...palette.keys()].filter((entry) => counts[entry] > 0);
  const boxes = [boxOf(used, palette, counts)];
  while (boxes.length < most) {
    const worst = boxes.reduce((a, b) => (b.error > a.error ? b : a));
    const { members, means, channel } = worst;
    const isLow = (member: number) => ((palette[member] >> SHIFTS[channel]) & 255) <= means[channel];
    const halves = [members.filter(isLow), members.filter((member) => !isLow(member))];
    if (halves[1].length === 0) break;
    boxes.splice(boxes.indexOf(worst), 1, ...halves.map((half) => boxOf(half, palette, counts)));
  }
  const boxOfEntry = new Uint32Array(palette.length);
  for (const [place, { members }] of boxes.entries()) for (const member of members) boxOfEntry[member] = place;
  return {
    ...raster,
    indexes: indexes.map((entry) => boxOfEntry[entry]),
    palette: boxes.map(({ means: [red, green, blue] }) =>
      colourOf(Math.round(red), Math.round(green), Math.round(blue)),
    ),
  };
}
