import type { Controller } from "../../controller/datasheet.ts";
import type { Bench } from "../../identify/bench.ts";
import type { Report, Rule } from "../../rules/rule.ts";

/** One small change to the words. It is reported if the commands clearly make sense only with it. */
export interface WordRepair {
  /** Missing where another rule already names this fault. The repair then only finds the chip and the picture. */
  rule?: Omit<Rule, "check">;
  /** Completes "As meant, ...". */
  caption: string;
  /** Set where `mend` depends on the chip. */
  byChip?: boolean;
  /** That it applies at all shows the fault, even where the extra bytes happen to be legal commands. */
  isEvident?: boolean;
  /** The words with the change, each in its own place, or undefined where it does not apply. */
  mend(words: readonly number[], controller: Controller): number[] | undefined;
  /** `first` is the place of the first word that was changed. */
  explain?(
    bench: Bench,
    change: { first: number; words: readonly number[]; mended: readonly number[] },
  ): Pick<Report, "message" | "hint">;
}
