import { join, parse } from "node:path";
import { kindOf, list } from "../node/files.ts";
import { platform } from "../node/platform.ts";
import { matches } from "../project/patterns.ts";
import { InputError } from "../support/input-error.ts";
import { fileNameOf, inNaturalOrder } from "../support/words.ts";

const WILDCARD = /[*?]/;

const folded = (name: string) => (platform.isWindows ? name.toLowerCase() : name);

function found(path: string, [part, ...rest]: string[]): string[] {
  if (part === undefined) return kindOf(path) ? [path] : [];
  if (!WILDCARD.test(part)) return found(join(path, part), rest);
  if (kindOf(path) !== "folder") return [];
  const entries = list(path).filter((entry) => {
    const name = fileNameOf(entry);
    return (part.startsWith(".") || !name.startsWith(".")) && matches(folded(part), folded(name));
  });
  return entries.sort(inNaturalOrder).flatMap((entry) => found(entry, rest));
}

/** Collects a command's paths. cmd and PowerShell leave `*` and `?` for the program to expand. */
export function withWildcards(path: string, earlier: string[] = []): string[] {
  if (!WILDCARD.test(path) || kindOf(path)) return [...earlier, path];
  const { root } = parse(path);
  const paths = found(root || ".", path.slice(root.length).split(platform.isWindows ? /[/\\]/ : "/"));
  if (paths.length > 0) return [...earlier, ...paths];
  throw new InputError({
    file: path,
    cause: "no file matches this pattern",
    wayOut: "Check the folder and the extension.",
  });
}
