/** Runs a task in the worker, behind a dialog that shows its progress and cancels it. */
import { printable } from "../../support/words.ts";
import type { InputOf, OutputOf, Reply, TaskName } from "../messages.ts";
import { byId, embedded } from "./dom.ts";

export class Cancelled extends Error {}

const WORKER_FAILED =
  "The browser stopped the check.\nIt may be short of memory, or older than 2024. Try another browser, or the panelscope command.";

const dialog = byId<HTMLDialogElement>("working");
const bar = byId<HTMLProgressElement>("progress");

const scriptUrl = new Response(embedded(byId("worker")).stream().pipeThrough(new DecompressionStream("gzip")))
  .blob()
  .then((script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" })));

let worker: Promise<Worker | undefined>;

/** A worker is started before it is needed, so that it is ready when a file arrives. */
function startWorker(): void {
  worker = scriptUrl.then((url) => {
    const started = new Worker(url);
    started.addEventListener("error", () => {
      worker = Promise.resolve(undefined);
    });
    return started;
  });
}
startWorker();

/** The wires are looked for before the pass, and the report is drawn after it; neither has a known length. */
function showProgress(share: number): void {
  if (share > 0 && share < 1) bar.value = share;
  else bar.removeAttribute("value");
  byId("percent").textContent = share > 0 && share < 1 ? `${Math.floor(100 * share)} %` : "";
}

export function isBusy(): boolean {
  return dialog.open;
}

export async function run<Name extends TaskName>(task: Name, input: InputOf<Name>, title: string) {
  byId("working-title").textContent = printable(title);
  showProgress(0);
  dialog.showModal();
  const running = await worker;
  try {
    return await new Promise<OutputOf<Name>>((resolve, reject) => {
      const abandon = (reason: Error) => {
        running?.terminate();
        startWorker();
        reject(reason);
      };
      if (!running) return abandon(new Error(WORKER_FAILED));
      dialog.oncancel = byId("cancel").onclick = () => abandon(new Cancelled());
      running.onerror = () => abandon(new Error(WORKER_FAILED));
      running.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) showProgress(data.progress);
        else if ("problem" in data) reject(new Error(data.problem));
        else resolve(data.output as OutputOf<Name>);
      };
      running.postMessage({ task, input });
    });
  } finally {
    dialog.close();
  }
}
