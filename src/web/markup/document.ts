/** The page as one file. The build calls this; nothing here runs in the browser. */
import type { Module } from "../../controller/module.ts";
import { html, Markup } from "../../report/html/markup.ts";
import type { ReportAssets } from "../../report/html/report.ts";
import { type OwnFiles, PROBLEM, RESULT_HEADING, resultScreen } from "./result.ts";
import { embeddedBytes, preformatted, type Sample, startScreen } from "./start.ts";

export interface PageParts {
  own: ReportAssets;
  report: ReportAssets;
  /** The worker's script, gzipped. */
  worker: Uint8Array;
  samples: Sample[];
  modules: Module[];
  examples: OwnFiles;
  licences: string;
}

/** It allows no address at all. The worker and the report's frame inherit it, so it names the report's hashes too. */
function policyOf({ own, report }: PageParts): string {
  return [
    "default-src 'none'",
    `script-src ${own.scriptHash} ${report.scriptHash} 'wasm-unsafe-eval'`,
    `style-src ${own.styleHash} ${report.styleHash}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3"/><path d="M2 11h3V5h5v6h4" fill="none" stroke="#8fd0ff" stroke-width="2"/></svg>',
)}`;

const LOCK = html`<svg viewBox="0 0 12 14" aria-hidden="true"><path d="M3 6V4a3 3 0 0 1 6 0v2" fill="none" stroke="currentcolor" stroke-width="1.5"/><rect x="1" y="6" width="10" height="7" rx="1.5" fill="currentcolor"/></svg>`;

export function pageDocument(parts: PageParts): string {
  const { own, worker, samples, modules, examples, licences } = parts;
  const page = html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(policyOf(parts))}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="description" content="Says what a small display showed, what is wrong and what to change, from a capture of its bus.">
      <title>panelscope: find out why a display is dark or garbled</title>
      <link rel="icon" href="${ICON}">
      <style>${new Markup(own.style)}</style>
    </head>
    <body>
      <header class="masthead">
        <p><b>panelscope</b> ${own.version}</p>
        <p class="promise">${LOCK}Your capture never leaves this computer</p>
      </header>
      <main>
        <p class="remark" id="unsupported">This page needs JavaScript, and a browser from 2024 or later.</p>
        ${RESULT_HEADING}
        ${PROBLEM}
        ${startScreen(samples)}
        ${resultScreen(modules, examples)}
      </main>
      <footer>
        <p>All the work is done in your browser, and the page forbids itself the network. It needs no connection once it is open.</p>
        <details><summary>Licences</summary>${preformatted(licences)}</details>
      </footer>
      <dialog id="working" aria-labelledby="working-title">
        <h2 id="working-title"></h2>
        <progress id="progress" aria-labelledby="working-title"></progress>
        <span id="percent" aria-hidden="true"></span>
        <button type="button" id="cancel">Cancel</button>
      </dialog>
      ${embeddedBytes(worker, "worker")}
      <script>${new Markup(own.script)}</script>
    </body>
    </html>`;
  return `${page.text}\n`;
}
