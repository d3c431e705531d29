/** Edges on SCK that the host did not mean. */
import { durationOf } from "../../bus/timebase.ts";
import { bitsCountedAnew, dcHeldToTheEnd } from "../../identify/wire-repairs.ts";
import { counted } from "../../support/words.ts";
import { isAliased } from "../capture/trust.ts";
import { type Rule, when } from "../rule.ts";
import { afterRepair, misread } from "../wiring/repaired.ts";
import { serialSource } from "./advice.ts";

export const clockGlitch: Rule = {
  id: "spi/clock-glitch",
  manual: {
    severity: "error",
    cause: "SCK rings, or carries spikes. The chip takes each for a clock.",
    cure: "Shorten the wires, and put a resistor in series with SCK.",
  },
  explains: ["garbled", "shifted", "snow", "dark", "white", "colours", "flicker"],
  check(seen) {
    const { spi, bench, plan, timing } = seen;
    if (!spi?.glitches.count || isAliased(seen, bench)) return undefined;
    const { width, period } = spi.firstGlitch;
    return {
      severity: "error",
      likelihood: 1,
      ...when(spi.glitches),
      ...afterRepair(plan),
      causes: [...misread(timing, /^(clock|data|dc)/), "spi/", "capture/undersampled"],
      message: `SCK rings or glitches: ${counted(spi.glitches.count, "false pulse")}, the first ${durationOf(bench.time, width)} wide in a clock period of ${durationOf(bench.time, period)}. The chip takes each for a clock, and every bit after it is out of place until CS rises.`,
      hint: "Shorten the wires, run a ground wire beside SCK, and put 33 to 100 ohms in series at the host, or lower the pin's drive strength. A slower clock alone leaves the edges as steep.",
      source: serialSource(bench),
    };
  },
};

export const slippedBit: Rule = {
  id: "spi/slipped-bit",
  manual: {
    severity: "error",
    cause: "A clock too many or too few has put the chip out of step, and no rise of CS brings it back.",
    cure: "Wire CS, and raise it after each transfer.",
  },
  explains: ["garbled", "dark", "white", "snow", "frozen", "colours"],
  check({ spi, bench, plan, timing }) {
    const winner = plan.wires.mending?.repair;
    const isProven = winner === bitsCountedAnew;
    // Garbage that reads as a request for an answer hides the slip from the pass itself.
    const slip = (isProven && plan.wires.mending?.asSent.spi?.slip) || spi?.slip;
    if (!spi || !slip || !(isProven || slip.hasRest) || winner === dcHeldToTheEnd) return undefined;
    if (plan.wires.refuted.includes(bitsCountedAnew)) return undefined;
    const { tick, bits } = slip;
    const lost = spi.wordBits - bits;
    const cause = bits <= lost ? `${counted(bits, "extra clock")} came` : `${counted(lost, "clock")} went missing`;
    return {
      severity: "error",
      likelihood: 0.95,
      causes: [...misread(timing, /^dc/), "spi/dc-mid-byte", "spi/mode-without-cs"],
      tick,
      ...afterRepair(plan),
      message: `The bits have slipped: ${cause} before this point, and every later byte is shifted, with bits of its neighbour. CS never rises to bring the chip back into step.`,
      hint: "Wire CS to the host and raise it after each transfer. If it has to stay grounded, start the SPI port before the reset pulse, never change its mode afterwards, and keep noise off SCK.",
      source: serialSource(bench),
    };
  },
};
