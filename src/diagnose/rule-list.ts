import { RULES } from "../rules/all.ts";
import type { Rule } from "../rules/rule.ts";
import { wrongController } from "./module-fit.ts";

/** Every rule, whether it judges what was observed or a replay. */
export const ALL_RULES: Omit<Rule, "check">[] = [...RULES, wrongController];

/** Less the rows of the AC tables, which are `timing/` and the datasheet's symbol. */
export const RULE_IDS = ALL_RULES.map(({ id }) => id).filter((id) => id !== "timing/SYMBOL");
