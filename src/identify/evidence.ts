/** What a stream of words says for and against being meant for one chip. */
import { DATA_FLAG, NO_WORD } from "../bus/word-log.ts";
import { fieldValue, isTolerated, opcodeTable } from "../controller/commands.ts";
import type { CommandSpec, Controller } from "../controller/datasheet.ts";
import { effectOf } from "../controller/effect.ts";

/** An opcode, and where arguments are data, the number of data bytes after it. */
interface Sent {
  bytes: number[];
  /** Data bytes up to the next opcode, as far as they were kept. */
  data: number;
}

export interface Evidence {
  controller: Controller;
  /** For the chip: a set-up gives 20 or more. Each opcode counts once, so a stuck line proves nothing. */
  support: number;
  /** The part of it that came before the first pixels. */
  setUpSupport: number;
  /** The opcodes of commands that the chip does not take as they came. */
  faults: number[];
  /** Those among them that came before the first pixels, or that keep coming. Others may be accidents. */
  habitualFaults: number[];
  /** Where the first fault is among the words. */
  firstFault: number | undefined;
  /** Commands outside the table that working drivers send. */
  quirks: number;
  /** Support less faults. Noise is negative. */
  score: number;
}

/** No command has more arguments, so more data than this is pixels. */
export const LONGEST_ARGUMENTS = 130;
const MOST_COMMANDS = 240;
const HABIT = 4;
const FAULT = -1;
const QUIRK = -2;

/** Half of all byte values are a column or a start line, so those say little. */
export function opcodeWeight(spec: CommandSpec, opcode: number): number {
  const [first, last] = spec.opcodes;
  if (spec.action === "row") return 1;
  if (last - first < 4 || opcode === 0xc8) return opcode === 0 ? 0.5 : 2;
  return opcode === first ? 0.5 : last - first < 8 ? 0.75 : 0;
}

function weightOf(controller: Controller, spec: CommandSpec | undefined, { bytes, data }: Sent): number {
  if (!spec) return controller.tolerated.includes(bytes[0]) ? QUIRK : FAULT;
  const takesData = controller.arguments === "dc-high";
  const streams = spec.action === "write" || spec.action === "write-continue" || spec.action === "reply";
  if (bytes.length <= (spec.fewestArgs ?? spec.args) || (takesData && data > spec.args && !streams)) return FAULT;
  const { illegal, settings, action } = effectOf(spec, bytes);
  const isBackwards = action === "column-window" && settings[0][1] > settings[1]?.[1];
  if (illegal || isBackwards) return isTolerated(controller, bytes) ? QUIRK : FAULT;
  if (spec.args === 0) return opcodeWeight(spec, bytes[0]);
  const isUsual = spec.fields.some((field) => (field.reset ?? field.fixed) === fieldValue(field, bytes));
  // Where D/C marks the arguments, their number is a test that few other bytes pass.
  return opcodeWeight(spec, bytes[0]) + (isUsual || takesData ? 1 : 0);
}

function dataFrom(words: readonly number[], from: number): number {
  let end = from;
  while (end < words.length && words[end] >= DATA_FLAG) end++;
  return end - from;
}

/** `words` have `DATA_FLAG`, and no `NO_WORD`. */
export function evidenceFor(controller: Controller, words: readonly number[], mostCommands = MOST_COMMANDS): Evidence {
  const weights = new Map<number, number>();
  const faults = new Map<number, number>();
  const takesData = controller.arguments === "dc-high";
  let table = opcodeTable(controller);
  let [quirks, rows, lastRow, lastOpcode] = [0, 0, Number.NaN, Number.NaN];
  let hadPixels = false;
  let setUpSupport = 0;
  let firstFault: number | undefined;
  let at = dataFrom(words, 0);
  for (let count = 0; at < words.length && count < mostCommands; count++) {
    const [from, opcode] = [at, words[at]];
    const spec = table[opcode];
    const bytes = [opcode];
    while (bytes.length <= (spec?.args ?? 0) && at + bytes.length < words.length) {
      const word = words[at + bytes.length];
      if (word >= DATA_FLAG !== takesData) break;
      bytes.push(word & 0xff);
    }
    const after = dataFrom(words, at + bytes.length);
    at += bytes.length + after;
    // The end of the stretch may have cut the last command.
    if (at === words.length && after === 0 && bytes.length <= (spec?.args ?? 0)) break;
    const weight = weightOf(controller, spec, { bytes, data: after + bytes.length - 1 });
    if (weight === FAULT) firstFault ??= from;
    if (weight === FAULT) faults.set(opcode, (faults.get(opcode) ?? 0) + (hadPixels ? 1 : HABIT));
    else if (weight === QUIRK && !weights.has(opcode)) quirks++;
    const effect = spec && weight >= 0 ? effectOf(spec, bytes) : undefined;
    // A command that says where data goes is borne out by that data.
    const borneOut = effect?.addresses && after > 0 ? (spec?.opcodes[0] === spec?.opcodes[1] ? 3 : 0.5) : 0;
    const gain = weight === FAULT ? 0 : weight === QUIRK ? 1.5 : weight + borneOut;
    const before = weights.get(opcode) ?? 0;
    if (gain >= before) weights.set(opcode, gain);
    if (effect?.action === "row" && effect.value === lastRow + 1) rows++;
    else if (effect?.action === "column-low" && opcode === lastOpcode + 1) rows += 0.75;
    if (effect?.action === "row") lastRow = effect.value;
    if (effect?.action === "column-low") lastOpcode = opcode;
    const instructionSet = effect?.settings.find(([register]) => register === "instructionSet");
    if (instructionSet) table = opcodeTable(controller, instructionSet[1]);
    if (!hadPixels) setUpSupport += Math.max(0, gain - before);
    hadPixels ||= after >= (takesData ? LONGEST_ARGUMENTS : 8);
  }
  const support = [...weights.values()].reduce((sum, weight) => sum + weight, 2 * Math.min(7, rows));
  return {
    controller,
    support,
    setUpSupport,
    faults: [...faults.keys()],
    habitualFaults: [...faults].flatMap(([opcode, count]) => (count >= HABIT ? opcode : [])),
    firstFault,
    quirks,
    score: support - (takesData ? 2.5 : 3.5) * faults.size,
  };
}

/** Enough of a stream to judge its commands by. */
export function briefOf(words: readonly number[]): number[] {
  const brief: number[] = [];
  let [run, commands] = [0, 0];
  for (let at = 0; at < words.length && commands < 2 * MOST_COMMANDS; at++) {
    if (words[at] === NO_WORD) continue;
    run = words[at] >= DATA_FLAG ? run + 1 : 0;
    if (run === 0) commands++;
    if (run <= LONGEST_ARGUMENTS) brief.push(words[at]);
  }
  return brief;
}

/** The strongest first. */
export function weigh(words: readonly number[], controllers: readonly Controller[]): Evidence[] {
  const brief = briefOf(words);
  return controllers.map((controller) => evidenceFor(controller, brief)).sort((a, b) => b.score - a.score);
}
