import { DATA_FLAG } from "../../bus/word-log.ts";
import { dcEarly, earlyDcAdvice } from "../../rules/wiring/dc-early.ts";
import type { WordRepair } from "./repair.ts";

/** Where the clock rests between all bytes, only their values show that D/C runs ahead of them. */
export const dcOneByteLater: WordRepair = {
  rule: dcEarly,
  caption: "with D/C held for the last byte",
  mend: (words) => words.map((word, at) => (word & 0xff) | (at > 0 ? words[at - 1] & DATA_FLAG : 0)),
  explain: ({ bus }, { first, words }) => earlyDcAdvice(bus, words[first]),
};
