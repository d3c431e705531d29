import { CS } from "../../bus/roles.ts";
import { selectInverted } from "../../identify/wire-repairs.ts";
import type { Observations } from "../observe/observations.ts";
import { OWN_ANALYSIS, type Report, type Rule } from "../rule.ts";
import { afterRepair, MISREAD } from "./repaired.ts";

/** A second display whose CS is not probed looks the same. */
function stopsFalling({ spi, watch, plan }: Observations): Report | undefined {
  if (!spi || spi.dcForOthers.moves < 2 || spi.dcForOthers.tick < watch.lastWordTick) return undefined;
  if (plan.otherDisplays.length > 0 || plan.words.length === 0) return undefined;
  return {
    severity: "note",
    needsSymptom: true,
    likelihood: 0.8,
    explains: ["frozen", "dark", "white", "snow"],
    tick: watch.lastWordTick,
    message:
      "From here on CS stays high, while the clock and D/C go on as for a display. Unless that is a second one, the chip ignores all later updates.",
    hint: "Look for a loose CS wire, or for another library that takes the pin when it starts. CS is active low.",
    source: OWN_ANALYSIS,
  };
}

export const wrongSelect: Rule = {
  id: "wiring/cs-high",
  manual: {
    severity: "error",
    cause:
      "A display's traffic goes by while CS is high: the line is stuck, or inverted. Where that begins after sound traffic, a note for someone who names a symptom.",
    cure: "Check the CS wire and its pin number. Drive it low for each transfer.",
  },
  explains: ["dark", "white", "snow", "frozen"],
  causes: [...MISREAD, "spi/", "timing/", "reset/too-late"],
  check(seen) {
    const { plan } = seen;
    const { wires, opening } = plan;
    if (wires.mending?.repair !== selectInverted || !opening) return stopsFalling(seen);
    const { words } = wires.mending;
    const first = words.tickOf(0);
    const movesAt = (row: number) => row > 0 && (opening.levels[row] ^ opening.levels[row - 1]) & CS;
    const isInverted = opening.ticks.subarray(0, opening.length).some((tick, row) => tick > first && movesAt(row));
    return {
      severity: "error",
      likelihood: 1,
      tick: first,
      ...afterRepair(plan),
      message: isInverted
        ? "CS is inverted: it is high during each transfer and low between them. The pin is active low, so the chip ignores all that is meant for it."
        : "CS stays high during every transfer, so the chip ignores them all. With CS low, the same clocks are a display's traffic.",
      hint: isInverted
        ? "Make CS active low. Look for a CS-high flag on the SPI port, a polarity that is inverted twice, as in a device tree, or an inverting level shifter."
        : "Check the CS wire, that the driver has its pin number, and that the pin is an output. If the panel is alone on the bus, try tying CS to ground.",
      source: OWN_ANALYSIS,
    };
  },
};
