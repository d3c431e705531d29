import { existsSync, readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import type { Controller } from "../controller/datasheet.ts";
import type { Module, TimingLimit } from "../controller/module.ts";
import { packagePath } from "../support/package-root.ts";

/**
 * Parsing and validating the YAML takes longer than checking a small capture, so the build stores the result.
 * The store is used only while the files are byte for byte those that it was made from.
 */
interface StoredCatalog {
  yaml: string[];
  controllers: Record<string, Controller>;
  /** Modules share most of their rows, so each row is stored once and referred to by its index. */
  modules: (Omit<Module, "controller" | "timing" | "chipTiming"> & {
    controller: string;
    timing: number[];
    chipTiming: number[];
  })[];
}

/** A line with the `StoredCatalog`, and then a line for each timing row, which is parsed when a module needs it. */
export const STORED_CATALOG = "catalog.jsonl";

function yamlFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}${sep}${entry.name}`;
    if (entry.name.endsWith(".yaml")) return path;
    return entry.isDirectory() ? yamlFilesIn(path) : [];
  });
}

export function builtInPaths(): string[] {
  return yamlFilesIn(packagePath("decoders")).sort();
}

function isMadeFrom({ yaml }: StoredCatalog, paths: readonly string[]): boolean {
  return yaml.length === paths.length && paths.every((path, at) => readFileSync(path, "utf8") === yaml[at]);
}

/** The built-in modules straight from their YAML. */
export async function validatedModules(paths = builtInPaths()): Promise<Module[]> {
  return (await import("./load.ts")).loadBuiltInModules(paths);
}

export async function compileCatalog(): Promise<string> {
  const paths = builtInPaths();
  const modules = await validatedModules(paths);
  const textsOf = (rows: TimingLimit[]) => rows.map((row) => JSON.stringify(row));
  const texts = [...new Set(modules.flatMap(({ timing, chipTiming }) => textsOf([...timing, ...chipTiming])))];
  const indexesOf = (rows: TimingLimit[]) => textsOf(rows).map((text) => texts.indexOf(text));
  const stored: StoredCatalog = {
    yaml: paths.map((path) => readFileSync(path, "utf8")),
    controllers: Object.fromEntries(modules.map(({ controller }) => [controller.id, controller])),
    modules: modules.map((module) => ({
      ...module,
      controller: module.controller.id,
      timing: indexesOf(module.timing),
      chipTiming: indexesOf(module.chipTiming),
    })),
  };
  return [JSON.stringify(stored), ...texts].join("\n");
}

export async function loadCatalog(): Promise<Module[]> {
  const paths = builtInPaths();
  const storePath = packagePath("dist", STORED_CATALOG);
  const lines = existsSync(storePath) ? readFileSync(storePath, "utf8").split("\n") : [];
  const stored: StoredCatalog | undefined = lines.length > 0 ? JSON.parse(lines[0]) : undefined;
  if (!stored || !isMadeFrom(stored, paths)) return validatedModules(paths);
  const rows: TimingLimit[] = [];
  const rowAt = (index: number): TimingLimit => {
    rows[index] ??= JSON.parse(lines[1 + index]);
    return rows[index];
  };
  return stored.modules.map((module) => ({
    ...module,
    controller: stored.controllers[module.controller],
    get timing() {
      return module.timing.map(rowAt);
    },
    get chipTiming() {
      return module.chipTiming.map(rowAt);
    },
  }));
}
