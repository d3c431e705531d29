/** What the firmware in the colour samples draws, in RGB565. */
import { type Drawing, drawing } from "../../test/support/firmware.ts";
import { around, Canvas, type Point } from "./canvas.ts";

function rgb(red: number, green: number, blue: number): number {
  return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
}

const WHITE = rgb(255, 255, 255);
const GREY = rgb(130, 140, 160);
const SLATE = rgb(40, 48, 64);
const RED = rgb(255, 64, 56);
const AMBER = rgb(255, 184, 32);
const GREEN = rgb(56, 216, 104);
const BLUE = rgb(56, 160, 255);

class Painting {
  readonly rows: Drawing;

  constructor(width: number, height: number, ground: (x: number, y: number) => number) {
    this.rows = drawing(width, height, ground);
  }

  /** Colours what `shape` lights on an empty canvas. */
  paint(colour: number, shape: (canvas: Canvas) => unknown): this {
    const canvas = new Canvas(this.rows[0].length, this.rows.length);
    shape(canvas);
    for (const [y, row] of canvas.rows.entries()) for (const x of row.keys()) if (row[x] > 0) this.rows[y][x] = colour;
    return this;
  }
}

/** 128 x 160. */
export function forecast(): Drawing {
  const painting = new Painting(128, 160, (x, y) =>
    y < 96 ? rgb(16 + (x * y) / 64, 56 + y, 216 - x / 2) : rgb(16, 20, 32),
  );
  const sun: Point = [40, 40];
  painting
    .paint(AMBER, (canvas) => {
      canvas.disc(sun, 13);
      for (let ray = 0; ray < 8; ray++) canvas.line(around(sun, 18, 45 * ray), around(sun, 24, 45 * ray), 3);
    })
    .paint(WHITE, (canvas) => {
      canvas.disc([62, 52], 13).disc([80, 57], 9).line([48, 62], [88, 62], 15);
      canvas.text([3, 3], "SAT 09:41").headline([76.5, 16.5], "18", 3, 3.2).ring([114, 18], 2.6, 1.6);
      canvas.centred([64, 84], "SUNNY SPELLS");
    });
  const days = [
    ["SUN", 21, AMBER],
    ["MON", 27, RED],
    ["TUE", 16, GREEN],
    ["WED", 9, BLUE],
  ] as const;
  days.forEach(([day, degrees, colour], at) => {
    const top = 102 + 14 * at;
    painting
      .paint(GREY, (canvas) => canvas.text([4, top + 1], day))
      .paint(SLATE, (canvas) => canvas.box([28, top], 72, 9))
      .paint(colour, (canvas) => canvas.box([28, top], 2.4 * degrees, 9))
      .paint(WHITE, (canvas) => canvas.text([106, top + 1], `${degrees}°`.padStart(3)));
  });
  return painting.rows;
}

/** 240 x 240, for round glass. */
export function dial(): Drawing {
  const hub: Point = [119.5, 119.5];
  const angleAt = (x: number, y: number) => (Math.atan2(x - hub[0], hub[1] - y) * 180) / Math.PI;
  const arc = (from: number, to: number) => (canvas: Canvas) =>
    canvas.fill(
      (x, y) => Math.abs(Math.hypot(x - hub[0], y - hub[1]) - 104) <= 8 && angleAt(x, y) >= from && angleAt(x, y) < to,
    );
  return new Painting(240, 240, () => 0)
    .paint(GREEN, arc(-135, 30))
    .paint(AMBER, arc(33, 90))
    .paint(RED, arc(93, 135))
    .paint(GREY, (canvas) => {
      for (let angle = -135; angle <= 135; angle += 27) canvas.line(around(hub, 80, angle), around(hub, 89, angle), 3);
      canvas.headline([103, 202], "BAR", 2, 2);
    })
    .paint(BLUE, (canvas) => canvas.line(around(hub, -14, 54), around(hub, 74, 54), 6).disc(hub, 11))
    .paint(WHITE, (canvas) => canvas.headline([80, 156], "1.4", 5, 5)).rows;
}

/** 96 x 64. */
export function pulse(): Drawing {
  const beat = [0, 0, 0, 2, 0, -3, 17, -8, 0, 0, 4, 0];
  const trace = Array.from({ length: 32 }, (_, at): Point => [1 + 3 * at, 51 - beat[at % beat.length]]);
  const isInHeart = (x: number, y: number) => (x * x + y * y - 1) ** 3 <= x * x * y ** 3;
  return new Painting(96, 64, () => 0)
    .paint(SLATE, (canvas) => canvas.fill((x, y) => y >= 32 && (x % 8 === 0 || y % 8 === 0)))
    .paint(GREEN, (canvas) => canvas.path(trace, 1.4))
    .paint(RED, (canvas) => canvas.fill((x, y) => isInHeart((x - 15) / 10, (16 - y) / 10)))
    .paint(WHITE, (canvas) => canvas.headline([35.5, 5.5], "72", 3, 3))
    .paint(BLUE, (canvas) => canvas.text([74, 5], "98%"))
    .paint(AMBER, (canvas) => canvas.text([74, 18], "BPM")).rows;
}
