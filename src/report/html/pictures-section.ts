import type { CaptureResult } from "../../analysis/result.ts";
import { countPixels } from "../../controller/pixels.ts";
import { counted } from "../../support/words.ts";
import { blankWord, type Captioned, shownPicture } from "../shown-pictures.ts";
import { glassClass, glassScale } from "./glass.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { glassImage } from "./parts.ts";

/** In CSS pixels, for the longer side. */
const ROOM = { alone: 384, colourAlone: 480, ofPair: 320, lookAlike: 256 };

function glassFigure({ picture, caption }: Captioned, scale: number): Markup {
  const { lit, unwritten } = countPixels(picture);
  const size = `${picture.width} × ${picture.height}`;
  return html`<figure>
    <div class="${glassClass(picture)}">${glassImage(picture, scale, `${caption}: ${size}, ${counted(lit, "pixel")} lit`)}</div>
    <figcaption>
      <b>${caption}</b> ${lit + unwritten === 0 ? `every pixel is ${blankWord(picture)}` : !caption.includes(size.replace("×", "x")) && size}
      ${unwritten > 0 && html`<span class="unwritten">${counted(unwritten, "pixel")} never written in this capture</span>`}
    </figcaption>
  </figure>`;
}

/** The glass as it is shown, beside what it would show after the fix. */
export function pictures(result: CaptureResult): Content {
  const shown = shownPicture(result);
  if (!shown) return undefined;
  const { meant } = result;
  const room = meant ? ROOM.ofPair : shown.picture.rgb ? ROOM.colourAlone : ROOM.alone;
  const scale = Math.max(1, glassScale(shown.picture, room));
  return html`<div class="pictures">${glassFigure(shown, scale)}${meant && glassFigure(meant, scale)}</div>`;
}

/** Folded for someone who has named the panel and no symptom, since they would push the timing table down. */
export function lookAlikes({ lookAlikes, symptom, moduleSource }: CaptureResult): Content {
  if (lookAlikes.length === 0) return undefined;
  const hasSnow = lookAlikes.some(({ picture }) => countPixels(picture).unwritten > 0);
  return html`<details class="look-alikes"${(symptom !== undefined || moduleSource === "traffic") && " open"}>
    <summary><h2>Is your glass like ${lookAlikes.length > 1 ? "one of these" : "this"}?</h2></summary>
    <p class="meta">The same traffic, on panels that are easily taken for this one.${hasSnow && " Stripes are random dots on a real panel."}</p>
    <div class="pictures">${lookAlikes.map((each) => glassFigure(each, glassScale(each.picture, ROOM.lookAlike)))}</div>
  </details>`;
}
