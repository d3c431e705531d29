/** Which chip and glass some traffic is meant for, and how sure that is. */
import type { WordLog } from "../bus/word-log.ts";
import type { Controller } from "../controller/datasheet.ts";
import type { Module } from "../controller/module.ts";
import { type Evidence, LONGEST_ARGUMENTS, weigh } from "./evidence.ts";
import { fitGlass, type GlassFit, inferGlass, turnedAsDrawn } from "./glass-fit.ts";
import { type Rehearsal, rehearse } from "./rehearsal.ts";

export const SURENESSES = ["given", "sure", "guessed", "unknown"] as const;
export type Sureness = (typeof SURENESSES)[number];

export interface ModuleChoice {
  /** For an unknown chip, the nearest. */
  module: Module;
  chip: Sureness;
  glass: Sureness;
  evidence: Evidence;
  rehearsal: Rehearsal;
  /** Other chips that take the same commands as well. */
  rivals: Controller[];
  /** The best fit first; empty when the user named the module. */
  ranking: { module: string; misfit: number }[];
}

/** A set-up, or a frame's worth of page commands. */
export const CONVINCING = 12;
const FAULT = 2;
/** Drivers of TFTs often send vendor commands of a sister chip. */
const VENDOR_FAULT = 0.7;
/** Among chips that share most commands, the size of the glass says as much as two or three vendor commands. */
const ODD_GLASS = 1.5;
const QUIRK = 0.3;
const MOST_PREVALENT = 9;
const MOST_REHEARSED = 6;

export function controllersOf(modules: readonly Module[]): Controller[] {
  return [...new Set(modules.map(({ controller }) => controller))];
}

export function openingWords(words: WordLog): number[] {
  return words.written(6000, LONGEST_ARGUMENTS);
}

function commandMisfit({ controller, faults, habitualFaults, quirks, support }: Evidence, best: Evidence): number {
  const accidents = Math.min(4, faults.length - habitualFaults.length);
  const fault = controller.arguments === "dc-high" ? VENDOR_FAULT : FAULT;
  return fault * habitualFaults.length + QUIRK * (quirks + accidents) + 0.06 * Math.max(0, best.support - support);
}

function rarity({ prevalence }: Module): number {
  return 0.11 * (MOST_PREVALENT - prevalence);
}

/** Commands that read as this chip's, with at most the faults that one mistake in its driver would leave. */
export function isUnderstood({ controller, support, setUpSupport, score, habitualFaults, faults }: Evidence): boolean {
  const allowed =
    controller.arguments === "dc-high" ? 1 + Math.floor(setUpSupport / 8) : setUpSupport >= 1.5 * CONVINCING ? 1 : 0;
  const isSetUpSound = habitualFaults.length <= allowed;
  // After a convincing set-up, any amount of garbage is a fault and no other chip.
  const isProven =
    setUpSupport >= (controller.arguments === "dc-high" ? 1 : 1.5) * CONVINCING + habitualFaults.length * 4 ||
    score >= Math.max(CONVINCING, 0.7 * support);
  return isSetUpSound && (isProven || faults.length === 0 || (faults.length <= allowed && score >= 0.6 * support));
}

function surenessOf(
  evidence: Evidence,
  fit: GlassFit,
  rehearsal: Rehearsal,
  rivals: Controller[],
  atAddress: boolean,
): Sureness {
  const { support, faults, habitualFaults, controller } = evidence;
  const isCold = rehearsal.panel.start.kind === "cold";
  const fitsGlass = fit.misfit < FAULT && rehearsal.lostShare < 0.25;
  if (!rehearsal.panel.hadTraffic && support === 0) return "guessed";
  if (!isUnderstood(evidence)) return "unknown";
  if (isCold && support >= CONVINCING) {
    if (!fitsGlass && habitualFaults.length > 0) return "unknown";
    // The same set-up is right for kindred OLED chips. The TFTs differ only in their vendor commands.
    return controller.arguments === "dc-high" && (rivals.length > 0 || faults.length > 2) ? "guessed" : "sure";
  }
  if (faults.length === 0 && atAddress) return "guessed";
  return fitsGlass && support >= (fit.isExact ? 2 : 6) ? "guessed" : "unknown";
}

