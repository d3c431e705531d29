/** The findings, the timing table and the power timeline: lists in which the chosen item opens up. */

import { tickAt } from "../../bus/timebase.ts";
import { CYCLE_NAMES, describeStatuses } from "../../report/phrases.ts";
import { findingTitle } from "../../report/text/findings-text.ts";
import { paint, type Tone, wrapped } from "../../report/text/terminal.ts";
import { limitText, marginText, statusCell } from "../../report/text/timing-text.ts";
import { invitesSymptom, symptomAdvice } from "../../report/verdict.ts";
import { isWaivable, waiverEntries } from "../../report/waiver.ts";
import type { Finding } from "../../rules/finding.ts";
import type { StepStatus } from "../../rules/power/step.ts";
import { formatFigure, type TimingRow } from "../../rules/timing/row.ts";
import { formatDuration, formatSampleRate, formatTime } from "../../support/units.ts";
import { capitalized, counted, grouped, printable } from "../../support/words.ts";
import { clamped, TABS, type Tab } from "../state.ts";
import { type Content, titled } from "./box.ts";
import { registersContent } from "./registers.ts";
import { type Canvas, fitted, listLine, widthOf } from "./text.ts";

type Body = Omit<Content, "title">;

interface Item {
  /** Above the item, such as the name of its group. */
  heading?: string;
  line: string;
  details: () => string[];
}

const WIDTH_WITH_NAMES = 76;
const TAB_KEYS: Record<Tab, string> = { findings: "1", timing: "2", power: "3", registers: "r" };

function paragraph(canvas: Canvas, text: string, label = "", ...tones: Tone[]): string[] {
  const lead = label ? `   ${label} ` : "   ";
  const painted = tones.length > 0 || !label ? lead : `   ${paint(canvas, label, "green", "bold")} `;
  const lines = wrapped({ ...canvas, columns: canvas.columns - 1 }, printable(text), lead, painted);
  return text === "" ? [] : lines.map((line) => paint(canvas, line, ...tones));
}

/** `head` stays in place, and the list scrolls to keep the chosen item and its details in view. */
function listBody(canvas: Canvas, head: string[], items: Item[], notes: string[] = []): Body {
  const { tab, focus, selected } = canvas.state;
  const chosen = selected[tab];
  const rows = Math.max(1, canvas.rows - head.length);
  const opensAll = tab === "findings" && items.reduce((sum, { details }) => sum + 1 + details().length, 0) <= rows;
  const blocks = items.map(({ heading, line, details }, at) => [
    ...(heading ? [heading] : []),
    listLine(canvas, line, at === chosen, focus === tab),
    ...(at === chosen || opensAll ? details() : []),
  ]);
  const all = blocks.flat();
  const top = blocks.slice(0, chosen).flat().length;
  const spare = rows - (blocks.at(chosen)?.length ?? 0);
  const first = clamped(top - Math.max(0, spare >> 1), 0, all.length - rows);
  const more = spare < 0 ? (focus === tab ? "z shows all" : `${TAB_KEYS[tab]} shows all`) : "";
  const place = items.length > 0 ? `${chosen + 1} of ${items.length}` : "";
  return { lines: [...head, ...all.slice(first, first + rows)], notes: [place, more, ...notes] };
}

function findingItem(canvas: Canvas, finding: Finding): Item {
  const { message, hint, source, causedBy, accepted } = finding;
  const { result } = canvas.session;
  const isEffect = result.findings.some(({ rule }) => rule === causedBy);
  return {
    line: `${isEffect ? " ↳ " : ""}${findingTitle(canvas, finding, result.symptom?.word)}`,
    details: () => [
      ...paragraph(canvas, message),
      ...(isEffect ? paragraph(canvas, `This follows from ${causedBy}.`, "", "dim") : paragraph(canvas, hint, "Fix:")),

      ...paragraph(canvas, accepted?.reason ?? "", "Accepted:", "dim"),
      ...paragraph(canvas, isEffect ? "" : source, "Source:", "dim"),
      ...(isWaivable(finding) ? waiverEntries(finding, result) : []).flatMap((entry) =>
        paragraph(canvas, entry, "Waive:", "dim"),
      ),
    ],
  };
}

function findingsBody(canvas: Canvas): Body {
  const { result } = canvas.session;
  const { findings, controller, symptom, identity } = result;
  const advice = symptomAdvice(result) ?? "";
  const guess = `${controller} is a guess: traffic shows the driver, not the chip. S: say what the glass does. M: name the panel.`;
  const lead = invitesSymptom(result) && identity.chip !== "unknown" ? guess : symptom?.explained ? "" : advice;
  const head = lead ? wrapped(canvas, lead, " ").map((line) => paint(canvas, line, "yellow")) : [];
  if (findings.length === 0) {
    return { lines: [...head, ` ${paint(canvas, "No findings.", "green")} i lists what was not checked.`] };
  }
  return listBody(
    canvas,
    head,
    findings.map((finding) => findingItem(canvas, finding)),
  );
}

