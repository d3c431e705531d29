import { intervalRoles } from "../../bus/intervals.ts";
import { DATA_BUS, maskOf } from "../../bus/roles.ts";
import { secondsAt, tickAt } from "../../bus/timebase.ts";
import { SEVERITY_TONES } from "../../report/text/findings-text.ts";
import { paint, type Tone } from "../../report/text/terminal.ts";
import { limitText, statusCell } from "../../report/text/timing-text.ts";
import { formatFigure, type TimingRow } from "../../rules/timing/row.ts";
import { formatDuration, formatFrequency } from "../../support/units.ts";
import { hex, printable } from "../../support/words.ts";
import { worstOf } from "../jumps.ts";
import type { Lane } from "../session.ts";
import { clamped } from "../state.ts";
import { type Content, titled } from "./box.ts";
import { dataBusStrip, labelStrip, type Slice, slicesOf, wireStrips } from "./lanes.ts";
import { waveformRows } from "./layout.ts";
import { Axis, Strip } from "./strip.ts";
import { type Canvas, reversed } from "./text.ts";

/** The lane's name and its value at the cursor. */
const GUTTER = 9;
const VIOLATION: Tone[] = ["red", "bold"];
const MARKER: Tone[] = ["yellow"];

/** With as many decimals as tell `stepS` apart. */
function preciseTime(seconds: number, stepS: number): string {
  return `${seconds.toFixed(clamped(Math.ceil(-Math.log10(stepS) - 1e-9), 0, 12))} s`;
}

function ruler({ state, session: { time } }: Canvas, axis: Axis): Strip {
  const strip = new Strip(axis.columns);
  const leastS = axis.ticksPerColumn * time.tickSeconds * 16;
  const decade = 10 ** Math.floor(Math.log10(leastS));
  const stepS = decade * ([1, 2, 5].find((factor) => decade * factor >= leastS) ?? 10);
  const first = Math.ceil(secondsAt(time, state.window.start) / stepS);
  if (state.marker !== undefined) strip.put(axis.columnOf(state.marker), "▽", MARKER);
  strip.put(axis.columnOf(state.cursor), "▼", ["bold"]);
  for (let step = first; step < first + axis.columns / 16; step++) {
    const column = axis.columnOf((step * stepS - time.originS) / time.tickSeconds);
    const label = `╷${preciseTime(step * stepS, stepS)}`;
    if (strip.isFree(column, label.length)) strip.put(column, label, ["dim"]);
  }
  return strip;
}

/** The readings of a failed row that are beyond its limit, of the worst few that it keeps. */
function violationsOf({ status, mean, places, bound, limit }: TimingRow) {
  if (status !== "fail") return [];
  return mean ? [mean] : places.filter(({ value }) => (bound === "min" ? value < limit : value > limit));
}

function laneStrips(canvas: Canvas, lane: Lane, slices: Slice[], axis: Axis): Strip[] {
  const { session } = canvas;
  if (lane.spans) return [labelStrip(session, lane.spans, axis)];
  const isThick = waveformRows(session, 2) - 2 <= canvas.rows;
  const strips = lane.mask === DATA_BUS ? [dataBusStrip(slices, axis)] : wireStrips(slices, lane.mask, isThick, axis);
  for (const row of session.result.timing) {
    if (!(maskOf(intervalRoles(row.interval, session.result.bus)) & lane.mask)) continue;
    for (const { fromS, toS } of violationsOf(row)) {
      const [from, to] = [fromS, toS].map((seconds) => axis.columnOf(tickAt(session.time, seconds)));
      for (const strip of strips) strip.tint(from, to, VIOLATION);
    }
  }
  return strips;
}

function gutter(canvas: Canvas, { name, mask }: Lane, isChosen: boolean): string {
  const { state, session } = canvas;
  const levels = mask === undefined ? 0 : session.trace.edges.levelsAt(state.cursor) & mask;
  const value = mask === undefined ? "" : mask === DATA_BUS ? hex(levels) : String(Math.sign(levels));
  const text = `${isChosen ? "▸" : " "}${name.padEnd(5)}${value.padStart(2)}`;
  return `${isChosen && state.focus === "waveform" ? reversed(canvas, text) : text} `;
}

/** A bar with its label after it, before it, or failing that over it. */
function measure(axis: Axis, fromTick: number, toTick: number, label: string, tones: Tone[]): Strip {
  const strip = new Strip(axis.columns);
  const [from, to] = [axis.columnOf(fromTick), axis.columnOf(toTick)];
  strip.bar(from, to, tones);
  const place = [to + 2, from - 1 - label.length].find((column) => strip.isFree(column, label.length));
  const middle = (Math.max(0, from) + Math.min(to, axis.columns) - label.length) >> 1;
  strip.put(place ?? clamped(middle, 0, axis.columns - label.length), label, tones);
  return strip;
}

