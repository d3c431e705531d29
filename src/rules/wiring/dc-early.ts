import { type Bus, isParallel } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import { dcHeldToTheRest } from "../../identify/wire-repairs.ts";
import { hex } from "../../support/words.ts";
import { GARBLED, OWN_ANALYSIS, type Report, type Rule } from "../rule.ts";
import { WAIT_FOR_IDLE } from "../spi/advice.ts";
import { afterRepair, misread } from "./repaired.ts";

const WAIT_FOR_WRITE = "wait until the last write cycle has ended: the bus controller or its DMA may still hold some";

/** `word` is the first that came with the wrong level. */
export function earlyDcAdvice(bus: Bus, word: number): Pick<Report, "message" | "hint"> {
  return {
    message: `D/C changes too early, before the last byte is out, so ${hex(word & 0xff)} is taken for ${word >= DATA_FLAG ? "data" : "a command"}. The traffic makes sense only with D/C held for longer.`,
    hint: `Before changing D/C, ${isParallel(bus) ? WAIT_FOR_WRITE : WAIT_FOR_IDLE}.`,
  };
}

export const dcEarly: Rule = {
  id: "wiring/dc-early",
  manual: {
    severity: "error",
    cause: "D/C changes a whole byte or more before the bytes that it belongs to are out.",
    cure: "Wait for the bus to be idle before changing D/C.",
  },
  explains: ["garbled", "white", "dark", "snow", "shifted"],
  causes: GARBLED,
  check({ plan, spi, bench, timing }) {
    const { mending } = plan.wires;
    if (mending?.repair !== dcHeldToTheRest || spi?.dcInsideWord.count) return undefined;
    const [sent, meant] = [plan.words.written(), mending.words.written()];
    const first = sent.findIndex((word, at) => word !== meant[at]);
    return {
      severity: "error",
      tick: plan.words.tickOf(first),
      ...afterRepair(plan),
      causes: misread(timing, /^dc/),
      ...earlyDcAdvice(bench.bus, sent[first]),
      source: OWN_ANALYSIS,
    };
  },
};
