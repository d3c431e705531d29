/** Draws a terminal's text as its window would: on a grid of cells, with block and Braille characters filling them. */
import { type Content, html } from "../../src/report/html/markup.ts";

const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [8, 16, 16];
const [INK, PAPER] = ["#d8dde3", "#14171c"];
const BASIC = ["#14171c", "#ff7b72", "#56c886", "#e6b347", "#6ea8ff", "#d2a8ff", "#5ccfd9", "#d8dde3"];
/** The bit of each Braille dot, row by row. */
const DOT_BITS = [0, 3, 1, 4, 2, 5, 6, 7];
/** Top and height in cells. */
const BLOCKS: Record<string, number[]> = { "█": [0, 1], "▀": [0, 0.5], "▄": [0.5, 0.5] };
const ESCAPE = "\x1b";

interface Pen {
  ink?: string;
  paper?: string;
  bold?: boolean;
  dim?: boolean;
  inverse?: boolean;
}

function indexedColour(index: number): string {
  if (index < 16) return BASIC[index % 8];
  if (index >= 232) return `rgb(${new Array(3).fill(8 + 10 * (index - 232))})`;
  const steps = [36, 6, 1].map((weight) => Math.floor((index - 16) / weight) % 6);
  return `rgb(${steps.map((step) => (step === 0 ? 0 : 55 + 40 * step))})`;
}

const SWITCHES: Record<number, Pen> = {
  1: { bold: true },
  2: { dim: true },
  7: { inverse: true },
  22: { bold: false, dim: false },
  27: { inverse: false },
  39: { ink: undefined },
  49: { paper: undefined },
};

function penAfter(pen: Pen, [code, ...rest]: number[]): Pen {
  if (code === undefined) return pen;
  const part = Math.floor(code / 10) % 2 === 1 ? "ink" : "paper";
  if (code === 38 || code === 48) {
    const [colour, used] = rest[0] === 5 ? [indexedColour(rest[1]), 2] : [`rgb(${rest.slice(1, 4)})`, 4];
    return penAfter({ ...pen, [part]: colour }, rest.slice(used));
  }
  const change = SWITCHES[code] ?? (code >= 30 ? { [part]: BASIC[code % 10] } : {});
  return penAfter(code === 0 ? {} : { ...pen, ...change }, rest);
}

function cell(character: string, x: number, y: number, pen: Pen): { back: Content; front: Content } {
  const colours = [pen.ink ?? INK, pen.paper ?? PAPER];
  const [ink, paper] = pen.inverse ? colours.reverse() : colours;
  const box = (left: number, top: number, width: number, height: number, fill: string) =>
    html`<rect x="${x + left}" y="${y + top}" width="${width}" height="${height}" fill="${fill}"/>`;
  const back = paper !== PAPER && box(0, 0, CELL_WIDTH, CELL_HEIGHT, paper);
  const dots = character.charCodeAt(0) - 0x2800;
  if (dots >= 0 && dots < 256) {
    return {
      back,
      front: DOT_BITS.map((bit, at) => ((dots >> bit) & 1 ? box((at % 2) * 4, (at >> 1) * 4, 3, 3, ink) : "")),
    };
  }
  if (Object.hasOwn(BLOCKS, character)) {
    const [top, height] = BLOCKS[character];
    return { back, front: box(0, top * CELL_HEIGHT, CELL_WIDTH, height * CELL_HEIGHT, ink) };
  }
  const [weight, opacity] = [pen.bold ? 700 : 400, pen.dim ? 0.6 : 1];
  return {
    back,
    front: html`<text x="${x}" y="${y + 12}" fill="${ink}" font-weight="${weight}" opacity="${opacity}">${character}</text>`,
  };
}

export function terminalSvg(lines: readonly string[], columns: number): string {
  const cells: ReturnType<typeof cell>[] = [];
  let pen: Pen = {};
  lines.forEach((line, row) => {
    let column = 0;
    for (const [token, codes] of line.matchAll(new RegExp(`${ESCAPE}\\[([\\d;]*)m|.`, "gu"))) {
      if (codes !== undefined) pen = penAfter(pen, codes.split(";").map(Number));
      else cells.push(cell(token, MARGIN + CELL_WIDTH * column++, MARGIN + CELL_HEIGHT * row, pen));
    }
  });
  const [width, height] = [columns * CELL_WIDTH + 2 * MARGIN, lines.length * CELL_HEIGHT + 2 * MARGIN];
  return html`<svg width="${width}" height="${height}" font-family="DejaVu Sans Mono, monospace" font-size="13.5">
    <rect width="100%" height="100%" fill="${PAPER}"/>
    ${cells.map(({ back }) => back)}${cells.map(({ front }) => front)}
  </svg>`.text;
}
