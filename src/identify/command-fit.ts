import { DATA_FLAG } from "../bus/word-log.ts";
import { fieldValue, illegalField, opcodeTable } from "../controller/commands.ts";
import type { Action, CommandSpec, Controller } from "../controller/datasheet.ts";

const ADDRESS_ACTIONS = new Set<Action | undefined>(["column-low", "column-high", "row"]);

/** Half of all byte values are a column or a start line, so those say little. */
function opcodeWeight(spec: CommandSpec | undefined, opcode: number): number {
  if (!spec) return -2;
  const [first, last] = spec.opcodes;
  if (spec.action === "row") return 1;
  if (last - first < 4 || opcode === 0xc8) return 2;
  return opcode === first ? 0.5 : -0.15;
}

/** What each byte value says on its own for being a command, on the controller where it says most. */
export function opcodeWeights(controllers: readonly Controller[]): number[] {
  return Array.from({ length: 256 }, (_, opcode) => {
    const weights = controllers.map((controller) => opcodeWeight(opcodeTable(controller)[opcode], opcode));
    return (Math.max(...weights) + weights.reduce((sum, weight) => sum + weight, 0) / weights.length) / 2;
  });
}

function commandScore(controller: Controller, words: readonly number[], at: number, followsPage: boolean): number {
  const opcode = words[at];
  const spec = opcodeTable(controller)[opcode];
  const score = controller.tolerated.includes(opcode) ? 0 : opcodeWeight(spec, opcode);
  if (!spec || at + spec.args >= words.length) return score;
  const bytes = words.slice(at, at + 1 + spec.args);
  if (bytes.some((byte) => byte & DATA_FLAG) || illegalField(spec, bytes)) return -2;
  const atReset = spec.args > 0 && spec.fields.some((field) => field.reset === fieldValue(field, bytes));
  return score + (atReset ? 1 : 0) + (spec.action === "row" && followsPage ? 2 : 0);
}

/** Scores words as one controller's commands. Hundreds of wirings may be tried, on much the same opcodes. */
class Scorer {
  private readonly table: readonly (CommandSpec | undefined)[];
  /** Of commands without arguments: by opcode, and again for when it follows the page before. */
  private readonly bareScores = new Float64Array(512).fill(Number.NaN);

  constructor(private readonly controller: Controller) {
    this.table = opcodeTable(controller);
  }

  fit(words: readonly number[]): number {
    // Each opcode counts once, so that a stuck line, which repeats one byte, proves nothing.
    const scores = new Map<number, number>();
    let onlyAddresses = true;
    let lastPage = -1;
    for (let at = 0; at < words.length; at++) {
      const opcode = words[at];
      if (opcode & DATA_FLAG) continue;
      const spec = this.table[opcode];
      const args = spec?.args ?? 0;
      const followsPage = opcode === lastPage + 1;
      const score =
        args > 0 ? commandScore(this.controller, words, at, followsPage) : this.bareScore(words, at, followsPage);
      if (spec?.action === "row" && at + args < words.length) lastPage = opcode;
      onlyAddresses &&= ADDRESS_ACTIONS.has(spec?.action);
      if (score > (scores.get(opcode) ?? Number.NEGATIVE_INFINITY)) scores.set(opcode, score);
      at += args;
    }
    let total = 0;
    for (const score of scores.values()) total += score;
    // A driver that writes down the columns sends nothing but their addresses, which one by one say little.
    return onlyAddresses && scores.size >= 12 ? Math.max(total, scores.size) : total;
  }

  private bareScore(words: readonly number[], at: number, followsPage: boolean): number {
    const index = words[at] + (followsPage ? 256 : 0);
    if (Number.isNaN(this.bareScores[index]))
      this.bareScores[index] = commandScore(this.controller, words, at, followsPage);
    return this.bareScores[index];
  }
}

const scorers = new WeakMap<Controller, Scorer>();

function fitOn(controller: Controller, words: readonly number[]): number {
  const scorer = scorers.get(controller) ?? new Scorer(controller);
  scorers.set(controller, scorer);
  return scorer.fit(words);
}

/** One data word stands for a run, which is all that the commands around it can show. */
export function withRunsFolded(words: readonly number[]): number[] {
  return words.filter((word, at) => !(word & DATA_FLAG && words[at - 1] & DATA_FLAG));
}

/** How much a stream of words looks like a display's commands. A set-up scores 20 or more; noise is negative. */
export function commandFit(words: readonly number[], controllers: readonly Controller[]): number {
  const brief = withRunsFolded(words).slice(0, 400);
  return Math.max(...controllers.map((controller) => fitOn(controller, brief)));
}

/** Returns a quick test of whether command bytes, however they are cut into commands, could reach `fit`. */
export function couldReach(fit: number, controllers: readonly Controller[]): (bytes: readonly number[]) => boolean {
  const tables = controllers.map(opcodeTable);
  const highestScores: number[] = [];
  const highestScore = (opcode: number) =>
    tables.reduce((most, { [opcode]: spec }) => Math.max(most, opcodeWeight(spec, opcode) + (spec?.args ? 1 : 0)), 0);
  return (bytes) => {
    const distinct = new Set(bytes);
    let total = 0;
    for (const opcode of distinct) {
      highestScores[opcode] ??= highestScore(opcode);
      const mayBeNextPage =
        (opcode === 0 || distinct.has(opcode - 1)) && tables.some((table) => table[opcode]?.action === "row");
      total += highestScores[opcode] + (mayBeNextPage ? 2 : 0);
    }
    return Math.max(total, distinct.size) >= fit - 1e-9;
  };
}
