/** The lines of a timing diagram, as SVG paths `TRACE_WIDTH` units wide. */
import type { WaveformStep } from "../../analysis/detail-waveforms.ts";

export const TRACE_WIDTH = 1000;
export const TRACE_HEIGHT = 16;
/** Half the width of an edge. It crosses the middle at its recorded time. */
const SLANT = 3;

/** A stretch in which a line, or a bus, holds one value. */
export interface Stretch {
  from: number;
  to: number;
  /** `busy`: it changes faster than can be drawn. */
  value: number | "floating" | "busy";
}

export function stretchesOf(steps: readonly WaveformStep[], mask: number, xOf: (atS: number) => number): Stretch[] {
  const stretches: Stretch[] = [];
  steps.slice(0, -1).forEach(({ atS, levels, floating, busy }, at) => {
    const [from, to] = [xOf(atS), xOf(steps[at + 1].atS)];
    const value =
      busy & mask && to - from < 4 * SLANT ? "busy" : (floating & mask) === mask ? "floating" : levels & mask;
    const last = stretches.at(-1);
    if (last?.value === value) last.to = to;
    else stretches.push({ from, to, value });
  });
  return stretches;
}

/** Many short stretches in a row become one busy one: drawn singly, they would only make a pattern of their own. */
export function withoutClutter(stretches: readonly Stretch[]): Stretch[] {
  const isShort = (at: number) => at in stretches && stretches[at].to - stretches[at].from < 2 * SLANT;
  const merged: Stretch[] = [];
  stretches.forEach((stretch, at) => {
    const value = isShort(at) && (isShort(at - 1) || isShort(at + 1)) ? "busy" : stretch.value;
    const last = merged.at(-1);
    if (last?.value === value) last.to = stretch.to;
    else merged.push({ ...stretch, value });
  });
  return merged;
}

function point(x: number, y: number): string {
  return `${Number(x.toFixed(1))} ${y}`;
}

/** Where a stretch's level part begins and ends. `slantAt` widens an edge whose real slope is known. */
function levelPart(stretches: readonly Stretch[], at: number, slantAt?: (x: number) => number | undefined) {
  const { from, to } = stretches[at];
  const slant = (x: number) => slantAt?.(x) ?? Math.min(SLANT, (to - from) / 2);
  return [at === 0 ? from : from + slant(from), at === stretches.length - 1 ? to : to - slant(to)];
}

export function linePath(
  stretches: readonly Stretch[],
  top: number,
  slantAt?: (x: number) => number | undefined,
): string {
  return stretches
    .map(({ value, from, to }, at) => {
      if (value === "busy") return `M${point(to, top + TRACE_HEIGHT / 2)}`;
      const y = top + (value === "floating" ? TRACE_HEIGHT / 2 : value ? 0 : TRACE_HEIGHT);
      const [left, right] = levelPart(stretches, at, slantAt);
      const end = stretches[at + 1]?.value === "busy" ? to : right;
      return `${at === 0 ? `M${point(from, y)}` : `L${point(left, y)}`}L${point(end, y)}`;
    })
    .join("");
}

export function busPath(stretches: readonly Stretch[], top: number): string {
  const middle = top + TRACE_HEIGHT / 2;
  return stretches
    .map(({ from, to, value }, at) => {
      if (value === "busy") return "";
      if (value === "floating") return `M${point(from, middle)}L${point(to, middle)}`;
      const [left, right] = levelPart(stretches, at);
      const side = (y: number) =>
        `M${at > 0 ? `${point(from, middle)}L` : ""}${point(left, y)}L${point(right, y)}${
          at < stretches.length - 1 ? `L${point(to, middle)}` : ""
        }`;
      return side(top) + side(top + TRACE_HEIGHT);
    })
    .join("");
}

/** A box over each stretch that `wanted` accepts. */
export function boxPath(
  stretches: readonly Stretch[],
  top: number,
  wanted: (value: Stretch["value"]) => boolean,
): string {
  return stretches
    .filter(({ value }) => wanted(value))
    .map(({ from, to }) => `M${point(from, top)}H${to.toFixed(1)}v${TRACE_HEIGHT}H${from.toFixed(1)}z`)
    .join("");
}
