import { formatFigure, type TimingRow } from "../../rules/timing/row.ts";
import { formatDuration, formatNs } from "../../support/units.ts";
import { capitalized, counted, grouped } from "../../support/words.ts";
import { ACCEPTED_WORDS } from "../phrases.ts";
import { limitText } from "../text/timing-text.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { moment, type Subject } from "./parts.ts";
import type { HistogramData } from "./payload.ts";
import { timingDiagram } from "./timing-diagram.ts";

/** Pauses between transfers are readings too, and would squeeze all that matters into the first pixel. */
const HISTOGRAM_REACH = 3;
/** A row's figures are rounded, and so may miss a boundary that they lie on. */
const ROUNDING_NS = 0.02;

/** How far a value is inside the row's limit, as a time. For a frequency, that of its period. */
export function marginNs({ bound, limit, unit }: TimingRow, value: number): number {
  const above = unit === "kHz" ? 1e6 / limit - 1e6 / value : value - limit;
  return bound === "min" ? above : -above;
}

function meanReasoning(row: TimingRow, mean: NonNullable<TimingRow["mean"]>, sampleNs: number): string {
  const inUnit = (value: number) => formatFigure(value, row.unit);
  return (
    `No single period proves this, for each is known only to ± ${formatNs(sampleNs)}. ` +
    `But ${grouped(mean.periods)} periods in a row took ${formatDuration(mean.toS - mean.fromS)}, known just as well. ` +
    `Their mean is ${inUnit(mean.value)} ± ${inUnit(mean.uncertainty)} against ${limitText(row)}, ` +
    `so at least one of them was too short. The worst single reading is ${inUnit(row.worst ?? 0)}.`
  );
}

/** Why the row has its status, in words. */
function reasoning(row: TimingRow, sampleNs: number): string {
  if (row.mean) return meanReasoning(row, row.mean, sampleNs);
  const inUnit = (value: number | null) => formatFigure(Math.abs(value ?? 0), row.unit);
  const margin = row.margin ?? 0;
  const side = margin === 0 ? "on the limit" : `${inUnit(margin)} ${margin > 0 ? "inside" : "outside"} the limit`;
  const doubt = row.uncertainty ? `is uncertain by ± ${inUnit(row.uncertainty)}` : "is exact";
  const sentences = [`The worst of ${counted(row.measured, "reading")} is ${side}, and ${doubt}.`];
  if (row.status === "fail") {
    sentences.push(`Certainly outside: ${grouped(row.violations)}.`);
  } else if (row.status === "inconclusive") sentences.push("The capture proves neither a pass nor a failure.");
  if (row.reason) sentences.push(`${capitalized(row.reason)}.`);
  if (row.accepted) sentences.push(`${capitalized(ACCEPTED_WORDS[row.accepted.kind])}: ${row.accepted.reason}`);
  return sentences.join(" ");
}

function inkOf(row: TimingRow, value: number, uncertaintyNs: number): HistogramData["bars"][number][2] {
  const margin = marginNs(row, value);
  if (margin >= uncertaintyNs - ROUNDING_NS) return "good";
  const canFailAlone = row.status === "fail" && !row.mean;
  return canFailAlone && margin < -uncertaintyNs - ROUNDING_NS ? "bad" : "doubt";
}

function histogram(row: TimingRow, uncertaintyNs: number): Markup {
  const { bound, limit, unit } = row;
  const uncertainty = row.uncertainty ?? 0;
  const reach = HISTOGRAM_REACH * Math.max(Math.abs(row.worst ?? 0), limit, 2 * uncertainty);
  const bars: HistogramData["bars"] = row.histogram
    .filter(([value], at) => at === 0 || value <= reach)
    .map(([value, count]) => [value, count, inkOf(row, value, uncertaintyNs)]);
  const beyond = row.histogram.slice(bars.length);
  const beyondCount = beyond.reduce((sum, [, count]) => sum + count, 0);
  const data: HistogramData = { bound, limit, unit, bars, uncertainty, mean: row.mean?.value };
  const longest = formatFigure(beyond.at(-1)?.[0] ?? 0, unit);
  return html`<figure class="scripted">
    <figcaption><b>Readings</b> ${beyondCount > 0 && `${grouped(beyondCount)} more off the scale, up to ${longest}`}</figcaption>
    <div class="chart" data-histogram="${JSON.stringify(data)}">
      <canvas role="img" aria-label="Histogram of ${row.symbol}, with its limit"></canvas>
    </div>
  </figure>`;
}

function waveform(subject: Subject, row: TimingRow, index: number, uncertaintyNs: number): Content {
  const { result, detail } = subject;
  const window = detail.waveforms[index];
  if (!window) return undefined;

  const title = row.mean ? "The run that proves it" : "Worst edge";
  return html`<figure>
    <figcaption>
      <b>${title}</b> at ${moment(subject, Math.min(...window.reading))}, to scale
      ${uncertaintyNs > 0 && html`<span class="doubt-key">where the true edge may lie</span>`}
    </figcaption>
    ${timingDiagram({ row, window, bus: result.bus, roles: detail.roles, uncertaintyS: uncertaintyNs / 1e9 })}
  </figure>`;
}

/** What opens under a row of the AC table. */
export function rowEvidence(subject: Subject, row: TimingRow, index: number): Markup {
  const uncertaintyNs = row.unit === "kHz" ? subject.result.resolutionNs : (row.uncertainty ?? 0);
  return html`<div class="plots">${waveform(subject, row, index, uncertaintyNs)}${histogram(row, uncertaintyNs)}</div>
    <p>${reasoning(row, subject.result.resolutionNs)} <span class="meta">Source: ${row.source}</span></p>`;
}
