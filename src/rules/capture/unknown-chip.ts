import { BUS_NAMES } from "../../bus/roles.ts";
import { resemblanceOf } from "../../identify/unknown-chip.ts";
import { formatFrequency } from "../../support/units.ts";
import { counted, hex, hexBytes } from "../../support/words.ts";
import { OWN_ANALYSIS, type Rule } from "../rule.ts";

const USUAL_AT: Record<number, string> = {
  62: "a character LCD with an ST7032 or the like, which answers there",
  63: "a character LCD behind a port expander, which often answers there",
};

export const unknownController: Rule = {
  id: "capture/unknown-controller",
  manual: {
    severity: "error",
    cause:
      "The traffic is not that of a built-in chip, and no one repair makes it so. No datasheet is applied, and a picture is only a guess.",
    cure: "Name the panel with `--module`, or describe its chip in a file.",
  },
  explains: [],
  check({ plan, clockHz }) {
    const { words, choice, wiring, settings, capture } = plan;
    if (choice.chip !== "unknown" || words.length === 0) return undefined;
    const address = wiring.bus === "i2c" ? settings.display.address : undefined;
    const where = capture.kind === "decoded" && capture.bus === "any" ? "" : ` on ${BUS_NAMES[wiring.bus]}`;
    const first = hexBytes(
      words
        .written(8)
        .slice(0, 8)
        .map((word) => word & 0xff),
    );
    const like = resemblanceOf(words, choice) ?? USUAL_AT[address ?? 0];
    return {
      severity: "error",
      tick: words.tickOf(0),
      message: `The traffic${where}${address === undefined ? "" : ` for the device at ${hex(address)}`}${clockHz ? `, clocked at ${formatFrequency(clockHz)},` : ""} is for no chip that panelscope knows. Its first ${counted(Math.min(8, words.length), "byte")}: ${first}.${like ? ` It resembles ${like}.` : ""} No datasheet was applied.`,
      hint: `If the chip is built in, name the panel with --module${choice.rehearsal.panel.start.kind === "cold" ? "" : ", or capture its set-up too"}. If not, write its size and commands in a controller file, and name that in a module file of your own.`,
      source: OWN_ANALYSIS,
    };
  },
};
