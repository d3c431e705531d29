/** From the paths on the command line to the captures to check, each with the panelscope.yaml that covers it. */

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { filesOf, groupedIntoCaptures, isFolder, looksLikeCapture } from "../capture/open.ts";
import { entriesOf, onDisk } from "../node/file-names.ts";
import { explainSystemError } from "../node/files.ts";
import { InputError } from "../support/input-error.ts";
import { inNaturalOrder } from "../support/words.ts";
import type { Config } from "./config.ts";
import { matches, pathFrom } from "./patterns.ts";

export const CONFIG_NAMES = ["panelscope.yaml", "panelscope.yml"];

export interface Target {
  name: string;
  files: string[];
  config?: Config;
  /** Set when there is nothing to read. */
  error?: unknown;
}

export interface Targets {
  targets: Target[];
  /** The configurations of which every capture is among the targets. */
  whole: Set<Config>;
  hasFolder: boolean;
}

function isIgnored(config: Config | undefined, path: string): boolean {
  return config?.ignore.some((pattern) => matches(pattern, pathFrom(config.folder, path))) ?? false;
}

class Search {
  readonly whole = new Set<Config>();
  private readonly configs = new Map<string, Config>();

  constructor(private readonly useConfig: boolean) {}

  async named(files: string[]): Promise<Target> {
    const [first] = files;
    const config = first !== "-" && existsSync(onDisk(first)) ? await this.nearestConfig(dirname(first)) : undefined;
    return { name: files.join(" + "), files, config: isIgnored(config, first) ? undefined : config };
  }

  async folder(folder: string): Promise<Target[]> {
    const above = await this.nearestConfig(folder);
    const targets = await this.walk(folder, isIgnored(above, folder) ? undefined : above);
    if (targets.length > 0) return targets;
    const error = new InputError({
      file: folder,
      cause: `the folder holds no capture${above?.ignore.length ? ` that ${above.path} does not ignore` : ""}`,
      wayOut: "Put captures in it (.sr, .sal, .dsl, .vcd, .csv or a bus log), or name another folder.",
    });
    return [{ name: folder, files: [], error }];
  }

  private async configIn(folder: string): Promise<Config | undefined> {
    const path = CONFIG_NAMES.map((name) => join(folder, name)).find(
      (name) => this.useConfig && existsSync(onDisk(name)),
    );
    if (!path) return undefined;
    const config = this.configs.get(resolve(path)) ?? (await (await import("./config.ts")).loadConfig(path));
    this.configs.set(resolve(path), config);
    return config;
  }

  /** The search ends at the top of a repository, so that what lies outside it cannot change a verdict. */
  private async nearestConfig(folder: string): Promise<Config | undefined> {
    const parent = join(folder, "..");
    const isTop = existsSync(join(folder, ".git")) || resolve(parent) === resolve(folder);
    return (await this.configIn(folder)) ?? (isTop ? undefined : this.nearestConfig(parent));
  }

  private async walk(folder: string, inherited: Config | undefined): Promise<Target[]> {
    const own = await this.configIn(folder);
    const config = own ?? inherited;
    const [files, below]: [string[], Target[]] = [[], []];
    let entries: { name: string; isDirectory(): boolean }[];
    try {
      entries = entriesOf(folder).sort((a, b) => inNaturalOrder(a.name, b.name));
    } catch (error) {
      return [{ name: folder, files: [], error: explainSystemError(folder, error) }];
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (isIgnored(config, path)) continue;
      const isListed = config?.sections.some(({ file }) => file?.normalize() === pathFrom(config.folder, path));
      if (!isListed && (entry.name.startsWith(".") || entry.name === "node_modules")) continue;
      // A link to a folder could lead in a circle, so it is followed only where an entry asks for it.
      if (entry.isDirectory() || (isListed && isFolder(path))) below.push(...(await this.walk(path, config)));
      else if (isListed || (await looksLikeCapture(path))) files.push(path);
    }
    const groups = await groupedIntoCaptures(files);
    const nameOf = (parts: string[]) => (groups.length === 1 && parts.length > 1 ? folder : parts.join(" + "));
    const targets = [...groups.map((parts) => ({ name: nameOf(parts), files: parts, config })), ...below];
    if (own) this.whole.add(own);
    return own ? [...targets, ...unmatchedEntries(own, targets)] : targets;
  }
}

function unmatchedEntries(config: Config, targets: readonly Target[]): Target[] {
  const paths = targets
    .filter((target) => target.config === config)
    .flatMap(({ files }) => files.map((file) => pathFrom(config.folder, file)));
  return config.sections.flatMap(({ file, field }) => {
    if (file === undefined || paths.some((path) => matches(file, path))) return [];
    const name = config.locate(file);
    const wayOut = existsSync(name)
      ? "It is ignored, holds no capture, or lies under another panelscope.yaml. Remove the entry, or the cause."
      : "Add the capture, correct the name, or remove the entry.";
    return { name, files: [], error: config.errorAt([...field, "file"], `no capture matches "${file}"`, wayOut) };
  });
}

export async function findTargets(paths: readonly string[], useConfig: boolean): Promise<Targets> {
  const search = new Search(useConfig);
  const places = paths.map((path) =>
    CONFIG_NAMES.includes(basename(path)) && existsSync(path) ? dirname(path) : path,
  );
  const groups = await groupedIntoCaptures(places.filter((path) => !isFolder(path)));
  const found = new Map<string, Target>();
  for (const path of places) {
    const files = groups.find((group) => group.includes(path));
    for (const target of files ? [await search.named(files)] : await search.folder(path)) {
      const key = (target.files.length > 0 ? target.files : [target.name]).map((file) => resolve(file)).join("\0");
      if (!found.has(key)) found.set(key, target);
    }
  }
  return { targets: [...found.values()], whole: search.whole, hasFolder: places.some(isFolder) };
}

/** One capture, named by its files or by their folder. */
export async function findTarget(paths: string[]): Promise<Target> {
  // A folder that is no capture is reported when it is opened.
  return new Search(true).named(await filesOf(paths).catch(() => paths));
}
