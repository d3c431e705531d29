import { platform } from "#platform";
import { utf8 } from "../../support/bytes.ts";
import { fileNameOf } from "../../support/words.ts";
import { runVerdict } from "../outcome.ts";
import { ALLOWANCES, type Allowance, MOST_BYTES } from "./allowance.ts";
import { captureArticle, unreadableArticle } from "./capture-article.ts";
import { entryFile, type ReportEntry, rankedEntries } from "./entry.ts";
import { indexSection } from "./index-section.ts";
import { type Content, html, Markup } from "./markup.ts";

export type { ReportEntry };

/** What the index may grow by when it has to say that captures were left out. */
const INDEX_SLACK_BYTES = 1000;

/** What the build leaves in `dist/report.json`. The hashes are those of a content security policy. */
export type ReportAssets = Record<"version" | "script" | "style" | "scriptHash" | "styleHash", string>;

function page(title: string, body: Content): string {
  const assets = new TextDecoder().decode(platform.read(platform.packagePath("dist/report.json")));
  const { version, script, style, scriptHash, styleHash }: ReportAssets = JSON.parse(assets);
  const policy = `default-src 'none'; img-src data:; style-src ${styleHash}; script-src ${scriptHash}; base-uri 'none'; form-action 'none'`;
  return `${
    html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title} · panelscope</title>
      <link rel="icon" href="data:,">
      <style>${new Markup(style)}</style>
      <script>${new Markup(script)}</script>
    </head>
    <body>
      <header class="masthead" id="top">
        <p><b>panelscope</b> ${version}</p>
        <p>Display bus compliance report</p>
        <button type="button" class="theme scripted">Light / dark</button>
      </header>
      <main>${body}</main>
      <footer>
        A row passes only if its worst reading is inside the limit by at least the capture's uncertainty, and fails only
        if it is certainly outside. Between the two it is inconclusive. The pictures come from a model of the
        controller, fed with the captured bytes.
      </footer>
      </body>
    </html>`.text
  }\n`;
}

/** The articles by entry, as many as fit into `room`. Those that do not pass are served first. */
function articlesWithin(entries: ReportEntry[], strict: boolean, allowance: Allowance, room: number) {
  const articles = new Map<ReportEntry, Markup>();
  const ranked = rankedEntries(entries, strict);
  const setting = { strict, hasIndex: entries.length > 1 };
  let left = room;
  for (const { entry, id } of ranked) {
    const article =
      "problem" in entry ? unreadableArticle(id, entry, setting) : captureArticle({ id, ...entry, allowance }, setting);
    left -= utf8(article.text).length;
    if (left < 0) break;
    articles.set(entry, article);
  }
  return articles;
}

/** One self-contained page for any number of captures. The same entries give the same bytes. */
export function htmlReport(entries: ReportEntry[], { strict }: { strict: boolean }): string {
  const subject = entries.length === 1 ? fileNameOf(entryFile(entries[0])) : `${entries.length} captures`;
  const title = `${runVerdict(entries, strict).word}: ${subject}`;
  const index = (hasArticle: (entry: ReportEntry) => boolean) =>
    entries.length !== 1 && indexSection(entries, strict, hasArticle);

  const fullIndex = index(() => true);
  const room = MOST_BYTES - INDEX_SLACK_BYTES - utf8(page(title, fullIndex)).length;
  let articles = new Map<ReportEntry, Markup>();
  for (const allowance of ALLOWANCES) {
    articles = articlesWithin(entries, strict, allowance, room);
    if (articles.size === entries.length) break;
  }
  return page(title, [
    articles.size === entries.length ? fullIndex : index((entry) => articles.has(entry)),
    [...articles.values()],
  ]);
}
