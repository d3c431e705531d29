import { platform } from "#platform";
import type { Controller } from "../controller/datasheet.ts";
import type { Module, TimingLimit } from "../controller/module.ts";

/**
 * Parsing and validating the YAML takes longer than checking a small capture, so the build stores the result.
 * The store is used only while the files are those that it was made from, or where a page carries none of them.
 */
interface StoredCatalog {
  checksums: number[];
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
  return platform.list(folder).flatMap((path) => {
    if (path.endsWith(".yaml")) return path;
    return platform.kindOf(path) === "folder" ? yamlFilesIn(path) : [];
  });
}

export function builtInPaths(): string[] {
  return yamlFilesIn(platform.packagePath("decoders")).sort();
}

function checksumsOf(paths: readonly string[]): number[] {
  return paths.map((path) => platform.crc32(platform.read(path)));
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
    checksums: checksumsOf(paths),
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
  const storePath = platform.packagePath(`dist/${STORED_CATALOG}`);
  if (!platform.kindOf(storePath)) return validatedModules(paths);
  const lines = new TextDecoder().decode(platform.read(storePath)).split("\n");
  const stored: StoredCatalog = JSON.parse(lines[0]);
  if (paths.length > 0 && checksumsOf(paths).join() !== stored.checksums.join()) return validatedModules(paths);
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
