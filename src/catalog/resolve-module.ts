import { BUSES } from "../bus/roles.ts";
import { splitCommands } from "../controller/commands.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { GlassAxis, Module } from "../controller/module.ts";
import { hex, parseHexBytes } from "../support/words.ts";
import { busesOf, electricalOf, forBuses } from "./electrical.ts";
import type { ModuleFile } from "./module-schema.ts";
import type { ResolvedController } from "./resolve-controller.ts";
import type { YamlFile } from "./yaml-file.ts";

/** Finds what a module file refers to. An unknown id is reported at the given field. */
export interface References {
  controller(id: string, from: YamlFile<unknown>, field: PropertyKey[]): ResolvedController;
  moduleFile(id: string, from: YamlFile<unknown>, field: PropertyKey[]): YamlFile<ModuleFile>;
}

const WHITE = "#e8f4ff";

function axisOf(file: YamlFile<ModuleFile>, side: "x" | "y", controller: Controller): GlassAxis | undefined {
  const axis = file.value.glass?.[side];
  if (!axis) return undefined;
  const [outputs, [first, last]] = "seg" in axis ? (["seg", axis.seg] as const) : (["com", axis.com] as const);
  const count = outputs === "seg" ? controller.segments : controller.commons;
  if (Math.max(first, last) >= count) {
    const cause = `the ${controller.name} has no ${outputs.toUpperCase()}${Math.max(first, last)}`;
    throw file.errorAt(["glass", side, outputs], cause, `Use outputs from 0 to ${count - 1}.`);
  }
  return { outputs, first, last };
}

function uprightOf(file: YamlFile<ModuleFile>, controller: Controller): number[] | undefined {
  if (!file.value.upright) return undefined;
  const bytes = parseHexBytes(file.value.upright);
  for (const {
    spec,
    bytes: [opcode, ...args],
  } of splitCommands(controller, bytes)) {
    if (spec && args.length === spec.args) continue;
    const cause = spec ? `${hex(opcode)} lacks an argument` : `the ${controller.name} has no command ${hex(opcode)}`;
    throw file.errorAt(["upright"], cause, "Use whole commands from the controller's table.");
  }
  return bytes;
}

/** With `citesOwnDocument`, the extended file's figures are read as if this file had printed them. */
function withRepeatedFigures(file: YamlFile<ModuleFile>, references: References): YamlFile<ModuleFile> {
  const { citesOwnDocument, extends: baseId, ...own } = file.value;
  if (!citesOwnDocument || !baseId) return file;
  return { ...file, value: { ...references.moduleFile(baseId, file, ["extends"]).value, ...own } };
}

export function resolveModule(given: YamlFile<ModuleFile>, references: References): Module {
  const file = withRepeatedFigures(given, references);
  const { value } = file;
  const base = value.extends
    ? resolveModule(references.moduleFile(value.extends, file, ["extends"]), references)
    : undefined;
  const needed = <T>(part: T | undefined, field: string): T => {
    if (part !== undefined) return part;
    throw file.errorAt([field], "this field is missing", `Add ${field}, or name a built-in module under extends.`);
  };
  const chip = references.controller(needed(value.controller ?? base?.controller.id, "controller"), file, [
    "controller",
  ]);
  const { controller } = chip;
  if (base && base.controller.id !== controller.id) {
    throw file.errorAt(
      ["controller"],
      `${base.id} is built on the ${base.controller.name}`,
      "Leave out controller, or extends.",
    );
  }
  const x = needed(axisOf(file, "x", controller) ?? base?.x, "glass");
  const y = needed(axisOf(file, "y", controller) ?? base?.y, "glass");
  if (x.outputs === y.outputs) {
    throw file.errorAt(["glass"], `both sides are on ${x.outputs}`, "Put one side on seg and the other on com.");
  }
  const supplies = value.supplies ?? base?.supplies ?? (controller.pump ? ["pump", "external"] : ["external"]);
  if (supplies.includes("pump") && !controller.pump) {
    throw file.errorAt(["supplies"], `the ${controller.name} has no pump`, "Write supplies: [external].");
  }

  const own = electricalOf(
    value,
    value.document ?? given.path,
    (id, index) => references.controller(id, file, ["timing", index, "figuresOf"]).electrical.timing,
  );
  const printed = new Set(own.timing.flatMap((limit) => limit.buses));
  const rails = { ...chip.electrical.rails, ...base?.rails, ...own.rails };
  return {
    id: value.id,
    name: value.name ?? value.id,
    controller,
    specified: value.document !== undefined || base?.specified === true,
    prevalence: value.prevalence ?? 0,
    colour: value.colour ?? base?.colour ?? WHITE,
    x,
    y,
    straps: {},
    upright: needed(uprightOf(file, controller) ?? base?.upright, "upright"),
    buses: value.buses ? busesOf(value.buses) : (base?.buses ?? [...BUSES]),
    supplies,
    rails: { ...rails, vdd: needed(rails.vdd, "rails") },
    timing: [...own.timing, ...forBuses(base?.timing ?? chip.electrical.timing, (bus) => !printed.has(bus))],
    chipTiming: forBuses(
      chip.electrical.timing,
      (bus) => printed.has(bus) || base?.chipTiming.some((limit) => limit.buses.includes(bus)) === true,
    ),
    inputs: own.inputs ?? base?.inputs ?? chip.electrical.inputs,
    waits: [...own.waits, ...(base ?? chip.electrical).waits],
    reset: needed(own.reset ?? base?.reset ?? chip.electrical.reset, "reset"),
    power: needed(own.power ?? base?.power ?? chip.electrical.power, "power"),
  };
}
