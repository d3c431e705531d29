/** Clocks that do not add up to whole words. Each cause has its own advice. */
import type { Cut, SpiFraming } from "../../bus/spi-framing.ts";
import { type Miscount, miscountOf } from "../../bus/spi-miscount.ts";
import { selectHeldBetweenWords } from "../../identify/wire-repairs.ts";
import { nameScore } from "../../identify/wiring/role-names.ts";
import { counted } from "../../support/words.ts";
import { undersampled } from "../capture/trust.ts";
import type { Observations } from "../observe/observations.ts";
import { type Report, type Rule, when } from "../rule.ts";
import { afterRepair, misread } from "../wiring/repaired.ts";
import { serialSource, WAIT_FOR_IDLE } from "./advice.ts";

type Advice = Pick<Report, "message" | "hint">;

function wordOf({ wordBits }: SpiFraming): string {
  return wordBits === 9 ? "9-bit word" : "byte";
}

function roseInside({ clocks }: Cut, spi: SpiFraming): string {
  return `CS rose ${counted(clocks % spi.wordBits, "bit")} into a ${wordOf(spi)}`;
}

/** A report on the commonest cause, if `advice` has one for it. */
function reportOn(seen: Observations, advice: Partial<Record<Miscount, (cut: Cut, spi: SpiFraming) => Advice>>) {
  const { spi, plan, bench, timing } = seen;
  const found = spi && miscountOf(spi);
  const advise = found && advice[found.cause];
  if (!spi || !found || !advise) return undefined;
  const { message, hint } = advise(found.cut, spi);
  // The analyzer, and not the firmware, may be what lost the bits.
  const isDoubtful = /^(cut-short|seven)/.test(found.cause) && undersampled.check(seen) !== undefined;
  return {
    severity: isDoubtful ? "warning" : "error",
    ...when(spi.cutWords),
    ...afterRepair(plan),
    causes: isDoubtful
      ? ["capture/no-traffic", "frame/"]
      : [...misread(timing, /select|^dc/i), "spi/dc-mid-byte", "spi/slipped-bit", "capture/no-dc"],
    message,
    hint: isDoubtful ? `Capture faster first: the analyzer may have missed clocks. ${hint}` : hint,
    source: serialSource(bench),
  } satisfies Report;
}

function overrun({ spi, plan, bench, timing }: Observations): Report | undefined {
  if (!spi?.overruns.count || plan.wires.mending?.repair !== selectHeldBetweenWords) return undefined;
  return {
    severity: "error",
    ...when(spi.overruns),
    ...afterRepair(plan),
    causes: misread(timing, /select/i),
    message: `CS is released too early: it rose, and ${counted(spi.firstOverrun, "more clock")} followed without a break. The chip loses the end of the transfer.`,
    hint: `Before raising CS, ${WAIT_FOR_IDLE}.`,
    source: serialSource(bench),
  };
}

function harmless({ spi, bench }: Observations): Report | undefined {
  if (!spi) return undefined;
  const { paddedWords, strayClocks, cutWords } = spi;
  const isTrailing = miscountOf(spi)?.cause === "trailing-clock";
  const times = isTrailing ? cutWords : paddedWords.count > 0 ? paddedWords : strayClocks;
  if (times.count === 0 || (cutWords.count > 0 && !isTrailing)) return undefined;
  return {
    severity: "note",
    explains: [],
    ...when(times),
    message:
      times === paddedWords
        ? "Transfers end with zero bits that fill up a byte, as when 8-bit hardware sends 9-bit words. They are dropped as CS rises."
        : `A stray clock came ${isTrailing ? "after the last bit" : "while CS was low"}, and was dropped as CS rose.`,
    hint: "Nothing needs to change.",
    source: serialSource(bench),
  };
}

