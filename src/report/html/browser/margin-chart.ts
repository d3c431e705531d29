import type { Chart, ChartConfiguration, Scale } from "chart.js";
import { formatNs } from "../../../support/units.ts";
import type { MarginData } from "../payload.ts";
import { type Inks, markValue, shadeBeyond } from "./inks.ts";

/** The axis is linear within about this of the limit, and logarithmic further out on both sides. */
const KNEE_NS = 4;

/** Below this, what tells two rows of one symbol apart gets a line of its own. */
const NARROW_PX = 480;
const TICK_PX = 14;

/** Chart.js gives an axis at most a quarter of the width, and cuts off the labels that need more. */
function widenForLabels(axis: Scale): void {
  const { ctx } = axis;
  ctx.save();
  ctx.font = `11px ${getComputedStyle(document.body).fontFamily}`;
  const widths = axis.ticks.flatMap(({ label = [] }) => label).map((line) => ctx.measureText(line).width);
  ctx.restore();
  axis.width = Math.max(...widths) + TICK_PX;
}

function placeOf(ns: number): number {
  return Math.asinh(ns / KNEE_NS);
}

function signed(ns: number): string {
  return `${ns > 0 ? "+" : ns < 0 ? "−" : ""}${formatNs(Math.abs(ns))}`;
}

function drawWhiskers({ ctx, scales }: Chart, margins: readonly MarginData[], inks: Inks): void {
  ctx.save();
  ctx.strokeStyle = inks.text;
  ctx.beginPath();
  margins.forEach(({ marginNs, uncertaintyNs }, index) => {
    const y = Math.round(scales.y.getPixelForValue(index)) + 0.5;
    const [left, right] = [-1, 1].map((side) => scales.x.getPixelForValue(placeOf(marginNs + side * uncertaintyNs)));
    ctx.moveTo(left, y);
    ctx.lineTo(right, y);
    for (const x of [left, right]) {
      ctx.moveTo(x, y - 4);
      ctx.lineTo(x, y + 4);
    }
  });
  ctx.stroke();
  ctx.restore();
}

export function marginChart(margins: readonly MarginData[], inks: Inks): ChartConfiguration<"bar"> {
  const ends = margins.flatMap(({ marginNs, uncertaintyNs }) => [marginNs - uncertaintyNs, marginNs + uncertaintyNs]);
  const [min, max] = [placeOf(Math.min(-10, ...ends)) - 0.4, placeOf(Math.max(10, ...ends)) + 0.4];
  const powers = Array.from({ length: 10 }, (_, power) => 10 ** (power + 1));
  const ticks = [...powers.map((ns) => -ns).reverse(), 0, ...powers].filter(
    (ns) => placeOf(ns) > min && placeOf(ns) < max,
  );
  const tones = margins.map(({ status }) => inks[status === "pass" ? "good" : status === "fail" ? "bad" : "doubt"]);
  return {
    type: "bar",
    data: {
      labels: margins.map(({ label }) => label),
      datasets: [{ data: margins.map(({ marginNs }) => placeOf(marginNs)), backgroundColor: tones, barThickness: 11 }],
    },
    options: {
      indexAxis: "y",
      interaction: { mode: "nearest", axis: "y", intersect: false },
      onClick(_, [bar]) {
        if (bar) location.hash = margins[bar.index].row;
      },
      scales: {
        x: {
          min,
          max,
          afterBuildTicks: (axis) => {
            axis.ticks = ticks.map((ns) => ({ value: placeOf(ns) }));
          },
          ticks: { maxRotation: 0, callback: (_, at) => (ticks[at] === 0 ? "limit" : signed(ticks[at])) },
        },
        y: {
          grid: { display: false },
          afterFit: widenForLabels,
          ticks: {
            autoSkip: false,
            color: inks.text,
            font: { lineHeight: 1 },
            callback(_, at) {
              return this.chart.width < NARROW_PX ? margins[at].label.split(/ (?=\()/) : margins[at].label;
            },
          },
        },
        statuses: {
          type: "category",
          axis: "y",
          position: "right",
          afterFit: widenForLabels,
          offset: true,
          labels: margins.map(({ label }, at) => `${at} ${label}`),
          grid: { display: false },
          ticks: { autoSkip: false, color: tones, callback: (_, at) => margins[at].text },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataIndex }) =>
              `${signed(margins[dataIndex].marginNs)} ± ${formatNs(margins[dataIndex].uncertaintyNs)}`,
          },
        },
      },
    },
    plugins: [
      {
        id: "limit",
        beforeDraw: (chart) => shadeBeyond(chart, 0, "left", inks),
        afterDatasetsDraw(chart) {
          markValue(chart, 0, inks.text);
          drawWhiskers(chart, margins, inks);
        },
      },
    ],
  };
}
