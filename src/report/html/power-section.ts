import type { PowerCycle, PowerStep, StepStatus } from "../../rules/power/step.ts";
import { formatDuration, formatTime } from "../../support/units.ts";
import { capitalized, counted } from "../../support/words.ts";
import { CYCLE_NAMES } from "../phrases.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { findingId, moment, percent, type Subject, section, status, type Tone } from "./parts.ts";

const TONES: Record<StepStatus, Tone> = { met: "good", broken: "bad", "not-observed": "none" };
const OPEN_CYCLES = 2;

function isSeen({ status }: PowerStep): boolean {
  return status !== "not-observed";
}

function isBroken({ steps }: PowerCycle): boolean {
  return steps.some(({ status }) => status === "broken");
}

/** Moments are spaced evenly, as in a datasheet: microseconds and seconds cannot share a scale. */
class MomentAxis {
  readonly moments: number[];

  constructor(steps: readonly PowerStep[]) {
    const times = steps.flatMap(({ atS, untilS }) => (atS === null ? [] : [atS, untilS ?? atS]));
    this.moments = [...new Set(times)].sort((a, b) => a - b);
  }

  x(atS: number, offset = 0): string {
    return percent((this.moments.indexOf(atS) + 0.5 + offset) / this.moments.length);
  }

  gaps(): Markup {
    const gap = (atS: number, at: number) =>
      html`<text x="${this.x(atS, -0.5)}" y="12">${formatDuration(atS - this.moments[at], 2)}</text>`;
    return html`<svg width="100%" height="16" aria-hidden="true">${this.moments.slice(1).map(gap)}</svg>`;
  }

  track({ atS, untilS, status }: PowerStep, tone: Tone): Markup {
    const grid = this.moments.map((at) => html`<line class="grid" x1="${this.x(at)}" x2="${this.x(at)}" y2="100%"/>`);
    const sign = status === "broken" ? "M-5 -5l10 10m0 -10l-10 10" : "M0 0h.01";
    const mark =
      atS !== null &&
      (untilS === undefined || untilS === atS
        ? html`<svg x="${this.x(atS)}" y="50%"><path class="event" d="${sign}"/></svg>`
        : html`<line class="wait" x1="${this.x(atS)}" x2="${this.x(untilS)}" y1="50%" y2="50%"/>`);
    return html`<svg class="${tone}" aria-hidden="true">${grid}${mark}</svg>`;
  }
}

function stepRow(subject: Subject, step: PowerStep, axis: MomentAxis): Markup {
  const finding = subject.result.findings.find(({ rule }) => rule === step.rule);
  const seen = finding
    ? html`<a href="#${findingId(subject, finding)}"><code>${finding.rule}</code></a>`
    : capitalized(step.detail);
  // A step that is only recommended must not look like the reason for a failure.
  const tone = finding && finding.severity !== "error" ? "warn" : TONES[step.status];
  return html`<tr class="${step.status} ${tone}">
    <th scope="row">${capitalized(step.label)}</th>
    <td class="track">${axis.track(step, tone)}</td>
    <td class="figure wide">${step.atS !== null && moment(subject, step.atS)}</td>
    <td class="state">${status(tone, step.status.replace("-", " "))}</td>
    <td class="seen">${seen}</td>
  </tr>`;
}

function phaseTable(subject: Subject, steps: readonly PowerStep[], phase: PowerStep["phase"]): Content {
  const own = steps.filter((step) => step.phase === phase);
  if (own.length === 0) return undefined;
  if (!own.some(isSeen)) {
    return html`<p class="meta">Power-${phase} was not observed. Its order: ${own.map(({ label }) => label).join(" → ")}.</p>`;
  }
  const axis = new MomentAxis(own);
  return html`<table class="power">
    <thead><tr>
      <th scope="col">Power-${phase}</th>
      <th scope="col" class="track" aria-label="Timeline">${axis.gaps()}</th>
      <th scope="col" class="figure wide">Time</th>
      <th scope="col" class="state">Status</th>
      <th scope="col" class="seen">Seen</th>
    </tr></thead>
    <tbody>${own.map((step) => stepRow(subject, step, axis))}</tbody>
  </table>`;
}

function cycleTables(subject: Subject, { steps }: PowerCycle): Content {
  return [phaseTable(subject, steps, "up"), phaseTable(subject, steps, "down")];
}

function foldedCycle(subject: Subject, cycle: PowerCycle, open: boolean): Markup {
  const title = `${CYCLE_NAMES[cycle.kind]}${cycle.kind === "capture" ? "" : ` at ${formatTime(cycle.atS)}`}`;
  return html`<details class="cycle"${open && " open"}>
    <summary>${title} ${isBroken(cycle) && status("bad", "broken")}</summary>
    ${cycleTables(subject, cycle)}
  </details>`;
}

export function powerSection(subject: Subject): Markup {
  const { id, result } = subject;
  const cycles = result.power.filter(({ steps }) => steps.some(isSeen));
  if (cycles.length === 0) {
    const nothing = html`<p class="nothing">Not observed: the capture holds no step of it.</p>`;
    return section(`${id}-power`, "Power order", "", nothing);
  }
  const steps = cycles.flatMap((cycle) => cycle.steps);
  const counts = (["met", "broken", "not-observed"] as const).flatMap((wanted) => {
    const count = steps.filter(({ status }) => status === wanted).length;
    return count > 0 ? `${count} ${wanted.replace("-", " ")}` : [];
  });
  const open = cycles.toSorted((a, b) => Number(isBroken(b)) - Number(isBroken(a))).slice(0, OPEN_CYCLES);
  const aside = `${cycles.length > 1 ? `${counted(cycles.length, "cycle")}: ` : ""}${counts.join(", ")}`;
  return section(`${id}-power`, "Power order", aside, [
    cycles.length === 1
      ? cycleTables(subject, cycles[0])
      : cycles.map((cycle) => foldedCycle(subject, cycle, open.includes(cycle))),
    html`<p class="meta">
      The required order runs down and time runs right, not to scale, so steps in order descend like stairs.
      Source: ${[...new Set(cycles.map(({ source }) => source))].join("; ")}
    </p>`,
  ]);
}
