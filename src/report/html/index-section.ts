import { counted, firstSentence, grouped } from "../../support/words.ts";
import { runVerdict } from "../outcome.ts";
import { describeBus } from "../phrases.ts";
import { verdictOf } from "../verdict.ts";
import { verdictBand } from "./capture-article.ts";
import { entryFile, type ReportEntry, rankedEntries } from "./entry.ts";
import { type Content, html, type Markup } from "./markup.ts";
import { findingStatus, glassImage, status, WORD_TONES } from "./parts.ts";

const MOST_THUMBNAILS = 60;
const MOST_ROWS = 1000;

function indexRow(entry: ReportEntry, name: Content, strict: boolean, hasThumbnail: boolean): Markup {
  if ("problem" in entry) {
    return html`<tr>
      <td>${status("bad", "ERROR")}</td><td class="thumb"></td>
      <th scope="row">${name}</th><td>${entry.problem.split("\n")[0].replace(`${entry.file}: `, "")}</td>
    </tr>`;
  }
  const { result } = entry;
  const { word, summary } = verdictOf(result, strict);
  const main = result.findings.find(({ severity, accepted, explains }) => explains || severity !== "note" || accepted);
  const scale = Math.min(1, 128 / result.picture.width, 80 / result.picture.height);
  return html`<tr>
    <td>${status(WORD_TONES[word], word)}</td>
    <td class="thumb">${hasThumbnail && result.start !== "no-traffic" && result.picture.width > 0 && glassImage(result.picture, scale, "")}</td>
    <th scope="row">${name}<small>${result.module} · ${describeBus(result)}</small></th>
    <td>${main && html`${findingStatus(main)}${firstSentence(main.message)}`}<small>${summary}</small></td>
  </tr>`;
}

/** Every capture's verdict on one screen, those that do not pass first. */
export function indexSection(
  entries: ReportEntry[],
  strict: boolean,
  hasArticle: (entry: ReportEntry) => boolean,
): Markup {
  const ranked = rankedEntries(entries, strict);
  const rows = ranked.slice(0, MOST_ROWS).map(({ entry, id }) => {
    const name = hasArticle(entry) ? html`<a href="#${id}">${entryFile(entry)}</a>` : entryFile(entry);
    return indexRow(entry, name, strict, entries.length <= MOST_THUMBNAILS);
  });
  const { word, summary } = runVerdict(entries, strict);
  const leftOut = entries.filter((entry) => !hasArticle(entry)).length;
  const unlisted = entries.length - rows.length;
  return html`<section class="index" id="index">
    ${verdictBand(word, counted(entries.length, "capture"), summary.replace(/^.*?: /, ""))}
    ${
      leftOut > 0 &&
      html`<p class="remark">To keep this file under 3 MB, the details of ${counted(leftOut, "capture")} are left out${
        unlisted > 0 && `, and the index lacks ${grouped(unlisted)} of them`
      }. Check fewer at a time to see them.</p>`
    }
    <table>
      <thead><tr>
        <th scope="col">Verdict</th><th scope="col" class="thumb">Glass</th>
        <th scope="col">Capture</th><th scope="col">Result</th>
      </tr></thead>
      <tbody>${rows}</tbody>
    </table>
  </section>`;
}
