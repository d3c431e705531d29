import { CS } from "../../bus/roles.ts";
import { medianLength } from "../../bus/tally.ts";
import { durationOf } from "../../bus/timebase.ts";
import { dcHeldToTheEnd, dcHeldToTheRest } from "../../identify/wire-repairs.ts";
import { GARBLED, type Rule, when } from "../rule.ts";
import { afterRepair, misread } from "../wiring/repaired.ts";
import { serialSource, WAIT_FOR_IDLE } from "./advice.ts";

export const dcMidByte: Rule = {
  id: "spi/dc-mid-byte",
  manual: {
    severity: "warning",
    cause:
      "D/C changed between the first and the eighth clock of a byte. An error if the traffic is sound only with D/C held; a note if it is sound as it came.",
    cure: "Wait for the peripheral to be idle before changing D/C.",
  },
  explains: ["garbled", "shifted", "dark", "white", "snow"],
  check({ spi, bench, plan, timing }) {
    if (!spi?.dcInsideWord.count) return undefined;
    const { bits, rose } = spi.firstDcInsideWord;
    const change = `D/C ${rose ? "rose" : "fell"} after bit ${bits} of a byte. The chip samples it on the eighth clock`;
    const report = { ...when(spi.dcInsideWord), source: serialSource(bench) };
    const isProven = [dcHeldToTheEnd, dcHeldToTheRest].some((repair) => repair === plan.wires.mending?.repair);
    if (!isProven && plan.wires.refuted.includes(dcHeldToTheEnd)) {
      return {
        ...report,
        severity: "note",
        explains: [],
        message: `${change}, so it came in time.`,
        hint: "Setting D/C before the byte begins would leave more margin.",
      };
    }
    return {
      ...report,
      ...(isProven && afterRepair(plan)),
      severity: isProven ? "error" : "warning",
      causes: misread(timing, /^dc/),
      message: `${change}, so ${rose ? "a command was taken as data" : "data ran as a command"}${isProven ? ": D/C changes too early, before the last byte is out" : " unless that was meant"}.`,
      hint: `Before changing D/C, ${WAIT_FOR_IDLE}.`,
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
    const causes = misread(timing, /^data(Hold|Setup)$/);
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

/** The chip that most reports are about. */
const NEEDS_MODE_3 = "ST7789";

export const groundedSelect: Rule = {
  id: "spi/mode-without-cs",
  manual: {
    severity: "note",
    cause: "Only for `--symptom dark` or `white`: a TFT whose CS never rises is driven with the clock idle low.",
    cure: "Use SPI mode 3.",
  },
  explains: ["dark", "white"],
  check({ spi, lines, plan, bench }) {
    const { name, family } = bench.module.controller;
    if (!spi?.words || spi.frames > 0 || spi.clockIdlesHigh || plan.choice.chip === "unknown") return undefined;
    if (family !== "tft" || (lines?.firstLevels ?? 0) & CS) return undefined;
    const isProbed = (bench.probed & CS) !== 0;
    return {
      severity: "note",
      needsSymptom: true,
      likelihood: name.startsWith(NEEDS_MODE_3) ? 0.8 : 0.4,
      tick: plan.words.tickOf(0),
      message: `${isProbed ? "CS stays low throughout" : "The capture shows no CS"}, and the clock idles low (SPI mode 0). The datasheet allows that, but TFT modules whose CS is grounded, or that have no such pin, are often reported to stay blank with it.`,
      hint: "Use SPI mode 3, where the clock idles high, and start the SPI port before the reset pulse.",
      source: "reports from users of these modules",
    };
  },
};
