import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Files } from "./wave.ts";

const root = mkdtempSync(join(tmpdir(), "panelscope-test-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** Writes files into a new folder, which goes when the process does, and returns their paths. */
export function save(files: Files): string[] {
  const folder = mkdtempSync(join(root, "files-"));
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}
