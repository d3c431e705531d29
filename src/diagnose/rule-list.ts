import { RULES } from "../rules/all.ts";
import type { Rule } from "../rules/rule.ts";
import { lookAlike } from "./look-alikes.ts";
import { pixelLayout } from "./pixel-repairs.ts";
import { WORD_REPAIRS } from "./word-repairs.ts";
import { wrongController } from "./wrong-controller.ts";

/** Every rule, whether it judges what was observed or a replay. */
export const ALL_RULES: Omit<Rule, "check">[] = [
  ...new Set([...RULES, ...WORD_REPAIRS.flatMap(({ rule }) => rule ?? []), pixelLayout, wrongController, lookAlike]),
];

/** Less the rows of the AC tables, which are `timing/` and the datasheet's symbol. */
export const RULE_IDS = ALL_RULES.map(({ id }) => id).filter((id) => id !== "timing/SYMBOL");
