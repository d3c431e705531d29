import { relative, sep } from "node:path";

const WILDCARDS: Record<string, string> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** A path as panelscope.yaml writes it. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/").normalize();
}

/** Whether a pattern names the path, or a folder that holds it. */
export function matches(pattern: string, path: string): boolean {
  const source = pattern
    .normalize()
    .replace(/\*{3,}/g, "**")
    .replace(/\*\*\/?|[*?\\^$.|+()[\]{}]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`^${source}(/|$)`, "su").test(path);
}
