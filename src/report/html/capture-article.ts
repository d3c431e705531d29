import type { CaptureResult } from "../../analysis/result.ts";
import type { Picture } from "../../controller/picture.ts";
import { countPixels } from "../../controller/pixels.ts";
import { formatTime } from "../../support/units.ts";
import { capitalized, counted } from "../../support/words.ts";
import {
  describeBus,
  describeModule,
  describeRecording,
  describeResolution,
  describeTraffic,
  describeVdd,
  verdictOf,
} from "../phrases.ts";
import { conditionsSection } from "./conditions-section.ts";
import type { UnreadableEntry } from "./entry.ts";
import { findingsSection } from "./findings-section.ts";
import { glassClass, glassScale } from "./glass.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { glassImage, hasReplay, type Subject } from "./parts.ts";
import { powerSection } from "./power-section.ts";
import { replaySection } from "./replay-section.ts";
import { timingSection } from "./timing-section.ts";

interface Setting {
  strict: boolean;
  hasIndex: boolean;
}

export function verdictBand(word: string, title: string, summary: string): Markup {
  return html`<header class="verdict ${word === "PASS" ? "good" : "bad"}">
    <strong>${word}</strong>
    <div><h1>${title}</h1><p>${capitalized(summary)}</p></div>
  </header>`;
}

function facts(result: CaptureResult): Markup {
  const module = describeModule(result);
  const roles = { option: "as given", names: "from the channel names", waveforms: "from the waveforms" };
  const cells = [
    ["Module", module, `${result.controller}; VDD ${describeVdd(result)}`],
    ["Bus", describeBus(result), `Roles ${roles[result.mapSource]}`],
    ["Capture", describeRecording(result), describeResolution(result)],
    ["Traffic", ...describeTraffic(result).split(/, (.*)/)],
  ];
  return html`<dl class="facts">
    ${cells.map(([label, main, more]) => html`<div><dt>${label}</dt><dd>${main}<small>${capitalized(more)}</small></dd></div>`)}
  </dl>`;
}

function glassFigure(picture: Picture, scale: number, caption: string): Markup {
  const { lit, unwritten } = countPixels(picture);
  const size = `${picture.width} × ${picture.height}`;
  return html`<figure>
    <div class="${glassClass(picture)}">${glassImage(picture, scale, `${caption}: ${size}, ${counted(lit, "pixel")} lit`)}</div>
    <figcaption>
      <b>${caption}</b> ${lit + unwritten === 0 ? "every pixel is dark" : size}
      ${unwritten > 0 && html`<span class="unwritten">${counted(unwritten, "pixel")} never written in this capture</span>`}
    </figcaption>
  </figure>`;
}

function pictures({ picture, pictureAtS, endS, meant, start }: CaptureResult): Content {
  if (start === "no-traffic") return undefined;
  const isDark = Object.values(countPixels(picture)).every((count) => count === 0);
  const caption =
    pictureAtS < endS && !isDark
      ? `As last lit, at ${formatTime(pictureAtS)}`
      : meant
        ? "As shown"
        : "The glass at the end";
  const scale = Math.max(1, glassScale(picture, meant ? 320 : picture.rgb ? 480 : 384));
  return html`<div class="pictures">
    ${glassFigure(picture, scale, caption)}${meant && glassFigure(meant.picture, scale, meant.caption)}
  </div>`;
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
