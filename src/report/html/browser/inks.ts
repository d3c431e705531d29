import type { Chart } from "chart.js";
import { element } from "./dom.ts";

const NAMES = ["text", "muted", "rule", "good", "bad", "doubt", "bad-wash"] as const;
export type Inks = Record<(typeof NAMES)[number], string>;

/** The style sheet's colours under the present theme. A canvas cannot read them by itself. */
export function readInks(): Inks {
  const probe = document.body.appendChild(element("span", ""));
  const inks = NAMES.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(inks) as Inks;
}

/** Shades the side of `limit` on which a reading fails. */
export function shadeBeyond(
  { ctx, chartArea, scales }: Chart,
  limit: number,
  side: "left" | "right",
  inks: Inks,
): void {
  const x = scales.x.getPixelForValue(limit);
  ctx.save();
  ctx.fillStyle = inks["bad-wash"];
  ctx.fillRect(x, chartArea.top, chartArea[side] - x, chartArea.height);
  ctx.restore();
}

/** A dashed line across the chart, with its label `row` lines above it. */
export function markValue({ ctx, chartArea, scales }: Chart, value: number, colour: string, label = "", row = 0): void {
  const x = Math.round(scales.x.getPixelForValue(value)) + 0.5;
  ctx.save();
  ctx.strokeStyle = ctx.fillStyle = colour;
  ctx.setLineDash([4, 3]);
  ctx.beginPath();
  ctx.moveTo(x, chartArea.top - 2);
  ctx.lineTo(x, chartArea.bottom);
  ctx.stroke();
  ctx.font = `11px ${getComputedStyle(document.body).fontFamily}`;
  ctx.textBaseline = "alphabetic";
  const { width } = ctx.measureText(label);
  ctx.fillText(label, Math.max(0, Math.min(x - width / 2, chartArea.right - width)), chartArea.top - 6 - 13 * row);
  ctx.restore();
}
