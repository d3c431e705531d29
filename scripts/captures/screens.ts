/** What the firmware in the sample captures draws. */
import type { Drawing } from "../../test/support/firmware.ts";
import { around, Canvas, type Point } from "./canvas.ts";

function steps(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at);
}

function battery(canvas: Canvas, [x, y]: Point, bars: number): void {
  canvas.outline([x, y], 15, 7).box([x + 15, y + 2], 1, 3);
  for (const bar of steps(bars)) canvas.box([x + 2 + 3 * bar, y + 2], 2, 3);
}

function cloud(canvas: Canvas, grow: number, level: number): void {
  canvas.disc([29, 31], 8.5 + grow, level).disc([40, 34], 6 + grow, level);
  canvas.line([20, 37], [45, 37], 11 + 2 * grow, level);
}

export function weather(): Drawing {
  const canvas = new Canvas(128, 64).text([1, 0], "TUE 14:05").text([84, 0], "ROOF");
  battery(canvas, [111, 0], 3);
  const sun: Point = [17, 26];
  canvas.disc(sun, 7.4);
  for (const ray of steps(8)) canvas.line(around(sun, 10.5, 45 * ray), around(sun, 14, 45 * ray), 1.5);
  cloud(canvas, 2, 0);
  cloud(canvas, 0, 15);
  cloud(canvas, -2, 0);
  canvas.headline([64.5, 15.5], "23", 4, 4.2).ring([114, 17], 3, 1.6).headline([113.5, 27.5], "C", 2, 2);
  canvas.fill((x, y) => (y === 9 || y === 47) && x % 2 === 0).text([1, 54], "48% 1016");
  const trend = [3, 4, 4, 6, 8, 10, 12, 13, 13, 12, 10, 9, 7, 6, 5, 5, 6];
  for (const [at, height] of trend.entries()) canvas.box([60 + 4 * at, 63 - height], 3, height);
  return canvas.rows;
}

export function speedometer(): Drawing {
  const canvas = new Canvas(128, 128);
  const hub: Point = [63.5, 63.5];
  const angleOf = (speed: number) => -120 + 4 * speed;
  canvas.ring(hub, 62, 2).box([0, 100], 128, 28, 0);
  for (const mark of steps(31)) {
    const [angle, major] = [angleOf(2 * mark), mark % 5 === 0];
    canvas.line(around(hub, major ? 52 : 57, angle), around(hub, 61, angle), major ? 2.5 : 1.1);
    if (major) canvas.centred(around(hub, 42, angle), String(2 * mark));
  }
  canvas
    .line(around(hub, -8, angleOf(37)), around(hub, 34, angleOf(37)), 3)
    .disc(hub, 6)
    .disc(hub, 2.5, 0);
  canvas.headline([48, 86], "37", 3, 3.2).centred([63, 113], "KM/H");
  battery(canvas, [1, 120], 4);
  return canvas.text([97, 120], "12 KM").rows;
}

export function compass(): Drawing {
  const canvas = new Canvas(128, 128);
  const hub: Point = [64, 69];
  const heading = 38;
  canvas.ring(hub, 57, 1.6).fill((x, y) => y < 9 && Math.abs(x - 64) <= 6 - y * 0.75);
  for (const mark of steps(36)) {
    const angle = 10 * mark - heading;
    canvas.line(around(hub, mark % 3 === 0 ? 49 : 53, angle), around(hub, 56, angle), mark % 9 === 0 ? 2.6 : 1.1);
  }
  for (const [quarter, name] of [..."NESW"].entries()) {
    const angle = 90 * quarter - heading;
    const [tip, left] = [around(hub, 33, angle), around(hub, 11, angle - 45)];
    canvas.centred(around(hub, 42, angle), name).path([left, tip, around(hub, 11, angle + 45)], 1.1);
    for (const share of steps(23)) canvas.line(tip, around(hub, share / 2, angle - 45), 1.1);
  }
  return canvas.text([0, 0], `0${heading}°`).text([116, 0], "NE").rows;
}

export function powerMeter(): Drawing {
  const canvas = new Canvas(128, 32).headline([1.5, 1.5], "5.08", 2.5, 2.6).headline([63.5, 4.5], "V", 2, 2);
  canvas.text([97, 1], "1.42A").text([97, 11], "7.21W").outline([0, 23], 128, 9);
  for (const bar of steps(22)) canvas.box([2 + 4 * bar, 25], 3, 5);
  return canvas.rows;
}

