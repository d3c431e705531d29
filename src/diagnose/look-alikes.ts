/** Replays sound traffic on the panels that get mistaken for this one. */
import type { WordLog } from "../bus/word-log.ts";
import { familyOf } from "../controller/families.ts";
import { uprightRegisters } from "../controller/glass.ts";
import { axisLength, type Module } from "../controller/module.ts";
import { type Picture, samePicture } from "../controller/picture.ts";
import type { Bench } from "../identify/bench.ts";
import { adapted, mirrored, needing } from "../identify/glass/adapt.ts";
import type { ModuleChoice } from "../identify/module.ts";
import { rehearse } from "../identify/rehearsal.ts";
import { GARBLED, type Rule, type Verdict } from "../rules/rule.ts";
import type { Symptom } from "../rules/symptoms.ts";
import { hex, sampled, withArticle } from "../support/words.ts";
import { rootVerdicts } from "./causes.ts";
import { type Trial, tryOn } from "./trial.ts";

export const lookAlike: Omit<Rule, "check"> = {
  id: "panel/look-alike",
  manual: {
    severity: "note",
    cause:
      "The traffic is sound, but on a panel that is easily taken for this one it gives the symptom: another chip, height, offset, mirror or colour order. Without a symptom, only where the driver suits no usual glass of its size.",
    cure: "Compare the picture with your glass. If it matches, do as the hint says.",
  },
  explains: ["shifted", "snow", "garbled", "cropped", "mirrored", "colours", "dark", "white"],
  causes: GARBLED,
};

export interface LookAlike {
  module: string;
  caption: string;
  picture: Picture;
  /** What a person would call that picture. */
  symptom: Symptom;
}

interface Candidate {
  module: Module;
  /** Completes "If your panel is ...". */
  name: string;
  likelihood: number;
  /** The one rule that this candidate is tried for. */
  only?: string;
}

const MOST_TRIED = 9;

function sizeOf({ x, y }: Module): number[] {
  return [axisLength(x), axisLength(y)].sort((a, b) => a - b);
}

function label({ controller, x, y }: Module): string {
  return `${axisLength(x)} x ${axisLength(y)} ${controller.name}`;
}

/** The same glass mirrored, inverted, and in the other colour order. The usual kind is the likelier. */
function turnedRound(module: Module, usual: Module | undefined): Candidate[] {
  const { controller } = module;
  const wired = uprightRegisters(controller, module);
  const usualWired = usual && uprightRegisters(controller, usual);
  const isTft = familyOf(controller).medium(controller) === "tft";
  const colours = [
    isTft && ["inverse", "flipInverse", "panel/inversion", "needs the other inversion"],
    "bgr" in wired && ["bgr", "flipBgr", "panel/colour-order", "has the other colour order"],
  ];
  const flips = colours.flatMap((kind) => {
    if (!kind) return [];
    const [register, flip, only, how] = kind;
    const isUsual = usualWired && (usualWired[register] ^ usualWired[flip]) !== (wired[register] ^ wired[flip]);
    const glass = needing(controller, module, { [register]: 1 - wired[register] });
    return {
      module: { ...module, ...glass },
      name: isUsual ? `the usual ${label(usual)}` : `one that ${how}`,
      likelihood: isUsual ? 0.65 : 0.4,
      only,
    };
  });
  const turn = "mirrorX" in wired ? "mirrorX" : "remap";
  const flipped = mirrored(module, "seg");
  const mirror = turn in wired ? [{ ...module, ...needing(controller, flipped, { [turn]: 1 - wired[turn] }) }] : [];
  return [
    ...flips,
    ...mirror.map((glass) => ({
      module: glass,
      name: "one that is wired the other way round",
      likelihood: 0.45,
      only: "panel/orientation",
    })),
  ];
}

