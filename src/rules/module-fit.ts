import type { WordLog } from "../bus/word-log.ts";
import { opcodeTable } from "../controller/commands.ts";
import { UNDRIVEN } from "../controller/glass.ts";
import { axisLength, axisOn, type Module } from "../controller/module.ts";
import { Panel } from "../controller/panel.ts";
import { countPixels, UNWRITTEN } from "../controller/picture.ts";
import { hex, sampled } from "../support/words.ts";
import { CommandRules } from "./command-rules.ts";
import { type Bench, FindingLog } from "./finding.ts";
import { checkGeometry } from "./geometry-rules.ts";
import { checkLight } from "./light-rules.ts";
import { PanelWatch } from "./panel-watch.ts";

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

/** Up to here a module fits as well as working drivers do. */
export const GOOD_FIT = 1.5;

/** A missing pump command is left out on purpose: it is a common fault, and must not pick a chip without a pump. */
const DAMAGE = ["panel/column-offset", "panel/com-layout", "panel/multiplex", "panel/page-overrun"] as const;

/** Adds to the misfit when much was written outside the glass, or much of the glass was not written. */
function coverageMisfit(panel: Panel, watch: PanelWatch): number {
  const { picture, sources, registers } = watch.settled();
  const written = panel.chip.ram.pixels.reduce((count, level) => count + (level === UNWRITTEN ? 0 : 1), 0);
  const { unwritten } = countPixels(picture);
  const shown = sources.reduce((count, source) => count + (source === UNDRIVEN ? 0 : 1), 0) - unwritten;
  // Clearing RAM that is not scanned is harmless. Scanning and writing lines that the glass lacks is meant for another.
  const beyond = registers.multiplex >= axisLength(axisOn(panel.module, "com")) ? 2.5 : 0.6;
  return written === 0 ? 0 : (shown < 0.75 * written ? beyond : 0) + (unwritten > 0.25 * sources.length ? 0.5 : 0);
}

export function fitOf(words: WordLog, bench: Bench): ModuleFit {
  const { module, time } = bench;
  const panel = new Panel(module, time.tickSeconds);
  const commands = new CommandRules(panel);
  const watch = new PanelWatch(panel);
  panel.observers.push(commands, watch);
  words.replay(panel);
  panel.end(words.span()?.[1] ?? 0);
  const log = new FindingLog(time);
  commands.report(log);
  checkGeometry(panel, watch, commands.dataBytes, log);
  checkLight(panel, watch, commands.dataBytes, bench, log);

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
    misfit: 2 * faults + 0.3 * quirks + (mirrored ? 0.5 : 0) + coverageMisfit(panel, watch),
    damaged: damage > 0 || log.has("panel/pump-off", "warning", "error"),
    foreignOpcodes,
    firstForeignTick: commands.undefinedOpcodes.get(foreignOpcodes[0])?.firstTick ?? 0,
  };
}

/** The best fit first; among equals, the most common module. */
export function rankModules(words: WordLog, modules: readonly Module[], bench: Omit<Bench, "module">): ModuleFit[] {
  return modules
    .map((module) => fitOf(words, { ...bench, module }))
    .sort((a, b) => a.misfit - b.misfit || b.module.prevalence - a.module.prevalence);
}

/** Logs a wrong driver: the traffic spoils the picture on `actual`, and uses opcodes that only `meant` has. */
export function checkController(actual: ModuleFit, meant: ModuleFit, log: FindingLog): void {
  const [chip, other] = [actual.module.controller, meant.module.controller];
  const foreign = actual.foreignOpcodes.filter((opcode) => opcodeTable(other)[opcode]);
  if (foreign.length === 0) return;
  log.add("panel/wrong-controller", {
    severity: "error",
    tick: actual.firstForeignTick,
    message: `This is ${other.name} traffic, and the panel has ${chip.name.startsWith("S") ? "an" : "a"} ${chip.name}. The driver relies on ${foreign.length === 1 ? "command" : "commands"} ${sampled(foreign.map(hex), 5)}, which the ${chip.name} lacks, so the glass does not show what was drawn.`,
    hint: `Use a driver for the ${chip.name}. If the panel does work, it has another chip: check with --module ${meant.module.id}.`,
    source: `${chip.document}, command table`,
  });
}
