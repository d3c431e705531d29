import { mkdtempSync, promises, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Temporary copies of input that can be read only once or only in order. They go on `remove` or with the process. */
export class Spool {
  private folder: string | undefined;
  private count = 0;

  async keep(content: AsyncIterable<Uint8Array>): Promise<{ path: string; size: number }> {
    const path = join(this.makeFolder(), String(this.count++));
    const file = await promises.open(path, "wx");
    try {
      for await (const bytes of content) await file.appendFile(bytes);
      return { path, size: (await file.stat()).size };
    } finally {
      await file.close();
    }
  }

  readonly remove = (): void => {
    if (this.folder === undefined) return;
    rmSync(this.folder, { recursive: true, force: true });
    this.folder = undefined;
    process.off("exit", this.remove);
    for (const signal of ENDING_SIGNALS) process.off(signal, this.removeAndDie);
  };

  /** A signal ends the process without an exit event. Where the program handles it, the ending is left to the program. */
  private readonly removeAndDie = (signal: NodeJS.Signals): void => {
    if (process.listenerCount(signal) > 1) return;
    this.remove();
    process.kill(process.pid, signal);
  };

  private makeFolder(): string {
    if (this.folder === undefined) {
      this.folder = mkdtempSync(join(tmpdir(), "panelscope-"));
      process.on("exit", this.remove);
      for (const signal of ENDING_SIGNALS) process.on(signal, this.removeAndDie);
    }
    return this.folder;
  }
}
