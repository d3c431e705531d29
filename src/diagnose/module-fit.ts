import { DATA_FLAG, type WordLog } from "../bus/word-log.ts";
import { illegalField, opcodeTable, splitCommands } from "../controller/commands.ts";
import type { CommandSpec, Controller } from "../controller/datasheet.ts";
import { axisLength, axisOn, type Module } from "../controller/module.ts";
import { Panel } from "../controller/panel.ts";
import { countPixels } from "../controller/pixels.ts";
import type { Bench } from "../identify/bench.ts";
import { PANEL_RULES } from "../rules/all.ts";
import { observePanel } from "../rules/observe/observations.ts";
import type { PanelWatch } from "../rules/observe/panel-watch.ts";
import { GARBLED, type Verdict, verdictsOf } from "../rules/rule.ts";
import { hex, sampled } from "../support/words.ts";

/** How well some traffic suits a module. */
export interface ModuleFit {
  module: Module;
  /** 0 is a perfect fit. Each sign of another chip or glass adds about 2; what working drivers do adds tenths. */
  misfit: number;
  /** The picture would be wrong or dark. */
  damaged: boolean;
  foreignOpcodes: number[];
  firstForeignTick: number;
}

const FAULT = 2;
const QUIRK = 0.3;
/** Up to here a module fits as well as working drivers do. */
export const GOOD_FIT = 1.5;

/** A missing pump command is left out on purpose: it is a common fault, and must not pick a chip without a pump. */
const DAMAGE = ["panel/column-offset", "panel/com-layout", "panel/multiplex", "panel/page-overrun"] as const;

/** Adds to the misfit when much was written outside the glass, or much of the glass was not written. */
function coverageMisfit(panel: Panel, watch: PanelWatch): number {
  const { picture, registers } = watch.settled();
  const { ram } = panel.chip;
  const written = ram.content.filter((_, entry) => ram.isWritten(entry)).length;
  const { unwritten } = countPixels(picture);
  const glassLines = axisLength(axisOn(panel.module, "com"));
  const shown = picture.pixels.length * Math.min(1, (registers.multiplex + 1) / glassLines) - unwritten;
  // Clearing RAM that is not scanned is harmless. Scanning and writing lines that the glass lacks is meant for another.
  const beyond = registers.multiplex >= glassLines ? 2.5 : 0.6;
  return written === 0
    ? 0
    : (shown < 0.75 * written ? beyond : 0) + (unwritten > 0.25 * picture.pixels.length ? 0.5 : 0);
}

export function fitOf(words: WordLog, bench: Bench): ModuleFit {
  const { module, time } = bench;
  const panel = new Panel(module, time.tickSeconds);
  const seen = observePanel(panel, bench);
  const { commands, watch } = seen;
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  const verdicts = verdictsOf(PANEL_RULES, seen);
  const log = {
    has: (id: string, ...severities: string[]) =>
      verdicts.some(
        ({ rule, report }) => rule.id === id && (severities.length === 0 || severities.includes(report.severity)),
      ),
  };
  const foreignOpcodes = commands.foreignOpcodes();
  const damage = DAMAGE.filter((rule) => log.has(rule, "warning")).length;
  const { registers } = watch.settled();
  const mirrored =
    (registers.remap === panel.upright.remap) !== (registers.scanReversed === panel.upright.scanReversed);
  const faults =
    foreignOpcodes.length + commands.outOfRange.size + damage + Number(log.has("command/argument-as-data"));
  const quirks = commands.undefinedOpcodes.size - foreignOpcodes.length + Number(log.has("panel/page-overrun", "note"));
  return {
    module,
    misfit: FAULT * faults + QUIRK * quirks + (mirrored ? 0.5 : 0) + coverageMisfit(panel, watch),
    damaged: damage > 0 || log.has("panel/pump-off", "warning", "error"),
    foreignOpcodes,
    firstForeignTick: commands.undefinedOpcodes.get(foreignOpcodes[0])?.firstTick ?? 0,
  };
}

/** The part of the misfit that the command table alone shows, which is quick to find. */
function leastMisfit(commandBytes: readonly number[], controller: Controller): number {
  const costs = new Map<number | CommandSpec, number>();
  for (const { spec, bytes } of splitCommands(controller, commandBytes)) {
    if (!spec) costs.set(bytes[0], controller.tolerated.includes(bytes[0]) ? QUIRK : FAULT);
    else if (bytes.length > spec.args && illegalField(spec, bytes)) costs.set(spec, FAULT);
  }
  return [...costs.values()].reduce((sum, cost) => sum + cost, 0);
}

/**
 * The best fit first; among equals, the most common module.
 * A module whose commands already fit worse than the best is not emulated, and has that lesser misfit.
 */
export function rankModules(words: WordLog, modules: readonly Module[], bench: Omit<Bench, "module">): ModuleFit[] {
  const commandBytes = words
    .written()
    .filter((word) => word < DATA_FLAG)
    .slice(0, 256);
  const controllers = [...new Set(modules.map(({ controller }) => controller))];
  const least = new Map(controllers.map((controller) => [controller, leastMisfit(commandBytes, controller)]));
  const byMisfit = (a: ModuleFit, b: ModuleFit) =>
    Math.round(100 * (a.misfit - b.misfit)) || b.module.prevalence - a.module.prevalence;
  const byGlass = new Map<string, ModuleFit>();
  let best = Number.POSITIVE_INFINITY;
  return modules
    .map((module) => ({
      module,
      misfit: least.get(module.controller) ?? 0,
      damaged: false,
      foreignOpcodes: [],
      firstForeignTick: 0,
    }))
    .sort(byMisfit)
    .map((estimate) => {
      const { module } = estimate;
      const { controller, x, y, upright } = module;
      // Modules that differ only in their limits fit alike.
      const glass = JSON.stringify([controller.id, x, y, upright]);
      const fit =
        estimate.misfit > best + 0.01
          ? estimate
          : { ...(byGlass.get(glass) ?? fitOf(words, { ...bench, module })), module };
      byGlass.set(glass, fit);
      best = Math.min(best, fit.misfit);
      return fit;
    })
    .sort(byMisfit);
}

export const wrongController = {
  id: "panel/wrong-controller",
  manual: {
    severity: "error",
    cause:
      "The picture comes out wrong on this chip and right on another, and the driver uses opcodes that only the other has. Both pictures are shown. Needs `--module`: traffic alone shows the driver, not the chip.",
    cure: "Use a driver for the chip that you have.",
  },
  explains: [],
  causes: GARBLED,
};

/** Logs a wrong driver: the traffic spoils the picture on `actual`, and uses opcodes that only `meant` has. */
export function checkController(actual: ModuleFit, meant: ModuleFit): Verdict[] {
  const [chip, other] = [actual.module.controller, meant.module.controller];
  const foreign = actual.foreignOpcodes.filter((opcode) => opcodeTable(other)[opcode]);
  if (foreign.length === 0) return [];
  return [
    {
      rule: wrongController,
      report: {
        severity: "error",
        tick: actual.firstForeignTick,
        message: `This is ${other.name} traffic, and the panel has ${chip.name.startsWith("S") ? "an" : "a"} ${chip.name}. The driver relies on ${foreign.length === 1 ? "command" : "commands"} ${sampled(foreign.map(hex), 5)}, which the ${chip.name} lacks, so the glass does not show what was drawn.`,
        hint: `Use a driver for the ${chip.name}. If the panel does work, it has another chip: check with --module ${meant.module.id}.`,
        source: `${chip.document}, command table`,
      },
    },
  ];
}
