import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "fast-png";
import { GifReader } from "omggif";
import { type Picture, rotated, samePicture } from "../../src/controller/picture.ts";
import { encodeGif } from "../../src/report/image/gif.ts";
import { encodePng } from "../../src/report/image/png.ts";
import { enlargedRaster, plainRaster, type Raster } from "../../src/report/image/raster.ts";
import { colourPicture, greyPicture, LCD } from "./pictures.ts";

const colourIn = ({ width, indexes, palette }: Raster, x: number, y: number) => palette[indexes[y * width + x]];

test("a plain colour picture is 8-bit RGB, even if it is grey, dim or round", () => {
  const brightness = new Array(16).fill(0.1);
  const picture = colourPicture(2, 2, (x, y) => [0x080808, 0xffffff, undefined, 0x848484][2 * y + x]);
  const { channels, depth, palette, data } = decode(encodePng(plainRaster({ ...picture, brightness, round: true })));
  assert.deepEqual([channels, depth, palette], [3, 8, undefined]);
  assert.deepEqual([...data], [8, 8, 8, 255, 255, 255, 0, 0, 0, 132, 132, 132]);
});

test("an LCD is dark on light, and plain a set pixel is 255", () => {
  const picture = greyPicture([[15, 0]], LCD);
  assert.deepEqual([...decode(encodePng(plainRaster(picture))).data], [255, 0]);
  const enlarged = enlargedRaster(picture, 4);
  assert.deepEqual([colourIn(enlarged, 8, 8), colourIn(enlarged, 12, 8)], [0x102030, 0xc0d0b0]);
});

test("round glass loses its corners when it is enlarged", () => {
  const raster = enlargedRaster(
    colourPicture(20, 20, () => 0xff0000, { round: true }),
    1,
  );
  assert.deepEqual(
    [colourIn(raster, 3, 3), colourIn(raster, 12, 2), colourIn(raster, 12, 12)],
    [0x2c303a, 0xff0000, 0xff0000],
  );
});

test("colours turn with their picture, and tell two pictures of one lightness apart", () => {
  const picture = colourPicture(3, 2, (x, y) => 1 + x + 3 * y);
  const blues = ({ width, rgb = new Uint8Array() }: Picture) => [width, ...rgb.filter((_, at) => at % 3 === 2)];
  assert.deepEqual(blues(rotated(picture, 90)), [2, 4, 1, 5, 2, 6, 3]);
  assert.deepEqual(blues(rotated(picture, 180)), [3, 6, 5, 4, 3, 2, 1]);
  assert.deepEqual(blues(rotated(picture, 270)), [2, 3, 6, 2, 5, 1, 4]);
  assert.ok(!samePicture(picture, rotated(picture, 180)));
});

test("a GIF keeps a flat area's colour, and comes close to each of 16,384 others", () => {
  const picture = colourPicture(256, 128, (x, y) => (x < 128 ? (x << 17) | (y << 9) | 90 : 0x123456));
  const gif = new GifReader(encodeGif([{ atS: 0, picture }], 1, plainRaster));
  const rgba = new Uint8Array(4 * 256 * 128);
  gif.decodeAndBlitFrameRGBA(0, rgba);
  const got = rgba.filter((_, at) => at % 4 < 3);
  assert.deepEqual([...got.subarray(3 * 200, 3 * 201)], [0x12, 0x34, 0x56]);
  assert.ok(got.every((value, at) => Math.abs(value - (picture.rgb?.[at] ?? 0)) <= 16));
});
