import { mkdtempSync, promises, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const folders = new Set<string>();

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  folders.delete(folder);
  if (folders.size === 0) listen("off");
}

function removeAll(): void {
  for (const folder of folders) remove(folder);
}

/** A signal ends the process without an exit event. Where the program handles it, the ending is left to the program. */
function removeAndDie(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.kill(process.pid, signal);
}

function listen(method: "on" | "off"): void {
  process[method]("exit", removeAll);
  for (const signal of ENDING_SIGNALS) process[method](signal, removeAndDie);
}

/** Makes a temporary copy, which goes on `remove` or with the process. */
export async function spool(content: AsyncIterable<Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "panelscope-"));
  if (folders.add(folder).size === 1) listen("on");
  const path = join(folder, "capture");
  try {
    await promises.writeFile(path, content);
    return { path, size: (await promises.stat(path)).size, remove: () => remove(folder) };
  } catch (error) {
    remove(folder);
    throw error;
  }
}
