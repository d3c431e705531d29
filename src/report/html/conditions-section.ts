import type { CaptureResult } from "../../analysis/result.ts";
import { formatTime } from "../../support/units.ts";
import { capitalized } from "../../support/words.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { type Subject, section } from "./parts.ts";

function list(title: string, sentences: readonly string[]): Content {
  return sentences.length > 0 && html`<h3>${title}</h3><ul>${sentences.map((text) => html`<li>${text}</li>`)}</ul>`;
}

function registers({ registers, pictureAtS, start }: CaptureResult): Content {
  if (start === "no-traffic" || registers.length === 0) return undefined;
  return html`<div>
    <h3>Controller settings at ${formatTime(pictureAtS)}</h3>
    <dl class="registers">
      ${registers.map(({ label, text }) => html`<div><dt>${capitalized(label)}</dt><dd>${text}</dd></div>`)}
    </dl>
  </div>`;
}

/** What the verdict rests on, and what it does not cover. */
export function conditionsSection({ id, result }: Subject): Markup {
  const body = html`<div class="conditions">
    <div>
      ${list("Assumed", result.assumptions)}
      ${list("Not checked", result.notChecked)}
      <h3>Module</h3>
      <p>${result.moduleName}</p>
      <h3>Flags that repeat these choices</h3>
      <p><code class="flags">${result.flags}</code></p>
    </div>
    ${registers(result)}
  </div>`;
  return section(`${id}-conditions`, "Conditions", "", body);
}