export const partialByte: Rule = {
  id: "spi/partial-byte",
  manual: {
    severity: "error",
    cause:
      "CS rose before the last bit was out, fell after the first, or had a spike. A warning if the capture is undersampled; a note for zero padding of 9-bit words and for stray clocks.",
    cure: "Wait for the peripheral to be idle before raising CS.",
  },
  explains: ["garbled", "dark", "shifted", "white", "cropped"],
  check: (seen) =>
    reportOn(seen, {
      "released-early": (cut, spi) => ({
        message: `${roseInside(cut, spi)}, and ${counted(cut.clocksAfter, "more clock")} followed. It is released too early, and the chip drops those bits.`,
        hint: `Before raising CS, ${WAIT_FOR_IDLE}.`,
      }),
      "cut-short": (cut, spi) => ({
        message: `${roseInside(cut, spi)}. The chip drops those bits.`,
        hint: `Before raising CS or stopping the port, ${WAIT_FOR_IDLE}.`,
      }),
      "seven-bit-words": (cut, spi) => ({
        message: `Each byte has only 7 clocks, so ${roseInside(cut, spi)}. The chip drops a short byte, or fills it up with a bit of the next.`,
        hint: `Set the port to 8-bit frames, or check that the loop which shifts the bits runs eight times. Before raising CS, ${WAIT_FOR_IDLE}.`,
      }),
      "selected-late": (cut, spi) => ({
        message: `CS falls too late, when the clock is already running. The chip misses the first ${counted(spi.wordBits - (cut.clocks % spi.wordBits), "bit")}, so every ${wordOf(spi)} of that transfer is shifted.`,
        hint: "Lower CS before starting the transfer, and let a slow pin, such as one on a port expander, settle first.",
      }),
      "select-glitch": (_, spi) => ({
        message: `CS has a glitch: it goes high for less than one clock in the middle of a ${wordOf(spi)}. The chip starts counting bits anew there, so the rest of the transfer is shifted.`,
        hint: "Keep the CS wire short and away from SCK and MOSI, drive it push-pull, and look for other code that writes the same port.",
      }),
      "extra-clock": (cut, spi) => ({
        message: `A transfer has one clock too many, ${cut.clocks} in all, so ${roseInside(cut, spi)}. Every bit after the extra clock is shifted.`,
        hint: "Look for noise on SCK that is too brief for the analyzer, for a change of SPI mode while CS is low, or for a loop that runs once too often.",
      }),
    }) ??
    overrun(seen) ??
    harmless(seen),
};

export const idleEdge: Rule = {
  id: "spi/idle-edge",
  manual: {
    severity: "error",
    cause: "The clock goes to its idle level after CS has fallen, and the chip takes that edge for a bit.",
    cure: "Set the SPI mode before lowering CS.",
  },
  explains: ["garbled", "dark", "white", "snow", "shifted", "colours"],
  check: (seen) =>
    reportOn(seen, {
      "idle-edge": () => ({
        message:
          "SCK is low as CS falls, and only then rises to its idle level. The chip takes that edge for an extra bit, so every byte of the transfer is shifted by one place.",
        hint: "Set the SPI mode (clock polarity) and enable the port before lowering CS: another device's driver may have left it in mode 0. Or use mode 0 for the display too.",
      }),
    }),
};

/** Nothing on the wires shows how the panel's interface pins are set. */
function threeWireNote({ plan: { capture, words }, bench }: Observations): Report | undefined {
  if (bench.bus !== "spi3" || words.length === 0 || !bench.module.buses.includes("spi4")) return undefined;
  const hasDcWire = capture.channels.some((channel) => nameScore(channel, "dc") > 0);
  return {
    severity: "note",
    needsSymptom: true,
    likelihood: hasDcWire ? 0.7 : 0.35,
    tick: words.tickOf(0),
    message: `The host sends 9-bit words, for 3-wire SPI${hasDcWire ? ", and leaves the D/C wire still" : ""}. Most modules are set for 4-wire SPI, where the chip takes 8-bit frames and understands none of this.`,
    hint: "Check the module's interface pins or solder jumpers, or use a 4-wire driver with D/C.",
    source: serialSource(bench),
  };
}

export const wordSize: Rule = {
  id: "spi/word-size",
  manual: {
    severity: "error",
    cause:
      "Words have another number of bits than the panel takes: 8 on 3-wire SPI, 9 on 4-wire SPI, or one D/C bit for a whole buffer. A note on sound 3-wire traffic, for someone who names a symptom.",
    cure: "Make the driver's framing and the panel's interface pins agree.",
  },
  explains: ["garbled", "dark", "white", "snow"],
  check: (seen) =>
    reportOn(seen, {
      "flag-per-buffer": ({ clocks }) => ({
        message: `A transfer of ${counted(clocks >> 3, "byte")} has only one D/C bit, at its start. 3-wire SPI needs a D/C bit before every byte, so from the second byte on the chip is out of step.`,
        hint: "Send each byte as a 9-bit word, with its own D/C bit first: 0 for a command, 1 for data.",
      }),
      "eight-bit-words": () => ({
        message:
          "The host sends 8-bit frames, but on 3-wire SPI the chip takes 9-bit words, with a D/C bit before every byte. It drops or misreads them all.",
        hint: "Use a 3-wire (9-bit) driver, or set the panel's interface pins for 4-wire SPI and wire D/C.",
      }),
      "nine-bit-words": () => ({
        message:
          "The host sends 9-bit words, as for 3-wire SPI, but on 4-wire SPI the chip takes 8-bit frames and reads D/C from its pin. Every byte is shifted.",
        hint: "Use a 4-wire driver with 8-bit frames, or set the panel's interface pins for 3-wire SPI. If they are set so, give --bus spi3.",
      }),
    }) ?? threeWireNote(seen),
};
