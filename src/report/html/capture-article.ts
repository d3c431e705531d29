import type { CaptureResult } from "../../analysis/result.ts";
import { capitalized } from "../../support/words.ts";
import type { OutcomeWord } from "../outcome.ts";
import {
  describeBus,
  describeModule,
  describeRecording,
  describeResolution,
  describeRoles,
  describeTraffic,
  describeVdd,
} from "../phrases.ts";
import { verdictOf } from "../verdict.ts";
import { conditionsSection } from "./conditions-section.ts";
import type { UnreadableEntry } from "./entry.ts";
import { findingsSection } from "./findings-section.ts";
import { html, type Markup } from "./markup.ts";
import { hasReplay, type Subject, WORD_TONES } from "./parts.ts";
import { lookAlikes, pictures } from "./pictures-section.ts";
import { powerSection } from "./power-section.ts";
import { replaySection } from "./replay-section.ts";
import { timingSection } from "./timing-section.ts";

interface Setting {
  strict: boolean;
  hasIndex: boolean;
}

export function verdictBand(word: OutcomeWord, title: string, summary: string): Markup {
  return html`<header class="verdict ${WORD_TONES[word]}">
    <strong>${word}</strong>
    <div><h1>${title}</h1><p>${capitalized(summary)}</p></div>
  </header>`;
}

function facts(result: CaptureResult): Markup {
  const module = describeModule(result);
  const chip = result.identity.chip === "unknown" ? "" : `${result.controller}; `;
  const cells = [
    ["Module", module, `${chip}VDD ${describeVdd(result)}`],
    ["Bus", describeBus(result), describeRoles(result) ?? ""],
    ["Capture", describeRecording(result), describeResolution(result)],
    ["Traffic", ...describeTraffic(result).split(/, (.*)/)],
  ];
  return html`<dl class="facts">
    ${cells.map(([label, main, more]) => html`<div><dt>${label}</dt><dd>${main}<small>${capitalized(more)}</small></dd></div>`)}
  </dl>`;
}

function navigation(id: string, file: string, links: [anchor: string, label: string][], hasIndex: boolean): Markup {
  return html`<nav aria-label="Sections for ${file}">
    ${hasIndex && html`<a href="#top">↑ Index</a>`}
    ${links.map(([anchor, label]) => html`<a href="#${id}${anchor}">${label}</a>`)}
    ${hasIndex && html`<span>${file}</span>`}
  </nav>`;
}

export function captureArticle(subject: Subject, { strict, hasIndex }: Setting): Markup {
  const { id, result } = subject;
  const { word, summary } = verdictOf(result, strict);
  const links: [string, string][] = [
    ["", "Findings"],
    ["-timing", "Timing"],
    ["-power", "Power"],
    ...(hasReplay(subject) ? [["-replay", "Replay"] satisfies [string, string]] : []),
    ["-conditions", "Conditions"],
  ];
  return html`<article id="${id}">
    ${navigation(id, result.file, links, hasIndex)}
    ${verdictBand(word, result.file, summary)}
    ${facts(result)}
    <div class="overview">${pictures(result)}${findingsSection(subject)}</div>
    ${lookAlikes(result)}
    ${timingSection(subject)}
    ${powerSection(subject)}
    ${hasReplay(subject) && replaySection(subject)}
    ${conditionsSection(subject)}
  </article>`;
}

export function unreadableArticle(id: string, { file, problem }: UnreadableEntry, { hasIndex }: Setting): Markup {
  return html`<article id="${id}" class="unreadable">
    ${hasIndex && navigation(id, file, [], hasIndex)}
    ${verdictBand("ERROR", file, "it could not be checked")}
    <div class="problem">${problem.split("\n").map((line) => html`<p>${line}</p>`)}</div>
  </article>`;
}
