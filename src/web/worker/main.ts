/** The worker's script. It takes one task at a time; the page cancels one by ending the worker. */
import { unzipSync } from "fflate";
import { groupedIntoCaptures, looksLikeCapture } from "../../capture/open.ts";
import { fromLatin1 } from "../../support/bytes.ts";
import type { Reply, Request, Tasks } from "../messages.ts";
import { files } from "../platform.ts";
import { check, explain } from "./check.ts";
import { gifOf, pngOf } from "./pictures.ts";

/** The package's own files, as a zip in base 64. The build defines it. */
declare const PACKAGE_ZIP: string;

const reply = (message: Reply) => postMessage(message);

let percent = 0;

function onProgress(progress: number): void {
  if (Math.floor(100 * progress) !== percent) reply({ progress });
  percent = Math.floor(100 * progress);
}

const TASKS: Tasks = {
  async group({ named, inFolders }) {
    const captures = [...named];
    for (const file of inFolders) if (await looksLikeCapture(file)) captures.push(file);
    return groupedIntoCaptures(captures);
  },
  check: (job) => check(job, onProgress),
  png: (job) => pngOf(job, onProgress),
  gif: (job) => gifOf(job, onProgress),
};

for (const [path, bytes] of Object.entries(unzipSync(fromLatin1(atob(PACKAGE_ZIP))))) files.set(path, bytes.slice());

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  try {
    reply({ output: await (data.task === "group" ? TASKS.group(data.input) : TASKS[data.task](data.input)) });
  } catch (error) {
    reply({ problem: explain(error) });
  }
});
