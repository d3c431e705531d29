import { readdirSync, readFileSync } from "node:fs";

/** The licence of each package that one of `files` belongs to. */
export function licencesOf(files: string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, license, main } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = readFileSync(`${folder}/${file ?? main}`, "utf8");
    // Without a file for it, the notice heads the code.
    return `${name} (${license ?? "see below"})\n\n${file ? text : (/^(\/\/.*\n)+|^\/\*[\s\S]*?\*\//.exec(text)?.[0] ?? "")}`;
  });
  return texts.join("\n\n");
}
