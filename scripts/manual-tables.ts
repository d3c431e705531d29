import { readFileSync } from "node:fs";
import { builtInModules } from "../src/catalog/catalog.ts";
import type { Module } from "../src/controller/module.ts";
import { NEXT_STEP } from "../src/diagnose/next-step.ts";
import { ALL_RULES } from "../src/diagnose/rule-list.ts";
import { controllersOf } from "../src/identify/module.ts";
import { packagePath } from "../src/node/package-root.ts";
import { parseSymptom, SYMPTOM_MEANINGS, SYMPTOMS } from "../src/rules/symptoms.ts";
import { capitalized, firstSentence } from "../src/support/words.ts";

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

function symptomsTable(): string {
  return table(
    ["Word", "What you see"],
    SYMPTOMS.map((word) => [`[${word}](#${word})`, capitalized(SYMPTOM_MEANINGS[word])]),
  );
}

/** The page picks a symptom's usual causes, since no declaration says how often a fault is made. */
function causesTable([word, ...ids]: string[]): string {
  const symptom = parseSymptom(word);
  if (!symptom) throw new Error(`"${word}" is no symptom.`);
  const rows = ids.map((id) => {
    const rule = ALL_RULES.find((each) => each.id === id && each.explains.includes(symptom));
    if (!rule) throw new Error(`No rule ${id} explains "${word}".`);
    // Further sentences are about its severity.
    const cause = firstSentence(rule.manual.cause).replace(/^Only for [^:]*: (.)/, (_, first) => first.toUpperCase());
    return [cause, `\`${id}\``];
  });
  const next = NEXT_STEP[symptom];
  return `${table(["Usual cause", "Finding"], rows)}\n\n**If nothing is found:** ${next}`;
}

function yamlExample([path]: string[]): string {
  return `\`\`\`yaml\n${readFileSync(packagePath(path), "utf8").trimEnd()}\n\`\`\``;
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
  symptoms: symptomsTable,
  causes: causesTable,
  example: yamlExample,
};
const PAGES = ["docs/rules.md", "docs/modules.md", "docs/symptoms.md"];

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
