import type { Measurements } from "../bus/measurements.ts";
import type { SpiFraming } from "../bus/spi.ts";
import { medianLength } from "../bus/tally.ts";
import { durationOf } from "../bus/timebase.ts";
import { counted } from "../support/words.ts";
import { type Bench, type FindingLog, when } from "./finding.ts";

const WAIT_FOR_IDLE =
  "wait until the SPI peripheral is idle: an empty FIFO or a finished DMA transfer still has bits on their way";

function checkPartialWords(
  framing: SpiFraming,
  doubtful: boolean,
  source: string,
  { bus }: Bench,
  log: FindingLog,
): void {
  const { cutWords, paddedWords, strayClocks, firstCut } = framing;
  if (cutWords.count > 0) {
    const more =
      firstCut.clocksAfter > 0 && firstCut.clocksAfter < 1000
        ? `, and ${counted(firstCut.clocksAfter, "more clock")} followed`
        : "";
    log.add("spi/partial-byte", {
      severity: doubtful ? "warning" : "error",
      ...when(cutWords),
      message: `CS rose ${counted(firstCut.bits, "bit")} into a ${bus === "spi3" ? "9-bit word" : "byte"}${more}. The chip drops those bits.`,
      hint: doubtful
        ? `Capture faster first: the analyzer may have missed clocks. If it stays, ${WAIT_FOR_IDLE}.`
        : `Before raising CS, ${WAIT_FOR_IDLE}.`,
      source,
    });
    return;
  }
  const harmless = paddedWords.count > 0 ? paddedWords : strayClocks;
  if (harmless.count === 0) return;
  log.add("spi/partial-byte", {
    severity: "note",
    ...when(harmless),
    message:
      harmless === paddedWords
        ? "Transfers end with zero bits that fill up a byte, as when 8-bit hardware sends 9-bit words. They are dropped as CS rises."
        : "A stray clock came while CS was low, and was dropped as CS rose.",
    hint: "Nothing needs to change.",
    source,
  });
}

function checkDc(
  { dcInsideWord, firstDcInsideWord: { bits, rose } }: SpiFraming,
  source: string,
  log: FindingLog,
): void {
  if (dcInsideWord.count === 0) return;
  log.add("spi/dc-mid-byte", {
    severity: "warning",
    ...when(dcInsideWord),
    message: `D/C ${rose ? "rose" : "fell"} after bit ${bits} of a byte. The chip samples it on the eighth clock, so ${rose ? "a command was stored as pixels" : "pixels ran as a command"} unless that was meant.`,
    hint: `Before changing D/C, ${WAIT_FOR_IDLE}.`,
    source,
  });
}

function checkMode(
  framing: SpiFraming,
  { tallies }: Measurements,
  source: string,
  { time }: Bench,
  log: FindingLog,
): void {
  const { dataAtSamplingEdge, dataWithSamplingEdge, dataChanges, clockIdlesHigh } = framing;
  // With a clock phase of a sample or two, every edge is next to every other.
  const resolved = (medianLength(tallies.clockHigh.lengths()) ?? 0) > 2.5 * time.sampleTicks;
  const usual = Math.max(8, 0.7 * dataChanges);
  if (!resolved || dataAtSamplingEdge.count + dataWithSamplingEdge.count < usual) return;
  // One line is always a little later than the other, so even a few changes after the edge tell the order.
  if (dataAtSamplingEdge.count < Math.max(8, dataChanges / 10)) {
    log.add("spi/wrong-mode", {
      severity: "warning",
      ...when(dataWithSamplingEdge),
      message: `MOSI changes in the same sample as the rising clock edge, which is where the chip samples it. That is SPI mode ${clockIdlesHigh ? 2 : 1}, or a set-up time of under ${durationOf(time, time.sampleTicks)}. The bytes were read as the driver meant them; the chip may read each bit one clock late.`,
      hint: "Use SPI mode 0 or 3, so that data changes as the clock falls. If the pins are driven by software, capture faster to see which edge comes first.",
      source,
    });
    return;
  }
  log.add("spi/wrong-mode", {
    // With the clock idle high the chip still takes the right bit, if only just.
    severity: clockIdlesHigh ? "warning" : "error",
    ...when(dataAtSamplingEdge),
    message: `MOSI changes on the rising clock edge, which is where the chip samples it: this is SPI mode ${clockIdlesHigh ? "2, which leaves almost no hold time" : "1, so every bit is read one clock late"}.`,
    hint: "Use SPI mode 0 or 3, so that data changes as the clock falls.",
    source,
  });
}

/** `undersampled`: the analyzer, and not the firmware, may be what lost the bits. */
export function checkSpi(
  framing: SpiFraming,
  measurements: Measurements,
  undersampled: boolean,
  bench: Bench,
  log: FindingLog,
): void {
  const source = `${bench.module.controller.document}, serial interface`;
  checkPartialWords(framing, undersampled, source, bench, log);
  checkDc(framing, source, log);
  checkMode(framing, measurements, source, bench, log);
}