function timingDetails(canvas: Canvas, row: TimingRow): string[] {
  const { measured, violations, uncertainty, mean, reason, settlingRateHz, unit } = row;
  const sentences = [
    canvas.columns < WIDTH_WITH_NAMES && capitalized(row.name),
    measured > 0 && counted(measured, "reading") + (uncertainty ? `, each ± ${formatFigure(uncertainty, unit)}` : ""),
    mean && `The mean of ${counted(mean.periods, "period")} is ${formatFigure(mean.value, unit)}`,
    !mean && violations > 0 && `${grouped(violations)} beyond the limit`,
    reason && capitalized(reason),
    settlingRateHz && `${formatSampleRate(settlingRateHz)} should settle it`,
  ];
  return [
    ...paragraph(canvas, `${sentences.filter(Boolean).join(". ")}.`),
    ...paragraph(canvas, row.source, "Source:", "dim"),
  ];
}

function timingBody(canvas: Canvas): Body {
  const { timing } = canvas.session.result;
  const cells = (symbol: string, name: string, limit: string, worst: string, margin: string, status: string) =>
    [
      fitted(symbol, 10),
      canvas.columns >= WIDTH_WITH_NAMES ? fitted(name, Math.min(24, canvas.columns - 56)) : "",
      limit.padStart(10),
      worst.padStart(10),
      canvas.columns >= 56 ? margin.padStart(11) : "",
      `  ${status}`,
    ].join("");
  const items = timing.map((row) => {
    const { text, tones = [] } = statusCell(row);
    const worst = row.worst === null ? "-" : formatFigure(row.worst, row.unit);
    const line = cells(
      printable(row.symbol),
      row.name,
      limitText(row),
      worst,
      marginText(row),
      paint(canvas, text, ...tones),
    );
    return { line, details: () => timingDetails(canvas, row) };
  });
  const head = paint(canvas, ` ${cells("Symbol", "Interval", "Limit", "Worst", "Margin", "Status")}`, "dim");
  return listBody(canvas, [head], items, [describeStatuses(timing)]);
}

const STEP_MARKS: Record<StepStatus, [mark: string, word: string, ...tones: Tone[]]> = {
  met: ["●", "met", "green"],
  broken: ["×", "broken", "red", "bold"],
  "not-observed": ["○", "not observed", "dim"],
};

function powerBody(canvas: Canvas): Body {
  const { steps, time } = canvas.session;
  if (steps.length === 0) return { lines: [" Not observed: the capture holds no step of the power order."] };
  const reached = steps.map(({ step }) => (step.atS === null ? -1 : tickAt(time, step.atS)));
  const latest = reached.reduce((most, tick) => (tick <= canvas.state.cursor ? Math.max(most, tick) : most), -1);
  const labelWidth = steps.reduce((most, { step }) => Math.max(most, step.label.length), 0);
  const items = steps.map(({ cycle, step }, at): Item => {
    const [mark, word, ...tones] = STEP_MARKS[step.status];
    const { atS, untilS, label, detail, rule } = step;
    const lasted = atS !== null && untilS !== undefined ? ` for ${formatDuration(untilS - atS, 3)}` : "";
    const when = atS === null ? "" : formatTime(atS) + lasted;
    const here = latest >= 0 && at === reached.lastIndexOf(latest) ? paint(canvas, " ◂ cursor", "cyan") : "";
    const hint = canvas.session.result.findings.find((finding) => finding.rule === rule)?.hint ?? "";
    const name = `${CYCLE_NAMES[cycle.kind]}${cycle.kind === "capture" ? "" : ` at ${formatTime(cycle.atS)}`}`;
    return {
      heading: step === cycle.steps[0] ? paint(canvas, ` ${name}`, "bold") : undefined,
      line: `${paint(canvas, mark, ...tones)} ${printable(label).padEnd(labelWidth)}  ${paint(canvas, word.padEnd(13), ...tones)}${when}${here}`,
      details: () => [...paragraph(canvas, capitalized(detail)), ...paragraph(canvas, hint, "Fix:")],
    };
  });
  return listBody(canvas, [], items);
}

const BODIES: Record<Tab, (canvas: Canvas) => Body> = {
  findings: findingsBody,
  timing: timingBody,
  power: powerBody,
  registers: registersContent,
};

export function reportContent(canvas: Canvas): Content {
  const { tab, focus } = canvas.state;
  const titleOf = (short: boolean) =>
    TABS.map((other) => {
      const name = capitalized(other);
      if (other === tab) return titled(canvas, TAB_KEYS[tab], name, focus === tab);
      return paint(canvas, `${TAB_KEYS[other]} ${short ? name.slice(0, 3) : name}`, "dim");
    }).join("  ");
  return { title: titleOf(widthOf(titleOf(false)) > canvas.columns - 3), ...BODIES[tab](canvas) };
}
