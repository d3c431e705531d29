import { BUSES } from "../../bus/roles.ts";
import { familyOf } from "../../controller/families.ts";
import { uprightRegisters } from "../../controller/glass.ts";
import { axisLength, type Module } from "../../controller/module.ts";
import { inNaturalOrder } from "../../support/words.ts";
import { heading, paint, type Terminal, table, wrapped } from "./terminal.ts";

const KINDS = ["Monochrome OLED", "Grey OLED", "Colour OLED", "Monochrome LCD", "Colour TFT"];
const SPELLINGS: Record<string, string> = { color: "colour", gray: "grey" };

function kindOf(module: Module): string {
  const { controller } = module;
  const family = familyOf(controller);
  const { cellWidth, cellHeight, bitsPerCell } = family.layout(controller, uprightRegisters(controller, module));
  const pixels = cellWidth * cellHeight;
  return `${pixels === 1 ? "Colour" : bitsPerCell > pixels ? "Grey" : "Monochrome"} ${family.medium(controller).toUpperCase()}`;
}

function sidesOf({ x, y }: Module): number[] {
  return [axisLength(x), axisLength(y)];
}

/** A size matches either way round. */
export function matchesWords(module: Module, words: readonly string[]): boolean {
  const { id, name, controller, buses, round } = module;
  const sizes = [sidesOf(module), sidesOf(module).reverse()].map((sides) => sides.join("x"));
  const text = [id, name, controller.name, kindOf(module), ...sizes, ...buses, round ? "round" : ""]
    .join(" ")
    .toLowerCase();
  return words
    .map((word) => word.toLowerCase())
    .every((word) => text.includes(Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word));
}

/** By kind of glass, then by chip, and the commonest glass of a chip first. */
function byChip(modules: readonly Module[]): Module[][] {
  const ids = [...new Set(modules.map(({ controller }) => controller.id))].sort(inNaturalOrder);
  return ids
    .map((id) => modules.filter(({ controller }) => controller.id === id))
    .map((group) => group.sort((a, b) => Number(a.specified) - Number(b.specified) || b.prevalence - a.prevalence))
    .sort(([a], [b]) => KINDS.indexOf(kindOf(a)) - KINDS.indexOf(kindOf(b)));
}

export function moduleListText(terminal: Terminal, modules: readonly Module[]): string[] {
  const groups = byChip(modules);
  const width = Math.max(...modules.map(({ controller }) => controller.name.length));
  const lines = groups.flatMap((group, at) => {
    const kind = kindOf(group[0]);
    const isFirst = at === 0 || kindOf(groups[at - 1][0]) !== kind;
    const lead = `  ${group[0].controller.name.padEnd(width)}  `;
    return [
      ...(isFirst ? [...(at > 0 ? [""] : []), paint(terminal, kind, "bold")] : []),
      ...wrapped(terminal, group.map(({ id }) => id).join(", "), lead, paint(terminal, lead, "cyan")),
    ];
  });
  const help = [
    "Another size of these chips is worked out from the traffic, with no --module.",
    '"panelscope modules WORD" filters by chip, size, kind or bus, and says more.',
    '"panelscope modules ID" prints a module\'s tables and their sources.',
  ];
  return [...lines, "", ...help.flatMap((text) => wrapped(terminal, text))];
}

export function moduleTableText(terminal: Terminal, modules: readonly Module[]): string[] {
  const rows = byChip(modules)
    .flat()
    .map((module) => [
      module.id,
      `${sidesOf(module).join("x")}${module.round ? " round" : ""}`,
      kindOf(module),
      module.specified && module.timing.some(({ source }) => !source.startsWith(module.controller.document))
        ? "module"
        : "chip",
      module.buses.length === BUSES.length ? "all five" : module.buses.join(" "),
    ]);
  return table(terminal, [heading("Module", "Pixels", "Kind", "Limits from", "Buses"), ...rows], "lllll", "");
}
