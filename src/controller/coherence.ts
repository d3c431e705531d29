/** How much some pixels look like a drawing. A drawing has few edges; the same bytes read wrongly have many. */

/** One value for each pixel: a grey level or a colour. */
export interface Image {
  width: number;
  height: number;
  values: Int32Array;
}

/** Neighbours, across and down, that differ. */
export function edgesIn({ width, values }: Image): number {
  let edges = 0;
  for (let at = width; at < values.length; at++) {
    if (values[at] !== values[at - 1]) edges++;
    if (values[at] !== values[at - width]) edges++;
  }
  return edges;
}

/** Squares of four pixels that are neither flat nor cut by a straight edge. Lines cost nothing, and scattered dots much. */
export function cornersIn({ width, values }: Image): number {
  let corners = 0;
  for (let at = width + 1; at < values.length; at++) {
    const isLevel = values[at] === values[at - 1] && values[at - width] === values[at - width - 1];
    const isUpright = values[at] === values[at - width] && values[at - 1] === values[at - width - 1];
    if (!isLevel && !isUpright) corners++;
  }
  return corners;
}

export function imageOf(width: number, height: number, valueAt: (x: number, y: number) => number): Image {
  const values = new Int32Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) values[y * width + x] = valueAt(x, y);
  return { width, height, values };
}

const MOST_COMPARED = 1500;

/**
 * The distance at which a stream repeats itself, as rows do, if one stands out.
 * Only places where the stream changes are compared, since flat stretches match at any distance.
 */
export function rowLengthOf(stream: ArrayLike<number>, least: number, most: number): number | undefined {
  const longest = Math.min(most, Math.floor(stream.length / 3));
  const changes: number[] = [];
  for (let at = 1; at + longest < stream.length; at++) if (stream[at] !== stream[at - 1]) changes.push(at);
  const sample = changes.filter((_, index) => index % Math.ceil(changes.length / MOST_COMPARED) === 0);
  const matches: number[] = [];
  for (let length = least; length <= longest; length++) {
    let count = 0;
    for (const at of sample)
      if (stream[at + length] === stream[at] && stream[at + length - 1] === stream[at - 1]) count++;
    matches.push(count);
  }
  const best = Math.max(0, ...matches);
  const typical = matches.toSorted((a, b) => a - b)[Math.floor(0.9 * matches.length)];
  const peaks = matches.flatMap((count, at) => (count >= 0.9 * best ? least + at : []));
  // A pattern repeats at many distances; rows only at their length and its multiples.
  return best >= 6 && best >= 2 * typical + 2 && peaks.length <= 4 && peaks.every((peak) => peak % peaks[0] === 0)
    ? peaks[0]
    : undefined;
}

/**
 * The bits that it takes to tell which pixels are above `level`, to someone who learns from their neighbours.
 * Dithers and dotted lines are full of corners, and yet foreseeable, so the neighbours reach as far as their period.
 */
export function surpriseIn({ width, values }: Image, level: number): number {
  // By the pixels 8, 4 and 2 rows up, the three above, those 8, 4, 2 and 1 to the left, and then the pixel itself.
  const counts = new Int32Array(1 << 11);
  const lit = new Uint8Array(8 * width + values.length);
  let [left, above] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const pixel = values[at] > level ? 1 : 0;
    lit[at + 8 * width] = pixel;
    left = ((left << 1) | pixel) & 0x1ff;
    above = ((above << 1) | lit[at + 7 * width + 1]) & 0b111;
    const higher = (lit[at] << 2) | (lit[at + 4 * width] << 1) | lit[at + 6 * width];
    counts[(higher << 8) | (above << 5) | (left & 0b10111) | ((left >> 8) << 3)]++;
  }
  let bits = 0;
  for (let at = 0; at < counts.length; at += 2) {
    const all = counts[at] + counts[at + 1];
    if (all === 0) continue;
    const share = counts[at] / all;
    const toLearn = Math.log2(all) / 2 + 1;
    bits += toLearn - (share % 1 === 0 ? 0 : all * (share * Math.log2(share) + (1 - share) * Math.log2(1 - share)));
  }
  return bits;
}
