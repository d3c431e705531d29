import type { Finding } from "../../rules/finding.ts";
import { SYMPTOMS } from "../../rules/symptoms.ts";
import { capitalized, counted, firstSentence, grouped } from "../../support/words.ts";
import { ACCEPTED_WORDS } from "../phrases.ts";
import { invitesSymptom, symptomAdvice } from "../verdict.ts";
import { isWaivable, waiverEntries } from "../waiver.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { findingId, findingStatus, moment, rowId, SEVERITY_TONES, type Subject } from "./parts.ts";

/** So many stand open on the first screen; the others show their first sentence. */
const OPEN_FINDINGS = 2;

function whereAndWhy(subject: Subject, { rule, atS, count, source }: Finding): Markup {
  const rows = subject.result.timing.map((row) => row.status === "fail" && rule === `timing/${row.symbol}`);
  const row = rows.indexOf(true);
  const parts: Content[] = [
    // What a project file finds has no moment in the capture.
    !rule.startsWith("ci/") && html`At ${moment(subject, atS)}${count > 1 && `, ${grouped(count)} times`}`,
    row >= 0 && html`<a href="#${rowId(subject, row)}">Waveform</a>`,
    source && `Source: ${source}`,
  ];
  return html`<p class="meta">${parts.filter(Boolean).map((part, at) => [at > 0 && " · ", part])}</p>`;
}

function consequences(subject: Subject, root: Finding): Content {
  const caused = subject.result.findings.filter((finding) => rootOf(finding, subject.result.findings) === root);
  if (caused.length === 0) return undefined;
  return html`<details class="consequences">
    <summary>Also explains ${caused.map(({ rule }, at) => html`${at > 0 && ", "}<code>${rule}</code>`)}</summary>
    ${caused.map((finding) => findingBlock(subject, finding, true))}
  </details>`;
}

/** A browser would break a line after a flag's dashes. */
function withWholeFlags(text: string): Content {
  return text.split(/(--[a-z][a-z-]*)/).map((part, at) => (at % 2 ? html`<code class="flag">${part}</code>` : part));
}

function findingBlock(subject: Subject, finding: Finding, open: boolean): Markup {
  const { rule, severity, message, hint, accepted, explains, common } = finding;
  const { result } = subject;
  const acceptance = accepted && capitalized(ACCEPTED_WORDS[accepted.kind]);
  return html`<details class="finding ${SEVERITY_TONES[severity]}" id="${findingId(subject, finding)}"${open && " open"}>
    <summary>${findingStatus(finding)}<code>${rule}</code>${explains && html`<span class="tag">${severity === "note" || common ? "may explain" : "explains"} “${result.symptom?.word}”</span>`}${common && html`<span class="tag">common</span>`}<span class="gist">${firstSentence(message)}</span></summary>
    <p>${message}</p>
    ${accepted && html`<p class="labelled"><b>${acceptance} ${accepted.severity}</b><span>${accepted.reason}</span></p>`}
    ${hint && html`<p class="labelled"><b>Fix</b><span>${withWholeFlags(hint)}</span></p>`}
    ${isWaivable(finding) && html`<details class="waiver"><summary>To accept it, add this under <code>waive:</code> in panelscope.yaml</summary><pre>${waiverEntries(finding, result).map((entry) => html`${entry}<br>`)}</pre></details>`}
    ${whereAndWhy(subject, finding)}
    ${consequences(subject, finding)}
  </details>`;
}

/** The finding that this one is folded under. A root has no cause of its own, so nothing can be lost in a circle. */
function rootOf(finding: Finding, findings: readonly Finding[]): Finding | undefined {
  const root = findings.find(({ rule, causedBy }) => rule === finding.causedBy && causedBy === undefined);
  // An accepted cause must not hide a consequence that still counts.
  return root?.accepted && finding.severity !== "note" ? undefined : root;
}

function reservations({ id, result }: Subject): Content {
  const inconclusive = result.timing.filter(({ status }) => status === "inconclusive").length;
  const links = [
    inconclusive > 0 && html`<a href="#${id}-timing">${counted(inconclusive, "inconclusive timing row")}</a>`,
    result.assumptions.length > 0 &&
      html`<a href="#${id}-conditions">${counted(result.assumptions.length, "assumption")}</a>`,
    result.notChecked.length > 0 &&
      html`<a href="#${id}-conditions">${counted(result.notChecked.length, "thing")} not checked</a>`,
  ].filter(Boolean);
  return (
    links.length > 0 &&
    html`<p class="meta">Limits of this verdict: ${links.map((link, at) => [at > 0 && ", ", link])}.</p>`
  );
}

/** Root causes, the gravest first, each with its consequences folded under it. */
export function findingsSection(subject: Subject): Markup {
  const { findings } = subject.result;
  const roots = findings.filter((finding) => !rootOf(finding, findings));
  const isOpen = ({ severity, explains }: Finding, index: number) =>
    index === 0 ||
    explains === true ||
    (index < OPEN_FINDINGS && (severity !== "note" || roots[0].severity === "note"));
  const text = symptomAdvice(subject.result);
  const [advice, isExplained] = [text && html`<p class="remark">${text}</p>`, subject.result.symptom?.explained];
  return html`<section class="findings">
    <h2>Findings</h2>
    ${!isExplained && advice}
    ${roots.length === 0 && !advice && html`<p class="nothing">None. Nothing in this capture calls for a change.</p>`}
    ${roots.map((finding, index) => findingBlock(subject, finding, isOpen(finding, index)))}
    ${isExplained && advice}
    ${invitesSymptom(subject.result) && html`<p class="meta invitation">Does the glass look wrong? Check again with its symptom: ${SYMPTOMS.join(", ")}.</p>`}
    ${reservations(subject)}
  </section>`;
}
