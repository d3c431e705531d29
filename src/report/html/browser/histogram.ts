import type { ChartConfiguration } from "chart.js";
import { formatFigure } from "../../../rules/timing/row.ts";
import { counted, grouped } from "../../../support/words.ts";
import type { HistogramData } from "../payload.ts";
import { type Inks, markValue, shadeBeyond } from "./inks.ts";

/** Below 1, so that a single reading has a bar on the logarithmic axis. */
const FLOOR = 0.5;

export function histogramChart(data: HistogramData, inks: Inks): ChartConfiguration<"bar", { x: number; y: number }[]> {
  const { bars, bound, limit, unit, uncertainty, mean } = data;
  const values = [limit, ...bars.map(([value]) => value)];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const air = Math.max((most - least) * 0.12, uncertainty, Math.abs(most) * 0.04) || 1;

  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(...bars.map(([, count]) => count)) * 1.2)));
  return {
    type: "bar",
    data: {
      datasets: [
        {
          data: bars.map(([x, y]) => ({ x, y })),
          backgroundColor: bars.map(([, , ink]) => inks[ink]),
          barThickness: bars.length > 24 ? 3 : 7,
        },
      ],
    },
    options: {
      layout: { padding: { top: mean === undefined ? 18 : 31 } },
      interaction: { mode: "nearest", axis: "x", intersect: false },
      scales: {
        x: {
          type: "linear",
          offset: false,
          min: least - air,
          max: most + air,
          grid: { display: false, offset: false },
          ticks: {
            maxTicksLimit: 6,
            maxRotation: 0,
            includeBounds: false,
            callback: (value) => formatFigure(Number(value), unit),
          },
        },
        y: {
          type: "logarithmic",
          min: FLOOR,
          max: 10 ** decades,
          afterBuildTicks: (axis) => {
            axis.ticks = Array.from({ length: decades + 1 }, (_, power) => ({ value: 10 ** power }));
          },
          ticks: { callback: (count) => grouped(Number(count)) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => formatFigure(bars[dataIndex][0], unit),
            label: ({ dataIndex }) => counted(bars[dataIndex][1], "reading"),
          },
        },
      },
    },
    plugins: [
      {
        id: "limit",
        beforeDraw: (chart) => shadeBeyond(chart, limit, bound === "min" ? "left" : "right", inks),
        afterDatasetsDraw(chart) {
          markValue(chart, limit, inks.text, `limit ${bound === "min" ? "≥" : "≤"} ${formatFigure(limit, unit)}`);
          if (mean !== undefined) markValue(chart, mean, inks.bad, `mean of the run ${formatFigure(mean, unit)}`, 1);
        },
      },
    ],
  };
}
