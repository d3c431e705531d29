import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function rootAbove(folder: string): string {
  return existsSync(join(folder, "package.json")) || folder === dirname(folder) ? folder : rootAbove(dirname(folder));
}

const ROOT = rootAbove(dirname(import.meta.filename));

/** A path inside the package, whether this code runs from src/ or from the bundle in dist/. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}
