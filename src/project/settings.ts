import { dirname } from "node:path";
import { BUSES, type Bus, isParallel, type Role, rolesOf } from "../bus/roles.ts";
import { isModulePath } from "../catalog/catalog.ts";
import type { CaptureOptions } from "../identify/options.ts";
import type { Severity } from "../rules/finding.ts";
import type { Symptom } from "../rules/symptoms.ts";
import { InputError } from "../support/input-error.ts";
import type { Config, Section, Waiver } from "./config.ts";
import { matches, pathFrom } from "./patterns.ts";
import type { Target } from "./targets.ts";

/** What flags and panelscope.yaml can both say. */
export interface CheckChoices extends CaptureOptions {
  symptom?: Symptom;
}

export interface Expectation {
  rule: string;
  reason: string;
  source: string;
}

/** All that a panelscope.yaml says about one capture. */
export interface Settings {
  config: Config;
  sections: Section[];
  options: CheckChoices;
  severity: Record<string, Severity>;
  /** At most one for a rule. `isOwn`: its entry names this capture and no other. */
  waivers: (Waiver & { isOwn: boolean })[];
  expected: Expectation[];
  picture?: { file: string; source: string };
}

function hasRole(bus: Bus, role: string): boolean {
  return role === "data" ? isParallel(bus) : rolesOf(bus).includes(role as Role);
}

/** `later` wins. Earlier roles stay, unless they belong to another bus or their channel has a new role. */
function overridden(earlier: CheckChoices, later: CheckChoices): CheckChoices {
  const roles = Object.keys(later.map ?? {});
  const buses = later.bus ? [later.bus] : BUSES.filter((bus) => roles.every((role) => hasRole(bus, role)));
  const taken = Object.values(later.map ?? {}).filter((channel) => channel !== "none");
  const kept = Object.entries(earlier.map ?? {}).filter(
    ([role, channel]) => buses.some((bus) => hasRole(bus, role)) && !taken.includes(channel),
  );
  return {
    module: later.module ?? earlier.module,
    vdd: later.vdd ?? earlier.vdd,
    bus: later.bus ?? buses.find((bus) => bus === earlier.bus),
    map: { ...Object.fromEntries(kept), ...later.map },
    sampleRateHz: later.sampleRateHz ?? earlier.sampleRateHz,
    address: later.address ?? earlier.address,
    muxChannel: later.muxChannel ?? earlier.muxChannel,
    symptom: later.symptom ?? earlier.symptom,
  };
}

function optionsOf(
  config: Config,
  { module, vdd, bus, map, sampleRate, address, muxChannel, symptom }: Section,
): CheckChoices {
  const roles = Object.entries(map ?? {}).flatMap(([role, channel]) =>
    channel === undefined ? [] : [[role, channel]],
  );
  return {
    module: module !== undefined && isModulePath(module) ? config.locate(module) : module,
    vdd,
    bus,
    map: Object.fromEntries(roles),
    sampleRateHz: sampleRate,
    address,
    symptom,
    muxChannel,
  };
}

/** What {name} stands for. The parts of one capture share it, whichever of them is given first. */
export function pictureName(folder: string, files: readonly string[]): string {
  const first = pathFrom(folder, files.toSorted()[0]);
  const isExport = /(^|\/)(digital|analog)([_-]\d+)?\.[^/]*$/i.test(first) && dirname(first) !== ".";
  return isExport ? dirname(first) : first.replace(/(\.[^./]+)?(\.gz)?$/i, "");
}

function pictureOf(config: Config, sections: Section[], { files }: Target): Settings["picture"] {
  const section = sections.findLast(({ picture }) => picture !== undefined);
  if (!section?.picture) return undefined;
  const name = pictureName(config.folder, files);
  return {
    file: config.locate(section.picture.replaceAll("{name}", () => name)),
    source: config.sourceOf([...section.field, "picture"]),
  };
}

function lastByRule<T extends { rule: string }>(items: T[]): T[] {
  return [...new Map(items.map((item) => [item.rule, item])).values()];
}

export function settingsOf(target: Target, flags: CheckChoices): Settings | undefined {
  const { config, files } = target;
  if (!config) return undefined;
  const paths = files.map((file) => pathFrom(config.folder, file));
  const sections = config.sections.filter(
    ({ file }) => file === undefined || paths.some((path) => matches(file, path)),
  );
  const waivers = sections.flatMap(({ waive, field, file }) =>
    (waive ?? []).map((waiver, index) => ({
      ...waiver,
      source: config.sourceOf([...field, "waive", index]),
      isOwn: file !== undefined && paths.includes(file.normalize()),
    })),
  );
  const expected = sections.flatMap(({ expect, field }) =>
    (expect ?? []).map((item, index) => ({
      ...(typeof item === "string" ? { rule: item, reason: "The capture is kept as a known-bad example." } : item),
      source: config.sourceOf([...field, "expect", index]),
    })),
  );
  return {
    config,
    sections,
    options: [...sections.map((section) => optionsOf(config, section)), flags].reduce(overridden),
    severity: Object.assign({}, ...sections.map(({ severity }) => severity)),
    waivers: lastByRule(waivers),
    expected: lastByRule(expected),
    picture: pictureOf(config, sections, target),
  };
}

/** A complaint about a flag that the user never typed is moved to the line that set it. */
export function blamedOnConfig(error: unknown, { config, sections }: Settings, flags: CheckChoices): unknown {
  if (!(error instanceof InputError)) return error;
  const { file, place = "", cause, wayOut } = error.problem;
  const [, key, role] = /^--(vdd|map)(?: (\w+))?$/.exec(place) ?? [];
  const sets = ({ vdd, map }: Pick<Section, "vdd" | "map">) => (key === "vdd" ? vdd : role ? map?.[role] : map);
  const section = key && sets(flags) === undefined ? sections.findLast((other) => sets(other)) : undefined;
  if (!section) return error;
  return config.errorAt(
    [...section.field, key, ...(role ? [role] : [])],
    file ? `in ${file}, ${cause}` : cause,
    wayOut,
  );
}