function readingStrips({ state: { reading }, session }: Canvas, axis: Axis): Strip[] | undefined {
  const worst = reading && worstOf(reading, session);
  if (!worst || axis.columnOf(worst.to) < 0 || axis.columnOf(worst.from) >= axis.columns) return undefined;
  const { symbol, mean, unit, uncertainty } = reading;
  const { text, tones = [] } = statusCell(reading);
  const error = mean?.uncertainty ?? uncertainty;
  const value =
    formatFigure(mean?.value ?? reading.worst ?? 0, unit) + (error ? ` ± ${formatFigure(error, unit)}` : "");
  const each = mean ? `, mean of ${mean.periods}` : "";
  return [
    measure(axis, worst.from, worst.to, `${printable(symbol)} ${value}${each}: ${text}`, tones),
    measure(axis, worst.from, worst.from + worst.limit, `limit ${limitText(reading)}`, ["cyan"]),
  ];
}

function findingStrip({ session: { result, time } }: Canvas, axis: Axis): Strip {
  const strip = new Strip(axis.columns);
  const marks = [
    ...result.findings.map(({ atS, rule, severity }) => ({ atS, label: rule, tone: SEVERITY_TONES[severity] })),
    ...result.timing.flatMap((row) =>
      violationsOf(row).map(({ fromS }) => ({ atS: fromS, label: row.symbol, tone: SEVERITY_TONES.error })),
    ),
  ].map((mark) => ({ ...mark, column: axis.columnOf(tickAt(time, mark.atS)) }));
  const visible = marks.filter(({ column }) => column >= 0 && column < axis.columns);
  const distinct = visible.filter((mark) => mark === visible.find(({ column }) => column === mark.column));
  for (const { column, tone } of distinct) strip.put(column, "▲", [tone]);
  for (const { column, label, tone } of distinct) {
    const text = printable(label);
    const place = [column + 1, column - text.length - 2].find((from) => strip.isFree(from, text.length + 2));
    if (place !== undefined) strip.put(place + 1, text, [tone]);
  }
  return strip;
}

function markerText({ state: { marker, cursor }, session: { time } }: Canvas): string {
  if (marker === undefined) return "";
  const seconds = Math.abs(cursor - marker) * time.tickSeconds;
  return `Δ ${formatDuration(seconds, 6)}${seconds > 0 ? ` (${formatFrequency(1 / seconds, 4)})` : ""}`;
}

/** Two rows: a reading against its limit, or else the findings and the marker's distance. */
function markStrips(canvas: Canvas, axis: Axis): Strip[] {
  const { marker, cursor } = canvas.state;
  const distance = (from: number) =>
    measure(axis, Math.min(from, cursor), Math.max(from, cursor), markerText(canvas), MARKER);
  return (
    readingStrips(canvas, axis) ?? [findingStrip(canvas, axis), ...(marker === undefined ? [] : [distance(marker)])]
  );
}

export function waveformContent(canvas: Canvas): Content {
  const { state, session } = canvas;
  const { time, lanes } = session;
  const axis = new Axis(state.window, canvas.columns - GUTTER);
  const cursor = axis.columnOf(state.cursor);
  const slices = slicesOf(session, axis);
  const blank = " ".repeat(GUTTER);
  const blocks = lanes.map((lane, at) =>
    laneStrips(canvas, lane, slices, axis).map(
      (strip, row) => (row === 0 ? gutter(canvas, lane, at === state.lane) : blank) + strip.text(canvas, cursor),
    ),
  );
  // Where not every lane fits, those around the chosen one stay.
  const room = Math.max(1, canvas.rows - 3);
  const first = clamped(state.lane - room + 1, 0, blocks.flat().length - room);
  const columnS = axis.ticksPerColumn * time.tickSeconds;
  const none = session.trace.edges.length === 0 ? paint(canvas, " this capture has bytes, and no edges", "dim") : "";
  return {
    title: titled(canvas, "5", "Waveform", state.focus === "waveform") + none,
    lines: [
      blank + ruler(canvas, axis).text(canvas),
      ...blocks.flat().slice(first, first + room),
      ...markStrips(canvas, axis).map((strip) => blank + strip.text(canvas)),
    ],
    notes: [
      `▼ ${preciseTime(secondsAt(time, state.cursor), Math.min(1e-6, Math.max(time.tickSeconds, columnS)))}`,
      paint(canvas, markerText(canvas), ...MARKER),
      `${formatDuration(state.window.span * time.tickSeconds, 3)} across`,
    ],
  };
}
