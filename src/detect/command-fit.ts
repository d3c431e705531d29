import { DATA_FLAG } from "../bus/word-log.ts";
import { fieldValue, illegalField, opcodeTable } from "../controller/commands.ts";
import type { Action, CommandSpec, Controller } from "../controller/module.ts";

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

function fitOn(controller: Controller, words: readonly number[]): number {
  const table = opcodeTable(controller);
  // Each opcode counts once, so that a stuck line, which repeats one byte, proves nothing.
  const scores = new Map<number, number>();
  let lastPage = -1;
  for (let at = 0; at < words.length; at++) {
    const opcode = words[at];
    if (opcode & DATA_FLAG) continue;
    const spec = table[opcode];
    const bytes = words.slice(at, at + 1 + (spec?.args ?? 0));
    let score = controller.tolerated.includes(opcode) ? 0 : opcodeWeight(spec, opcode);
    if (spec && bytes.length > spec.args) {
      const atReset = spec.args > 0 && spec.fields.some((field) => field.reset === fieldValue(field, bytes));
      if (bytes.some((byte) => byte & DATA_FLAG) || illegalField(spec, bytes)) score = -2;
      else score += (atReset ? 1 : 0) + (spec.action === "row" && opcode === lastPage + 1 ? 2 : 0);
      if (spec.action === "row") lastPage = opcode;
    }
    scores.set(opcode, Math.max(score, scores.get(opcode) ?? score));
    at += spec?.args ?? 0;
  }
  const total = [...scores.values()].reduce((sum, score) => sum + score, 0);
  // A driver that writes down the columns sends nothing but their addresses, which one by one say little.
  const onlyAddresses = [...scores.keys()].every((opcode) => ADDRESS_ACTIONS.has(table[opcode]?.action));
  return onlyAddresses && scores.size >= 12 ? Math.max(total, scores.size) : total;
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
