/** Repairs of what tells commands from data: the D/C pin, the ninth bit, or the control byte. */
import { DATA_FLAG } from "../../bus/word-log.ts";
import { opcodeTable } from "../../controller/commands.ts";
import type { Controller } from "../../controller/datasheet.ts";
import type { Bench } from "../../identify/bench.ts";
import { GARBLED } from "../../rules/rule.ts";
import { hex, hexBytes } from "../../support/words.ts";
import type { WordRepair } from "./repair.ts";
import { withDcWorkedOut } from "./split-commands.ts";

/** No driver sends this many command bytes in a row. */
const ENDLESS_COMMANDS = 400;
/** A pin that floats before it is set up can let a word or two through at the other level. */
const STRAY_WORDS = 2;

function marker({ bus }: Bench): string {
  return bus === "i2c" ? "The D/C bit of the control byte" : bus === "spi3" ? "The D/C bit before each byte" : "D/C";
}

function isStuck(words: readonly number[], level: number): boolean {
  return words.length > 16 && words.every((word, at) => at < STRAY_WORDS || (word & DATA_FLAG) === level);
}

/** Once the commands run on without end, no data comes again. */
function endsLow(words: readonly number[]): boolean {
  let run = 0;
  for (const word of words) {
    if (word >= DATA_FLAG && run >= ENDLESS_COMMANDS) return false;
    run = word >= DATA_FLAG ? 0 : run + 1;
  }
  return run >= ENDLESS_COMMANDS || isStuck(words, 0);
}

const stuck: WordRepair["rule"] = {
  id: "wiring/dc-stuck",
  manual: {
    severity: "error",
    cause: "D/C keeps one level, so the set-up is stored as pixels, or pixels run as commands.",
    cure: "Check the D/C wire, its pin number and its direction.",
  },
  explains: ["dark", "white", "snow", "garbled", "flicker"],
  causes: GARBLED,
};

export const dcStuck: WordRepair = {
  rule: stuck,
  caption: "with D/C moving",
  byChip: true,
  mend: (words, controller) =>
    endsLow(words) || isStuck(words, DATA_FLAG) ? withDcWorkedOut(words, controller) : undefined,
  explain(bench, { first, words, mended }) {
    const level = words[words.length - 1] & DATA_FLAG;
    const bytes = hexBytes(mended.slice(first, first + 3).map((word) => word & 0xff));
    const effects = isStuck(words, level)
      ? {
          high: `never falls, so the set-up (${hexBytes(mended.slice(0, 4).map((word) => word & 0xff))} ...) is taken as data and no command ever runs`,
          low: "never rises, so all data, pixels too, is run as commands",
        }
      : {
          high: `stops moving and stays high, so from then on commands (${bytes} ...) are taken as data`,
          low: "stops moving and stays low, so from then on pixels are run as commands",
        };
    const effect = effects[level ? "high" : "low"];
    return {
      message: `${marker(bench)} ${effect}.`,
      hint:
        bench.bus === "i2c"
          ? "Begin commands with the control byte 00, and data with 40."
          : "Check the D/C wire, that the driver has its pin number, and that the pin is an output. It must be low for commands and high for data.",
    };
  },
};

export const dcInverted: WordRepair = {
  rule: {
    id: "wiring/dc-inverted",
    manual: {
      severity: "error",
      cause: "D/C is high for commands and low for data.",
      cure: "Exchange the two levels.",
    },
    explains: ["dark", "white", "snow", "garbled", "flicker"],
    causes: GARBLED,
  },
  caption: "with D/C the other way round",
  mend: (words) => words.map((word) => word ^ DATA_FLAG),
  explain: (bench) => ({
    message: `${marker(bench)} is inverted: high for commands and low for data. So the set-up is stored as data, and pixels run as commands.`,
    hint:
      bench.bus === "i2c"
        ? "Begin commands with the control byte 00, and data with 40."
        : "Make it low for commands and high for data. Look for an active-low flag on the pin, or an inverting level shifter.",
  }),
};

/** Gives each argument the D/C level that the chip wants. */
function withArgumentsAt(level: number, words: readonly number[], controller: Controller): number[] | undefined {
  const table = opcodeTable(controller);
  const mended = [...words];
  let changes = 0;
  for (let at = 0; at < words.length; at++) {
    if (words[at] >= DATA_FLAG) continue;
    for (let left = table[words[at]]?.args ?? 0; left > 0 && at + 1 < words.length; left--) {
      const isWrong = (words[at + 1] & DATA_FLAG) !== level;
      // A command that already has some arguments as data may simply be a short one.
      if (isWrong && words[at] >= DATA_FLAG && level === DATA_FLAG) break;
      at++;
      if (isWrong) changes++;
      mended[at] = (words[at] & 0xff) | level;
    }
  }
  return changes >= 3 ? mended : undefined;
}

export const argumentsAsData: WordRepair = {
  caption: "with the arguments sent as commands",
  byChip: true,
  mend: (words, controller) => (controller.arguments === "dc-low" ? withArgumentsAt(0, words, controller) : undefined),
};

export const argumentsAsCommands: WordRepair = {
  rule: {
    id: "command/argument-as-command",
    manual: {
      severity: "error",
      cause:
        "Arguments go out with D/C low to a chip that wants them with D/C high, so each runs as a command of its own.",
      cure: "Raise D/C after the opcode.",
    },
    explains: ["dark", "white", "garbled", "snow", "shifted"],
    causes: GARBLED,
  },
  caption: "with the arguments sent as data",
  byChip: true,
  mend: (words, controller) =>
    controller.arguments === "dc-high" && !isStuck(words, 0)
      ? withArgumentsAt(DATA_FLAG, words, controller)
      : undefined,
  explain: ({ module }, { first, words }) => ({
    message: `The arguments of commands come with D/C low, the first being ${hex(words[first] & 0xff)} after ${hex(words[first - 1] & 0xff)}. The ${module.controller.name} takes each for an opcode, so the commands lack their arguments.`,
    hint: "Send only the opcode with D/C low, and its arguments with D/C high, as data. Monochrome chips differ in this.",
  }),
};