/** One frame of a cube that turns a quarter in `count` frames. */
export function cube(frame: number, count: number): Drawing {
  const [turn, tilt] = [(Math.PI / 2) * (frame / count) + 0.55, 0.45];
  const corners = steps(8).map((corner): Point => {
    const [x, y, z] = [1, 2, 4].map((bit) => (corner & bit ? 1 : -1));
    const [across, away] = [x * Math.cos(turn) - z * Math.sin(turn), x * Math.sin(turn) + z * Math.cos(turn)];
    const scale = 105 / (6.2 + away * Math.cos(tilt) - y * Math.sin(tilt));
    return [32 + across * scale, 29 + (y * Math.cos(tilt) + away * Math.sin(tilt)) * -scale];
  });
  const canvas = new Canvas(128, 64);
  corners.forEach((corner, at) => {
    canvas.disc(corner, 1.8);
    for (const bit of [1, 2, 4]) if (at & bit) canvas.line(corner, corners[at ^ bit], 1.1);
  });
  const done = (frame + 1) / count;
  canvas.text([70, 6], "SELF TEST").headline([72.5, 21.5], `${Math.round(100 * done)}`, 2, 2);
  return canvas
    .text([113, 28], "%")
    .outline([70, 44], 54, 9)
    .box([72, 46], 50 * done, 5).rows;
}

/** Mountains and a lake by moonlight, in 16 greys. */
export function lake(): Drawing {
  const canvas = new Canvas(128, 160);
  const [shore, moonX, moonY] = [108, 88, 36];
  const scatter = (x: number, y: number) => (Math.imul(x * 7919 + y * 104729, x * 31 + y * 17 + 40503) >>> 7) % 1000;
  const fromMoon = (x: number, y: number) => Math.hypot(x - moonX, y - moonY);
  const dither = (x: number, y: number) => [0, 0.5, 0.75, 0.25][(x % 2) + 2 * (y % 2)] - 0.375;
  canvas.fill(
    (_, y) => y < shore,
    (x, y) => 1 + 11 * (y / 85) ** 2 + 7 * Math.exp(-(fromMoon(x, y) - 13) / 7) + dither(x, y),
  );
  canvas.fill((x, y) => y < 58 && fromMoon(x, y) > 24 && scatter(x, y) < 7, 12).disc([moonX, moonY], 13);
  canvas.disc([84, 32], 3.2, 11).disc([93, 40], 2.3, 12).disc([85, 43], 1.5, 11);
  const peaks = (x: number, period: number) => Math.abs(((x / period) % 2) - 1);
  for (const [range, level] of [5, 3, 1].entries()) {
    const ridge = (x: number) =>
      58 + 16 * range + (22 - 5 * range) * peaks(x + 47 * range, 34 + 3 * range) + 4 * peaks(x + 5 * range, 7);
    canvas.fill(
      (x, y) => y > ridge(x) && y < shore,
      (x, y) => (range === 0 && y < 66 + 4 * peaks(x, 3) ? 13 : level),
    );
  }
  const ripple = (x: number, y: number) => Math.max(0, Math.min(127, x + Math.round(2 * Math.sin(y * 1.7))));
  canvas.fill(
    (_, y) => y >= shore,
    (x, y) => 0.7 * canvas.rows[Math.max(0, Math.round(shore - 1 - 1.1 * (y - shore)))][ripple(x, y)],
  );
  const glints = (x: number, y: number) => Math.abs(x - moonX - (scatter(1, y) % 7) + 3) < 2 + (scatter(0, y) % 9);
  canvas.fill((x, y) => y > shore && y % 3 === 0 && glints(x, y), 13);
  canvas.fill((x, y) => y > 146 + (x / 16) ** 2, 0);
  for (const [x0, top] of [
    [9, 92],
    [25, 112],
    [38, 130],
  ]) {
    canvas.fill((x, y) => y >= top && Math.abs(x - x0) <= (y - top) * 0.14 + ((y - top) % 7) * 0.55, 0);
  }
  return canvas.headline([6.5, 7.5], "23:40", 2, 2).rows;
}

export function thermostat(): Drawing {
  const canvas = new Canvas(84, 48).box([0, 0], 84, 9).text([2, 1], "HALL", 0).text([53, 1], "06:30", 0);
  canvas.headline([5, 15], "19.5", 2.5, 2.6).ring([68, 16], 2, 1.2).headline([71.5, 21], "C", 1.5, 1.6);
  return canvas.fill((x, y) => y === 37 && x % 2 === 0).text([2, 40], "SET 21° HEAT").rows;
}

export function spectrum(): Drawing {
  const canvas = new Canvas(256, 64).headline([3, 4], "101.3", 3, 3).text([94, 17], "FM", 9);
  canvas
    .text([3, 34], "EVENING CONCERT", 11)
    .text([3, 45], "STEREO", 5)
    .box([3, 57], 104, 3, 2)
    .box([3, 57], 67, 3, 12);
  for (const band of steps(22)) {
    const height = 14 + 36 * Math.abs(Math.sin(band * 0.47 + 0.6)) * (1 - band / 40);
    const isBar = (x: number, y: number) => x >= 122 + 6 * band && x < 126 + 6 * band && y > 62 - height && y % 3 !== 0;
    canvas.fill(isBar, (_, y) => 16 - y / 4.6);
  }
  return canvas.rows;
}

export function timer(): Drawing {
  const canvas = new Canvas(72, 40).centred([35, 4], "GREEN TEA").headline([7, 13], "2:30", 2.5, 2.6);
  return canvas.outline([0, 34], 72, 6).box([2, 36], 41, 2).rows;
}
