import { CS } from "../../bus/roles.ts";
import { formatFrequency } from "../../support/units.ts";
import { counted } from "../../support/words.ts";
import type { Rule } from "../rule.ts";
import { afterRepair, MISREAD } from "../wiring/repaired.ts";
import { serialSource } from "./advice.ts";

export const otherDevice: Rule = {
  id: "spi/other-device",
  manual: {
    severity: "error",
    cause:
      "Bytes with another select low, at another clock rate, or in the form of an SD card's or a touch controller's commands arrive while the display is selected, and the traffic is sound without them.",
    cure: "Raise the display's CS before the bus is used for anything else.",
  },
  explains: ["garbled", "shifted", "flicker", "snow", "dark", "white", "colours", "mirrored", "frozen"],
  causes: [...MISREAD, "spi/", "timing/"],
  check({ plan, bench, spi }) {
    const intruder = plan.wires.mending?.repair.intruder;
    if (!intruder) return undefined;
    const { bursts, select, device, displayPeriod } = intruder;
    const rateOf = (period: number) => formatFrequency(1 / (period * bench.time.tickSeconds));
    const bytes = counted(bursts.reduce((sum, { clocks }) => sum + clocks, 0) >> 3, "byte");
    const sign = select
      ? `${bytes} come while "${select.name.slice(0, 40)}" is low too`
      : device
        ? `${bytes} look like commands for ${device}`
        : `${bytes} are clocked at ${rateOf(bursts[0].period)}, and not at the display's ${rateOf(displayPeriod)}`;
    const isGrounded = !(bench.probed & CS) || spi?.frames === 0;
    return {
      severity: "error",
      likelihood: 1,
      tick: bursts[0].firstTick,
      count: bursts.length,
      ticks: bursts.map(({ firstTick }) => firstTick),
      ...afterRepair(plan),
      message: `Another device's bytes reach the display, whose CS is still low: ${sign}. On this shared bus the display takes them for its own commands or pixels.`,
      hint: isGrounded
        ? "A display whose CS is grounded cannot share its bus. Give it a CS pin that rises after each transfer, or move the other device to a second SPI port."
        : "Raise the display's CS before the other device is selected: end its transaction (endWrite) first, and guard the bus with a lock against other tasks and interrupts.",
      source: serialSource(bench),
    };
  },
};
