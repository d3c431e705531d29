/** Small pieces that several sections of the report use. */

import type { CaptureDetail } from "../../analysis/detail.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import type { Picture } from "../../controller/picture.ts";
import type { Finding, Severity } from "../../rules/finding.ts";
import { base64 } from "../../support/bytes.ts";
import { formatTime } from "../../support/units.ts";
import { encodePng } from "../image/png.ts";
import { glassRaster } from "../image/raster.ts";
import { shrunkPicture } from "../image/shrink.ts";
import type { OutcomeWord } from "../outcome.ts";
import { ACCEPTED_WORDS } from "../phrases.ts";
import type { Allowance } from "./allowance.ts";
import { type Content, html, type Markup } from "./markup.ts";

/** One capture, as a section of the report sees it. */
export interface Subject {
  /** Begins every id that belongs to this capture. */
  id: string;
  result: CaptureResult;
  detail: CaptureDetail;
  allowance: Allowance;
}

/** Each has a colour and a sign of its own. */
export type Tone = "good" | "bad" | "doubt" | "warn" | "info" | "none";

export const SEVERITY_TONES: Record<Severity, Tone> = { error: "bad", warning: "warn", note: "info" };

export const WORD_TONES: Record<OutcomeWord, Tone> = { PASS: "good", WARN: "warn", FAIL: "bad", ERROR: "bad" };

export function status(tone: Tone, word: string): Markup {
  return html`<span class="status ${tone}">${word}</span>`;
}

export function findingStatus({ severity, accepted }: Finding): Markup {
  return status(SEVERITY_TONES[severity], accepted ? ACCEPTED_WORDS[accepted.kind] : severity);
}

export function findingId({ id, result }: Subject, finding: Finding): string {
  return `${id}-finding-${result.findings.indexOf(finding) + 1}`;
}

export function rowId({ id }: Subject, index: number): string {
  return `${id}-row-${index + 1}`;
}

export function hasReplay({ result, detail }: Subject): boolean {
  return detail.commandTotal > 0 && result.start !== "no-traffic";
}

/** A moment, which leads to the command list where there is one. */
export function moment(subject: Subject, atS: number): Markup {
  return hasReplay(subject)
    ? html`<a class="time" href="#${subject.id}-replay" data-at="${atS}">${formatTime(atS)}</a>`
    : html`<span class="time">${formatTime(atS)}</span>`;
}

export function section(id: string, title: string, aside: Content, body: Content, kind = ""): Markup {
  return html`<section id="${id}" class="part ${kind}"><header><h2>${title}</h2><p>${aside}</p></header>${body}</section>`;
}

export function glassImage(picture: Picture, scale: number, description: string): Markup {
  // A colour picture is large, and a small copy of it need not be.
  const png = base64(encodePng(glassRaster(picture.rgb && scale < 1 ? shrunkPicture(picture, 1 / scale) : picture)));
  const [width, height] = [picture.width, picture.height].map((side) => Math.round(side * scale));
  return html`<img src="data:image/png;base64,${png}" width="${width}" height="${height}" alt="${description}"${picture.round && html` class="round"`}>`;
}

/** A share of a drawing's width, for SVG that stretches while its text does not. */
export function percent(share: number): string {
  return `${Number((share * 100).toFixed(2))}%`;
}
