import type { EdgeWindow, Span } from "../../analysis/detail-waveforms.ts";
import { intervalRoles } from "../../bus/intervals.ts";
import { type Bus, DATA_BUS, maskOf, type Role, roleLabel } from "../../bus/roles.ts";
import { formatFigure, type TimingRow } from "../../rules/timing/row.ts";
import { formatDuration } from "../../support/units.ts";
import { grouped, hex } from "../../support/words.ts";
import { limitText } from "../text/timing-text.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { percent } from "./parts.ts";
import { boxPath, busPath, linePath, stretchesOf, TRACE_HEIGHT, TRACE_WIDTH, withoutClutter } from "./timing-traces.ts";

/** From top to bottom, as datasheets order them. D0 stands for the data bus. */
const LANES: Role[] = ["cs", "dc", "rw", "e", "wr", "rd", "sck", "scl", "mosi", "sda", "d0"];
const LANE_PITCH = 28;
const TOP = 8;
const DIMENSION_PITCH = 28;
/** A byte's two digits need about this much of `TRACE_WIDTH`, even on a phone. */
const ROOM_FOR_A_BYTE = 70;
/** Below this share of the width, arrowheads point at a dimension from outside. */
const ROOM_FOR_ARROWS = 0.06;

export interface DiagramInput {
  row: TimingRow;
  window: EdgeWindow;
  bus: Bus;
  /** The roles that the capture has. */
  roles: readonly Role[];
  uncertaintyS: number;
}

function shareOf({ fromS, toS }: EdgeWindow, atS: number): number {
  return (atS - fromS) / (toS - fromS);
}

function isSlope({ interval }: TimingRow): boolean {
  return interval === "rise" || interval === "fall";
}

function lane({ row, window, bus }: DiagramInput, role: Role, top: number): { trace: Markup; bytes: Content } {
  const xOf = (atS: number) => shareOf(window, atS) * TRACE_WIDTH;
  const isBus = role === "d0";
  const stretches = withoutClutter(stretchesOf(window.steps, isBus ? DATA_BUS : maskOf([role]), xOf));
  const [opens, closes] = window.reading.map(xOf);
  // A rise or fall time is the width of one edge, which is drawn as a ramp between the two thresholds.
  const ramp = isSlope(row)
    ? stretches.slice(1).find(({ from }) => from >= opens - 1 && from <= closes + 1)
    : undefined;
  const middle = (opens + closes) / 2;
  if (ramp) ramp.from = stretches[stretches.indexOf(ramp) - 1].to = middle;
  const slantAt = (x: number) => (ramp && x === middle ? (closes - opens) / 2 : undefined);
  const shades = {
    busy: boxPath(stretches, top, (value) => value === "busy"),
    // Without the shade, a line that does not move could be high or low.
    high: boxPath(stretches, top, (value) => !isBus && !ramp && typeof value === "number" && value > 0),
  };
  const boxes = Object.entries(shades).map(([kind, box]) => box && html`<path class="${kind}" d="${box}"/>`);
  const isMeasured = isSlope(row) ? ramp !== undefined : intervalRoles(row.interval, bus).includes(role);
  const path = isBus ? busPath(stretches, top) : linePath(stretches, top, slantAt);
  return {
    trace: html`<g class="${isMeasured ? "trace" : "trace other"}"><path d="${path}"/>${boxes}</g>`,
    bytes:
      isBus &&
      stretches.map(
        ({ from, to, value }) =>
          typeof value === "number" &&
          to - from >= ROOM_FOR_A_BYTE &&
          html`<text class="byte" x="${percent((from + to) / 2 / TRACE_WIDTH)}" y="${top + 12}">${hex(value)}</text>`,
      ),
  };
}

function dimension(window: EdgeWindow, span: Span, y: number, label: string, kind: string): Markup {
  const [left, right] = span.map((atS) => shareOf(window, atS)).sort((a, b) => a - b);
  const inward = right - left < ROOM_FOR_ARROWS ? -1 : 1;
  const end = (share: number, direction: number) =>
    html`<svg x="${percent(share)}" y="${y}">
      <path class="extension" d="M0 5V${TOP - 6 - y}"/><path class="head" d="M0 0l${7 * direction} -3v6z"/>
    </svg>`;
  return html`<g class="dimension ${kind}">
    <line x1="${percent(left)}" x2="${percent(right)}" y1="${y}" y2="${y}"/>
    ${end(left, inward)}${end(right, -inward)}
    <text x="${percent((left + right) / 2)}" y="${y - 7}">${label}</text>
  </g>`;
}

function labels({ row, window }: DiagramInput): [reading: string, limit: string] {
  const [reading, limit] = [window.reading, window.limit].map(([opens, closes]) => formatDuration(closes - opens));
  if (row.mean) return [`${grouped(row.mean.periods)} periods = ${reading}`, `limit ≥ ${limit}`];
  const worst = `${row.symbol} = ${formatFigure(row.worst ?? 0, row.unit).replace("-", "−")}`;
  return row.unit === "kHz"
    ? [`${worst} (${reading})`, `limit ${limitText(row)} (${limit})`]
    : [worst, `limit ${limitText(row)}`];
}

/** An edge that a sample shows happened at some time since the sample before. */
function doubtBands({ row, window, uncertaintyS }: DiagramInput, height: number): Content {
  if (uncertaintyS === 0) return undefined;
  const width = uncertaintyS / (window.toS - window.fromS);
  return [...new Set(window.reading)].map((atS) => {
    const left = shareOf(window, atS) - (isSlope(row) ? width / 2 : width);
    return html`<rect class="doubt-band" x="${percent(left)}" width="${percent(width)}" y="${TOP - 6}" height="${height}"/>`;
  });
}

/** The bus around one reading, dimensioned against its limit. Only the traces stretch with the page. */
export function timingDiagram(input: DiagramInput): Markup {
  const roles = LANES.filter((role) => input.roles.includes(role));
  const topOf = (index: number) => TOP + index * LANE_PITCH;
  const lanes = roles.map((role, index) => lane(input, role, topOf(index)));
  const bottom = topOf(roles.length) - LANE_PITCH + TRACE_HEIGHT;
  const height = bottom + 2 * DIMENSION_PITCH + 12;
  const [reading, limit] = labels(input);
  return html`<div class="diagram" role="img" aria-label="Waveform: ${reading}, ${limit}">
    <svg class="names" width="48" height="${height}">
      ${roles.map((role, index) => html`<text y="${topOf(index) + 12}">${role === "d0" ? "D7–0" : roleLabel(role)}</text>`)}
    </svg>
    <svg class="plot" width="100%" height="${height}">
      ${doubtBands(input, bottom + 4)}
      <svg viewBox="0 0 ${TRACE_WIDTH} ${height}" preserveAspectRatio="none">${lanes.map(({ trace }) => trace)}</svg>
      ${lanes.map(({ bytes }) => bytes)}
      ${dimension(input.window, input.window.limit, bottom + 2 * DIMENSION_PITCH + 2, limit, "limit")}
      ${dimension(input.window, input.window.reading, bottom + DIMENSION_PITCH, reading, "reading")}
    </svg>
  </div>`;
}
