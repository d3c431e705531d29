import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { builtInModules, findModule, isModulePath } from "../catalog/catalog.ts";
import { type FieldPath, readYamlFile, type YamlFile } from "../catalog/yaml-file.ts";
import type { Module } from "../controller/module.ts";
import { InputError } from "../support/input-error.ts";
import { checkRules } from "./config-rules.ts";
import { configFile, type Entry, type WaiverEntry } from "./config-schema.ts";

const REFERENCE = "The fields are described in docs/ci.md and schemas/config.schema.json.";

/** The defaults, which have no `file`, or one entry of `captures`. */
export type Section = Partial<Entry> & { field: FieldPath };

export interface Waiver extends WaiverEntry {
  /** The file, line and field that it stands at. */
  source: string;
}

/** A panelscope.yaml that has been found sound. */
export interface Config extends Pick<YamlFile<unknown>, "path" | "errorAt"> {
  folder: string;
  /** Each overrides those before it. */
  sections: Section[];
  ignore: string[];
  /** A path in the file, as seen from the working directory. */
  locate(path: string): string;
  sourceOf(field: FieldPath): string;
}

async function moduleOf(config: Config, name: string, field: FieldPath): Promise<Module> {
  if (isModulePath(name)) {
    if (existsSync(config.locate(name))) return findModule(config.locate(name));
    throw config.errorAt(field, `there is no file ${config.locate(name)}`, "Write the path from this file's folder.");
  }
  return findModule(name).catch((error) => {
    throw error instanceof InputError ? config.errorAt(field, error.problem.cause, error.problem.wayOut) : error;
  });
}

export async function loadConfig(path: string): Promise<Config> {
  const { value, errorAt } = readYamlFile(path, configFile, REFERENCE);
  const folder = dirname(path);
  const config: Config = {
    path,
    folder,
    errorAt,
    sections: [
      { ...value.defaults, field: ["defaults"] },
      ...(value.captures ?? []).map((entry, index) => ({ ...entry, field: ["captures", index] })),
    ],
    ignore: value.ignore ?? [],
    locate: (other) => (isAbsolute(other) ? other : join(folder, other)),
    sourceOf: (field) => `${path}, ${errorAt(field, "", "").problem.place}`,
  };
  const modules = [...(await builtInModules())];
  const seen = new Set<string>();
  for (const { module, field } of config.sections) {
    if (module === undefined || seen.has(module)) continue;
    seen.add(module);
    modules.push(await moduleOf(config, module, [...field, "module"]));
  }
  checkRules(config, modules);
  return config;
}
