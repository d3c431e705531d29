import { medianLength } from "../../bus/tally.ts";
import { durationOf } from "../../bus/timebase.ts";
import type { Bench } from "../../identify/bench.ts";
import { counted } from "../../support/words.ts";
import { undersampled } from "../capture/trust.ts";
import { GARBLED, type Rule, when } from "../rule.ts";
import { failedRules } from "../timing/tables.ts";

const WAIT_FOR_IDLE =
  "wait until the SPI peripheral is idle: an empty FIFO or a finished DMA transfer still has bits on their way";

function serialSource({ module }: Bench): string {
  return `${module.controller.document}, serial interface`;
}

export const partialByte: Rule = {
  id: "spi/partial-byte",
  manual: {
    severity: "error",
    cause:
      "CS rose inside a byte. A warning if the capture is undersampled; a note for zero padding of 9-bit words and for stray clocks.",
    cure: "Wait for the peripheral to be idle before raising CS.",
  },
  explains: ["garbled", "dark", "shifted"],
  causes: ["capture/no-traffic", "frame/"],
  check(seen) {
    const { spi: framing, bench } = seen;
    if (!framing) return undefined;
    const { bus } = bench;
    // The analyzer, and not the firmware, may be what lost the bits.
    const doubtful = undersampled.check(seen) !== undefined;
    const { cutWords, paddedWords, strayClocks, firstCut } = framing;
    if (cutWords.count > 0) {
      const more =
        firstCut.clocksAfter > 0 && firstCut.clocksAfter < 1000
          ? `, and ${counted(firstCut.clocksAfter, "more clock")} followed`
          : "";
      return {
        severity: doubtful ? "warning" : "error",
        ...when(cutWords),
        message: `CS rose ${counted(firstCut.bits, "bit")} into a ${bus === "spi3" ? "9-bit word" : "byte"}${more}. The chip drops those bits.`,
        hint: doubtful
          ? `Capture faster first: the analyzer may have missed clocks. If it stays, ${WAIT_FOR_IDLE}.`
          : `Before raising CS, ${WAIT_FOR_IDLE}.`,
        source: serialSource(bench),
      };
    }
    const harmless = paddedWords.count > 0 ? paddedWords : strayClocks;
    if (harmless.count === 0) return undefined;
    return {
      severity: "note",
      explains: [],
      ...when(harmless),
      message:
        harmless === paddedWords
          ? "Transfers end with zero bits that fill up a byte, as when 8-bit hardware sends 9-bit words. They are dropped as CS rises."
          : "A stray clock came while CS was low, and was dropped as CS rose.",
      hint: "Nothing needs to change.",
      source: serialSource(bench),
    };
  },
};

export const dcMidByte: Rule = {
  id: "spi/dc-mid-byte",
  manual: {
    severity: "warning",
    cause: "D/C changed between the first and the eighth clock of a byte.",
    cure: "Wait for the peripheral to be idle before changing D/C.",
  },
  explains: ["garbled", "shifted", "dark"],
  causes: ["frame/"],
  check({ spi, bench }) {
    if (!spi) return undefined;
    const {
      dcInsideWord,
      firstDcInsideWord: { bits, rose },
    } = spi;
    if (dcInsideWord.count === 0) return undefined;
    return {
      severity: "warning",
      ...when(dcInsideWord),
      message: `D/C ${rose ? "rose" : "fell"} after bit ${bits} of a byte. The chip samples it on the eighth clock, so ${rose ? "a command was stored as pixels" : "pixels ran as a command"} unless that was meant.`,
      hint: `Before changing D/C, ${WAIT_FOR_IDLE}.`,
      source: serialSource(bench),
    };
  },
};

export const wrongMode: Rule = {
  id: "spi/wrong-mode",
  manual: {
    severity: "error",
    cause:
      "Data changes just after the rising clock edge: mode 1. A warning for mode 2, where the bits still arrive, and where both edges fall in one sample.",
    cure: "Use mode 0 or 3.",
  },
  explains: ["dark", "garbled", "white", "snow"],
  causes: GARBLED,
  check({ spi: framing, decoder, bench, timing }) {
    if (!framing || !decoder) return undefined;
    const { time } = bench;
    const { tallies } = decoder.measurements;
    const { dataAtSamplingEdge, dataWithSamplingEdge, dataChanges, clockIdlesHigh } = framing;
    // With a clock phase of a sample or two, every edge is next to every other.
    const resolved = (medianLength(tallies.clockHigh.lengths()) ?? 0) > 2.5 * time.sampleTicks;
    const usual = Math.max(8, 0.7 * dataChanges);
    if (!resolved || dataAtSamplingEdge.count + dataWithSamplingEdge.count < usual) return undefined;
    const causes = [...GARBLED, ...failedRules(timing, /^data(Hold|Setup)$/)];
    // One line is always a little later than the other, so even a few changes after the edge tell the order.
    if (dataAtSamplingEdge.count < Math.max(8, dataChanges / 10)) {
      return {
        severity: "warning",
        ...when(dataWithSamplingEdge),
        causes,
        message: `MOSI changes in the same sample as the rising clock edge, which is where the chip samples it. That is SPI mode ${clockIdlesHigh ? 2 : 1}, or a set-up time of under ${durationOf(time, time.sampleTicks)}. The bytes were read as the driver meant them; the chip may read each bit one clock late.`,
        hint: "Use SPI mode 0 or 3, so that data changes as the clock falls. If the pins are driven by software, capture faster to see which edge comes first.",
        source: serialSource(bench),
      };
    }
    return {
      // With the clock idle high the chip still takes the right bit, if only just.
      severity: clockIdlesHigh ? "warning" : "error",
      ...when(dataAtSamplingEdge),
      causes,
      message: `MOSI changes on the rising clock edge, which is where the chip samples it: this is SPI mode ${clockIdlesHigh ? "2, which leaves almost no hold time" : "1, so every bit is read one clock late"}.`,
      hint: "Use SPI mode 0 or 3, so that data changes as the clock falls.",
      source: serialSource(bench),
    };
  },
};
