import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { builtInModules } from "../../src/catalog/catalog.ts";
import { packagePath } from "../../src/node/package-root.ts";
import { SYMPTOMS } from "../../src/rules/symptoms.ts";

const DOCS = readdirSync(packagePath("docs")).map((name) => `docs/${name}`);
const read = (page: string) => readFileSync(packagePath(page), "utf8");
const prose = (page: string) => read(page).replace(/```.*?```/gs, "");

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link and anchor in the manual resolves", () => {
  const links = ["README.md", "captures/README.md", ...DOCS].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.filter(
      ({ target, anchor }) => !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
    [],
  );
});

test("the README names every page and every chip", async () => {
  const chips = (await builtInModules()).map(({ controller }) => controller.name);
  const readme = read("README.md");
  assert.deepEqual(
    [...DOCS, ...chips].filter((name) => !readme.includes(name)),
    [],
  );
});

test("every symptom has its usual causes", () => {
  const sections = [...read("docs/symptoms.md").matchAll(/^## (\w+)\r?$[^#]*<!-- causes \1 /gm)];
  assert.deepEqual(
    sections.map(([, word]) => word),
    SYMPTOMS,
  );
});
