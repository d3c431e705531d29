import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** A path inside the package, whether this code runs from src/ or from the bundle in dist/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(import.meta.filename);
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}
