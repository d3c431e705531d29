import { WordLog } from "../bus/word-log.ts";
import { resetRegisters } from "../controller/commands.ts";
import type { Controller } from "../controller/datasheet.ts";
import { familyOf } from "../controller/families.ts";
import type { BusPlan } from "./bus-plan.ts";
import { weigh } from "./evidence.ts";
import { openingWords } from "./module.ts";
import { replay } from "./replay.ts";

/** Enough for a set-up and several frames of a small display. */
const FEWEST_WORDS = 6000;
/** A clear, a picture, and the start of the next. */
const FRAMES = 2.1;

function wordsFor(controller: Controller): number {
  const { columns, rows, bitsPerCell } = familyOf(controller).layout(controller, resetRegisters(controller));
  return (FRAMES * columns * rows * Math.min(16, bitsPerCell)) / 8;
}

/** The display's first words, as many as the chip that they look like needs to show its glass. */
export async function readOpeningWords(plan: BusPlan, controllers: readonly Controller[]): Promise<WordLog> {
  const words = new WordLog();
  let wanted: number | undefined;
  await replay(plan, words, {
    isDone() {
      if (words.length < FEWEST_WORDS) return false;
      if (wanted === undefined) {
        const all = weigh(openingWords(words), controllers);
        wanted = Math.max(
          ...all.filter(({ score }) => score >= all[0].score - 2).map(({ controller }) => wordsFor(controller)),
        );
      }
      return words.length >= wanted;
    },
  });
  return words;
}
