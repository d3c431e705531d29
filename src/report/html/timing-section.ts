import { formatFigure, type TimingRow, type TimingStatus } from "../../rules/timing/row.ts";
import { formatSampleRate, significant } from "../../support/units.ts";
import { capitalized, grouped, listed } from "../../support/words.ts";
import { ACCEPTED_WORDS, describeStatuses, STATUS_WORDS } from "../phrases.ts";
import { limitText, marginText } from "../text/timing-text.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { rowId, type Subject, section, status, type Tone } from "./parts.ts";
import type { MarginData } from "./payload.ts";
import { marginNs, rowEvidence } from "./timing-evidence.ts";

const TONES: Record<TimingStatus, Tone> = { pass: "good", fail: "bad", inconclusive: "doubt", "not-measured": "none" };
const MARGIN_BAR_PX = 22;

/** The reading that decides a row: its worst, or the mean that proves it to fail. */
function decisive(row: TimingRow): TimingRow {
  if (!row.mean) return row;
  const { value, uncertainty } = row.mean;
  return { ...row, worst: value, uncertainty, margin: row.bound === "min" ? value - row.limit : row.limit - value };
}

/** The unit has a width of its own, so that the digits of a column line up. */
function figure(text: string): Markup {
  const at = text.lastIndexOf(" ");
  return html`${text.slice(0, at).replace("-", "−")} <i>${text.slice(at + 1)}</i>`;
}

function figureCells(row: TimingRow): Markup {
  const shown = decisive(row);
  const { worst, uncertainty, unit } = shown;
  if (worst === null) return html`<td class="why" colspan="4">${capitalized(row.reason ?? "")}</td>`;
  return html`
    <td class="figure worst">${row.mean && html`<small>mean </small>`}${figure(formatFigure(worst, unit))}</td>
    <td class="figure wide">${uncertainty ? figure(`± ${formatFigure(uncertainty, unit)}`) : html`exact<i></i>`}</td>
    <td class="figure margin">${figure(marginText(shown))}</td>
    <td class="figure wide">${grouped(row.measured)}</td>`;
}

function tableRows(subject: Subject, row: TimingRow, index: number, sourceNumber: number, open: boolean): Markup {
  const id = rowId(subject, index);
  const opens = row.worst !== null && (row.status !== "pass" || subject.allowance.drawsPassingRows);

  const symbol = html`<code>${row.symbol}</code>`;
  return html`<tbody id="${id}" class="${row.status}">
    <tr>
      <th scope="row">
        ${opens ? html`<button type="button" aria-expanded="${String(open)}" aria-controls="${id}-evidence">${symbol}</button>` : symbol}
        <span class="name">${row.name}</span>
      </th>
      <td class="figure">${figure(limitText(row))}</td>
      ${figureCells(row)}
      <td class="state">
        ${status(TONES[row.status], STATUS_WORDS[row.status])}${row.accepted && status("info", ACCEPTED_WORDS[row.accepted.kind])}
      </td>
      <td class="wide reference"><a href="#${subject.id}-source-${sourceNumber}" title="${row.source}">[${sourceNumber}]</a></td>
    </tr>
    ${opens && html`<tr class="evidence${!open && " closed"}" id="${id}-evidence"><td colspan="8">${rowEvidence(subject, row, index)}</td></tr>`}
  </tbody>`;
}

/** A row's symbol, with what tells it from another row of the same symbol. */
function labelOf(row: TimingRow, timing: readonly TimingRow[]): string {
  const twin = timing.find((other) => other !== row && other.symbol === row.symbol);
  return twin ? `${row.symbol} (${twin.bound === row.bound ? row.name.split(", ").at(-1) : row.bound})` : row.symbol;
}

function marginOf(subject: Subject, original: TimingRow, index: number): MarginData[] {
  const row = decisive(original);
  const { worst, uncertainty, unit } = row;
  if (worst === null || uncertainty === null) return [];
  const [margin, edge] = [worst, worst - uncertainty].map((value) => marginNs(row, value));
  const times = { marginNs: significant(margin, 5), uncertaintyNs: significant(Math.abs(edge - margin), 5) };
  const label = `${labelOf(original, subject.result.timing)}${unit === "kHz" ? " (period)" : ""}`;
  return [{ label, status: row.status, ...times, text: STATUS_WORDS[row.status], row: rowId(subject, index) }];
}

function marginChart(subject: Subject): Content {
  const margins = subject.result.timing.flatMap((row, index) => marginOf(subject, row, index));
  if (margins.length === 0) return undefined;
  return html`<figure class="margins scripted">
    <figcaption>
      <b>Margins</b> How far each row's worst reading is from its limit, on a logarithmic scale. A whisker is the
      uncertainty; one that reaches across the limit leaves the row inconclusive.
    </figcaption>
    <div class="chart" data-margins="${JSON.stringify(margins)}" data-height="${margins.length * MARGIN_BAR_PX + 36}">
      <canvas role="img" aria-label="The margins of the table above, as bars"></canvas>
    </div>
  </figure>`;
}

function table(subject: Subject): Markup {
  const { timing, findings } = subject.result;
  const sources = [...new Set(timing.map(({ source }) => source))];
  const failing = (rule: string) => timing.findIndex((row) => row.status === "fail" && rule === `timing/${row.symbol}`);
  const openRow = findings.map(({ rule }) => failing(rule)).find((index) => index >= 0);
  const heading = (title: string, kind = "") => html`<th scope="col" class="${kind}">${title}</th>`;
  return html`<table class="timing">
      <thead><tr>
        ${heading("Parameter")}${heading("Limit", "figure")}${heading("Worst", "figure")}
        ${heading("Uncertainty", "figure wide")}${heading("Margin", "figure margin")}
        ${heading("Readings", "figure wide count")}${heading("Status", "state")}${heading("Source", "wide reference")}
      </tr></thead>
      ${timing.map((row, index) => tableRows(subject, row, index, sources.indexOf(row.source) + 1, index === openRow))}
    </table>
    <ol class="sources">
      ${sources.map((source, at) => html`<li id="${subject.id}-source-${at + 1}">${source}</li>`)}
    </ol>`;
}

function settlingRemark(timing: readonly TimingRow[]): Content {
  const rates = timing.flatMap((row) =>
    row.settlingRateHz ? `${labelOf(row, timing)} at ${formatSampleRate(row.settlingRateHz)}` : [],
  );
  return rates.length > 0 && html`<p class="remark">A faster capture should settle ${listed(rates)}.</p>`;
}

export function timingSection(subject: Subject): Markup {
  const { id, result, allowance } = subject;
  if (result.timing.length === 0) {
    return section(
      `${id}-timing`,
      "AC timing",
      "",
      html`<p class="nothing">${result.identity.chip === "unknown" ? "Not judged: no datasheet is known to apply." : "No limits apply to this bus."}</p>`,
    );
  }
  return section(`${id}-timing`, "AC timing", describeStatuses(result.timing), [
    table(subject),
    settlingRemark(result.timing),
    !allowance.drawsPassingRows &&
      html`<p class="remark">To keep this file under 3 MB, rows that pass have no waveform or histogram.</p>`,
    marginChart(subject),
  ]);
}
