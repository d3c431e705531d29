import { WordLog } from "../bus/word-log.ts";
import { resetRegisters } from "../controller/commands.ts";
import type { Controller } from "../controller/datasheet.ts";
import { familyOf } from "../controller/families.ts";
import { weigh } from "./evidence.ts";
import { openingWords } from "./module.ts";
import { type Replay, type Replayable, replay } from "./replay.ts";

/** Enough for a set-up and several frames of a small display. */
const FEWEST_WORDS = 6000;
/** Words that need no decoding are cheap. */
const FEWEST_DECODED_WORDS = 80_000;
/** A clear, a picture, and the start of the next. */
const FRAMES = 2.1;

function wordsFor(controller: Controller): number {
  const { columns, rows, bitsPerCell } = familyOf(controller).layout(controller, resetRegisters(controller));
  return (FRAMES * columns * rows * Math.min(16, bitsPerCell)) / 8;
}

export interface OpeningWords {
  words: WordLog;
  /** What the decoder saw on the way, and a little beyond. */
  seen: Replay;
}

/** The display's first words, as many as the chip that they look like needs to show its glass. */
export async function readOpeningWords(plan: Replayable, controllers: readonly Controller[]): Promise<OpeningWords> {
  const words = new WordLog();
  const fewest = plan.capture.kind === "decoded" ? FEWEST_DECODED_WORDS : FEWEST_WORDS;
  let wanted: number | undefined;
  const seen = await replay(plan, words, {
    isDone() {
      if (words.length < fewest) return false;
      if (wanted === undefined) {
        const all = weigh(openingWords(words), controllers);
        wanted = Math.max(
          ...all.filter(({ score }) => score >= all[0].score - 2).map(({ controller }) => wordsFor(controller)),
        );
      }
      return words.length >= wanted;
    },
  });
  // Where a batch ends depends on the file's format and on who inflates it, and the result must not.
  words.truncate(Math.max(fewest, Math.ceil(wanted ?? 0)));
  return { words, seen };
}