function candidatesFor(
  words: WordLog,
  choice: ModuleChoice,
  modules: readonly Module[],
  tickSeconds: number,
): Candidate[] {
  const { module, rehearsal } = choice;
  const { controller } = module;
  const [short, long] = sizeOf(module);
  const medium = ({ controller: chip }: Module) => `${familyOf(chip).medium(chip)} ${chip.family} ${chip.arguments}`;
  const kin = modules
    .filter((other) => !other.specified && medium(other) === medium(module))
    .sort((a, b) => b.prevalence - a.prevalence);
  const usual = kin.find(
    (other) => other.controller.id === controller.id && sizeOf(other).join() === [short, long].join(),
  );
  const others = kin.flatMap((other): Candidate[] => {
    const isSameChip = other.controller.id === controller.id;
    const sides = sizeOf(other).filter((side) => side === short || side === long).length;
    const isSameSize = sizeOf(other).join() === [short, long].join();
    if (!(isSameSize || (isSameChip && (sides > 0 || other.prevalence >= 6) && choice.glass !== "given"))) return [];
    const likelihood =
      (other === usual ? 0.66 : isSameSize ? 0.3 + 0.04 * other.prevalence : 0.2 + 0.03 * other.prevalence) *
      (choice.chip === "given" && !isSameChip ? 0.7 : 1);
    const onChip = isSameChip ? rehearsal : other.variants && rehearse(words, other, tickSeconds);
    return (other.variants ?? [other]).map((glass) => ({
      module: { ...other, ...(other.variants && onChip ? adapted(glass, onChip).glass : glass) },
      name: `${isSameChip && isSameSize && !glass.variant ? `the usual ${label(other)}` : `a ${label(other)}`}${glass.variant ? ` (${glass.variant})` : ""}`,
      likelihood,
    }));
  });
  return [
    ...others.sort((a, b) => b.likelihood - a.likelihood).slice(0, MOST_TRIED - 3),
    ...turnedRound(module, usual),
  ];
}

function verdictOn(
  { module, name, likelihood, only }: Candidate,
  trial: Trial,
  own: Set<string>,
  chip: string,
): Verdict | undefined {
  const isNew = ({ rule, report }: Verdict) =>
    only
      ? rule.id === only
      : !own.has(rule.id) &&
        /^(panel|frame|power)\//.test(rule.id) &&
        (report.severity !== "note" || rule.id === "panel/orientation");
  const verdicts = trial.verdicts.filter(isNew);
  const [root] = rootVerdicts(verdicts);
  if (!root) return undefined;
  const { controller } = module;
  const isOtherChip = controller.name !== chip;
  const foreign = trial.seen.commands.foreignOpcodes();
  const lacks = isOtherChip && foreign.length > 0 ? ` It lacks ${sampled(foreign.map(hex), 4)}.` : "";
  const explains = [...new Set([root, ...verdicts].flatMap(({ rule, report }) => report.explains ?? rule.explains))];
  return {
    rule: lookAlike,
    report: {
      ...root.report,
      severity: "note",
      needsSymptom: true,
      darkens: false,
      afterFix: undefined,
      likelihood,
      explains,
      message: `If your panel is ${name}${isOtherChip ? `, which looks the same as ${withArticle(chip)}` : ""}:${lacks} ${root.report.message}`,
      hint: isOtherChip
        ? `Use a driver for the ${controller.name}. To be sure, compare the picture, or check with --module ${module.id}.`
        : root.report.hint,
    },
  };
}

/** `own` are the rules that already fired on the chosen module. */
export function tryLookAlikes(
  words: WordLog,
  choice: ModuleChoice,
  bench: Bench,
  modules: readonly Module[],
  own: Set<string>,
  isWanted: (candidate: Module) => boolean = () => true,
): { verdict: Verdict; lookAlike: LookAlike }[] {
  const shown = tryOn(words, bench).picture;
  const found: { verdict: Verdict; lookAlike: LookAlike }[] = [];
  for (const candidate of candidatesFor(words, choice, modules, bench.time.tickSeconds)) {
    const { module, name } = candidate;
    if (!isWanted(module)) continue;
    const trial = tryOn(words, { ...bench, module, isGlassKnown: true });
    const verdict = verdictOn(candidate, trial, own, bench.module.controller.name);
    const { picture } = trial;
    const isRepeat = [shown, ...found.map((each) => each.lookAlike.picture)].some((other) =>
      samePicture(other, picture),
    );
    const symptom = verdict?.report.explains?.[0];
    if (verdict && symptom && !isRepeat)
      found.push({ verdict, lookAlike: { module: module.id, caption: `On ${name}`, picture, symptom } });
  }
  return found.sort((a, b) => (b.verdict.report.likelihood ?? 0) - (a.verdict.report.likelihood ?? 0));
}
