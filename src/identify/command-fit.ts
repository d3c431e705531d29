/** What the search for the wiring asks of the command tables. */
import { opcodeTable } from "../controller/commands.ts";
import type { Controller } from "../controller/datasheet.ts";
import { briefOf, evidenceFor, opcodeWeight } from "./evidence.ts";

const UNDEFINED_WEIGHT = -2;
/** Among this many chips, some table suits any few bytes. */
const BY_CHANCE = 2;

/** What each byte value says on its own for being a command, on the controller where it says most. */
export function opcodeWeights(controllers: readonly Controller[]): number[] {
  return Array.from({ length: 256 }, (_, opcode) => {
    const weights = controllers.map((controller) => {
      const spec = opcodeTable(controller)[opcode];
      return spec ? opcodeWeight(spec, opcode) : UNDEFINED_WEIGHT;
    });
    return (Math.max(...weights) + weights.reduce((sum, weight) => sum + weight, 0) / weights.length) / 2;
  });
}

/** How much a stream of words looks like a display's commands. A set-up scores 20 or more; noise is negative. */
export function commandFit(words: readonly number[], controllers: readonly Controller[]): number {
  const brief = briefOf(words);
  const best = Math.max(...controllers.map((controller) => evidenceFor(controller, brief).score));
  return best > 0 ? Math.max(0, best - BY_CHANCE) : best;
}