function fitsOn(modules: readonly Module[], rehearsal: Rehearsal): GlassFit[] {
  const lost = rehearsal.lostShare > 0.25 ? FAULT : 0;
  const builtIn = modules.map((module) => fitGlass(module, rehearsal));
  const inferred = builtIn.some(({ misfit }) => misfit < 1) ? undefined : inferGlass(rehearsal);
  return [...builtIn, ...(inferred ? [inferred] : [])].map((fit) => ({ ...fit, misfit: fit.misfit + lost }));
}

/** `address` is the display's on I2C, where that is one at which nothing else is usual. */
export function chooseModule(
  words: WordLog,
  modules: readonly Module[],
  tickSeconds: number,
  address?: number,
): ModuleChoice {
  const all = weigh(openingWords(words), controllersOf(modules));
  const chips = all
    .map((evidence) => {
      const own = modules.filter(({ controller }) => controller === evidence.controller);
      own.sort((a, b) => b.prevalence - a.prevalence);
      return { evidence, modules: own, misfit: commandMisfit(evidence, all[0]) };
    })
    .sort((a, b) => a.misfit + rarity(a.modules[0]) - b.misfit - rarity(b.modules[0]));
  const ranking = new Map(
    chips.flatMap((chip) => chip.modules.map((module) => [module.id, chip.misfit + rarity(module)])),
  );
  let best: { total: number; fit: GlassFit; chip: (typeof chips)[number]; rehearsal: Rehearsal } | undefined;
  // A chip whose commands alone fit worse than the best so far is not emulated, and keeps that lesser misfit.
  for (const chip of chips.slice(0, all[0].support < CONVINCING ? undefined : 2 * MOST_REHEARSED)) {
    if (best && chip.misfit + rarity(chip.modules[0]) >= best.total) break;
    const rehearsal = rehearse(words, chip.modules[0], tickSeconds);
    const fits = fitsOn(chip.modules, rehearsal);
    const isUsualGlass = fits.some(({ isExact, module }) => isExact && !module.isInferred);
    const oddGlass = chip.evidence.controller.arguments === "dc-high" && !isUsualGlass ? ODD_GLASS : 0;
    for (const fit of fits) {
      const total = chip.misfit + oddGlass + fit.misfit + rarity(fit.module);
      if (!fit.module.isInferred || !best || total < best.total) ranking.set(fit.module.id, total);
      if (!best || total < best.total) best = { total, fit, chip, rehearsal };
    }
  }
  if (!best) throw new Error("no module to choose from");
  const { fit, chip, rehearsal } = best;
  const { evidence } = chip;
  const rivals = chips.flatMap((other) =>
    other !== chip && other.misfit < chip.misfit + 0.5 ? other.evidence.controller : [],
  );
  const sureness = surenessOf(evidence, fit, rehearsal, rivals, address === 0x3c || address === 0x3d);
  return {
    module: fit.module.variants ? turnedAsDrawn(fit.module, rehearsal) : fit.module,
    chip: sureness,
    glass: sureness === "unknown" ? "unknown" : fit.isExact && sureness === "sure" ? "sure" : "guessed",
    evidence,
    rehearsal,
    rivals,
    ranking: [...ranking]
      .sort((a, b) => Number(b[0] === fit.module.id) - Number(a[0] === fit.module.id) || a[1] - b[1])
      .map(([module, misfit]) => ({ module, misfit: Number(Math.max(0, misfit).toFixed(1)) })),
  };
}

/** The user has named the module, which leaves its variant. */
export function chooseVariant(words: WordLog, named: Module, tickSeconds: number): ModuleChoice {
  const [evidence] = weigh(openingWords(words), [named.controller]);
  const rehearsal = rehearse(words, named, tickSeconds);
  const module = named.variants ? fitGlass(named, rehearsal).module : named;
  return { module, chip: "given", glass: "given", evidence, rehearsal, rivals: [], ranking: [] };
}
