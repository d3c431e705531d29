import { builtInModules } from "../src/catalog/catalog.ts";
import type { Module } from "../src/controller/module.ts";
import { ALL_RULES } from "../src/diagnose/rule-list.ts";
import { controllersOf } from "../src/identify/module.ts";

function table(titles: string[], rows: string[][]): string {
  return [
    `| ${titles.join(" | ")} |`,
    `|${"---|".repeat(titles.length)}`,
    ...rows.map((row) => `| ${row.join(" | ")} |`),
  ].join("\n");
}

function rulesTable(groups: string[]): string {
  const rules = groups.flatMap((group) => ALL_RULES.filter(({ id }) => id.startsWith(`${group}/`)));
  return table(
    ["Rule", "Severity", "Cause", "Cure", "Explains"],
    rules.map(({ id, manual, explains }) => [
      `\`${id}\``,
      manual.severity,
      manual.cause,
      manual.cure,
      explains.join(", "),
    ]),
  );
}

async function modulesTable(): Promise<string> {
  const modules = await builtInModules();
  const entry = ({ id, variants, specified }: Module) => {
    const count = variants?.length ?? 0;
    return `\`${id}\`${specified ? " (its own specification)" : count > 1 ? ` (${count} variants)` : ""}`;
  };
  const rows = controllersOf(modules).map((chip) => {
    const own = modules.filter(({ controller }) => controller === chip).sort((a, b) => b.prevalence - a.prevalence);
    return [chip.name, chip.family, own[0].buses.join(", "), own.map(entry).join(", ")];
  });
  return table(["Chip", "Family", "Buses", "Modules"], rows);
}

const TABLES: Record<string, (words: string[]) => string | Promise<string>> = {
  rules: rulesTable,
  modules: modulesTable,
};
const PAGES = ["docs/rules.md", "docs/modules.md"];

/** Each page with its tables made afresh. A table stands between `<!-- NAME WORD... -->` and `<!-- end -->`. */
export async function currentPages(read: (path: string) => string): Promise<[path: string, text: string][]> {
  const pages: [string, string][] = [];
  for (const path of PAGES) {
    let text = read(path);
    for (const [whole, opening, name, words] of text.matchAll(/(<!-- (?!end)(\w+)([^>]*)-->)[\s\S]*?<!-- end -->/g)) {
      const made = await TABLES[name](words.trim().split(" "));
      text = text.replace(whole, () => `${opening}\n${made}\n<!-- end -->`);
    }
    pages.push([path, text]);
  }
  return pages;
}
