import { printable } from "../support/words.ts";

const QUIET_MS = 700;
const INTERVAL_MS = 100;

/** A line on standard error that appears only when the work is long, and only on a terminal. */
class Progress {
  private dueAt = Date.now() + QUIET_MS;
  private visible = false;

  constructor(private readonly name: string) {}

  readonly update = (share: number): void => {
    if (Date.now() < this.dueAt || !process.stderr.isTTY) return;
    this.dueAt = Date.now() + INTERVAL_MS;
    this.visible = true;
    const name = printable(this.name).slice(-Math.max(10, process.stderr.columns - 20));
    process.stderr.write(`\rReading ${name} ${Math.floor(share * 100)}%\x1b[K`);
  };

  clear(): void {
    if (this.visible) process.stderr.write("\r\x1b[K");
    this.visible = false;
  }
}

export async function withProgress<T>(name: string, work: (update: Progress["update"]) => Promise<T>): Promise<T> {
  const progress = new Progress(name);
  try {
    return await work(progress.update);
  } finally {
    progress.clear();
  }
}
