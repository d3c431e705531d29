import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  LinearScale,
  LogarithmicScale,
  Tooltip,
} from "chart.js";
import { all, find, whenNear } from "./dom.ts";
import { histogramChart } from "./histogram.ts";
import { readInks } from "./inks.ts";
import { marginChart } from "./margin-chart.ts";

/** The page is laid out for paper only after the charts have been drawn for it. */
const PAPER_PX = { margins: 680, histogram: 260, histogramHeight: 150 };

const drawn = new Map<HTMLElement, Pick<Chart, "destroy">>();

function draw(holder: HTMLElement, forPaper = false): void {
  drawn.get(holder)?.destroy();
  const inks = readInks();
  Object.assign(Chart.defaults, { color: inks.muted, borderColor: inks.rule });
  const { margins, histogram = "", height } = holder.dataset;
  const chart = margins ? marginChart(JSON.parse(margins), inks) : histogramChart(JSON.parse(histogram), inks);
  const canvas = find<HTMLCanvasElement>(holder, "canvas");
  if (forPaper) {
    canvas.width = margins ? PAPER_PX.margins : PAPER_PX.histogram;
    canvas.height = Number(height ?? PAPER_PX.histogramHeight);
    chart.options = { ...chart.options, responsive: false, devicePixelRatio: 3 };
  }
  drawn.set(holder, new Chart(canvas, chart as ChartConfiguration<"bar">));
}

export function startCharts(): void {
  Chart.register(BarController, BarElement, CategoryScale, LinearScale, LogarithmicScale, Tooltip);
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false });
  Object.assign(Chart.defaults.font, { family: getComputedStyle(document.body).fontFamily, size: 11 });
  Chart.defaults.plugins.tooltip.displayColors = false;
  for (const holder of all(document, ".chart[data-height]")) holder.style.height = `${holder.dataset.height}px`;
  whenNear(all(document, ".chart"), draw);
}

/** After a change of theme, or of medium. */
export function redrawCharts(): void {
  for (const holder of drawn.keys()) draw(holder);
}

export function drawChartsForPaper(): void {
  for (const holder of all(document, ".chart")) if (!holder.closest(".closed")) draw(holder, true);
}
