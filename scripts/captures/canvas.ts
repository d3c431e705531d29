import { LIT } from "../../src/controller/picture.ts";
import { type Drawing, drawing } from "../../test/support/firmware.ts";
import { GLYPH_HEIGHT, GLYPH_WIDTH, hasDot } from "./font.ts";

export type Point = [x: number, y: number];

/** The angle is in degrees, clockwise from twelve o'clock. */
export function around([x, y]: Point, radius: number, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
}

function distanceToSegment([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

export class Canvas {
  readonly rows: Drawing;

  constructor(width: number, height: number) {
    this.rows = drawing(width, height, () => 0);
  }

  fill(inside: (x: number, y: number) => boolean, level: number | ((x: number, y: number) => number) = LIT): this {
    this.rows.forEach((row, y) => {
      for (const x of row.keys()) {
        if (!inside(x, y)) continue;
        row[x] = Math.max(0, Math.min(LIT, Math.round(typeof level === "number" ? level : level(x, y))));
      }
    });
    return this;
  }

  box([left, top]: Point, width: number, height: number, level = LIT): this {
    return this.fill((x, y) => x >= left && x < left + width && y >= top && y < top + height, level);
  }

  outline([left, top]: Point, width: number, height: number): this {
    return this.box([left, top], width, height).box([left + 1, top + 1], width - 2, height - 2, 0);
  }

  disc(centre: Point, radius: number, level = LIT): this {
    return this.line(centre, centre, 2 * radius, level);
  }

  ring([cx, cy]: Point, radius: number, width = 1): this {
    return this.fill((x, y) => Math.abs(Math.hypot(x - cx, y - cy) - radius) <= width / 2);
  }

  /** With round ends. */
  line(from: Point, to: Point, width = 1, level = LIT): this {
    const [top, bottom] = [Math.min(from[1], to[1]) - width, Math.max(from[1], to[1]) + width];
    return this.fill((x, y) => y >= top && y <= bottom && distanceToSegment([x, y], from, to) <= width / 2, level);
  }

  path(points: readonly Point[], width = 1): this {
    for (let at = 1; at < points.length; at++) this.line(points[at - 1], points[at], width);
    return this;
  }

  text([left, top]: Point, text: string, level = LIT): this {
    const pitch = GLYPH_WIDTH + 1;
    return this.fill((x, y) => hasDot(text[Math.floor((x - left) / pitch)] ?? " ", (x - left) % pitch, y - top), level);
  }

  centred([x, y]: Point, text: string, level = LIT): this {
    return this.text([Math.round(x - 3 * text.length + 1), Math.round(y - 3)], text, level);
  }

  /** Large and smooth: strokes join the dots of each glyph. */
  headline([left, top]: Point, text: string, scale: number, width: number): this {
    [...text].forEach((character, index) => {
      const place = (x: number, y: number): Point => [left + (index * (GLYPH_WIDTH + 1) + x) * scale, top + y * scale];
      for (let at = 0; at < GLYPH_WIDTH * GLYPH_HEIGHT; at++) {
        const [x, y] = [at % GLYPH_WIDTH, Math.floor(at / GLYPH_WIDTH)];
        const has = (dx: number, dy: number) => hasDot(character, x + dx, y + dy);
        const join = (dx: number, dy: number) => has(dx, dy) && this.line(place(x, y), place(x + dx, y + dy), width);
        if (!join(0, 0)) continue;
        join(1, 0);
        join(0, 1);
        for (const side of [-1, 1]) if (!has(side, 0) && !has(0, 1)) join(side, 1);
      }
    });
    return this;
  }
}
