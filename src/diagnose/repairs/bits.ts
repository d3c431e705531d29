/** Repairs of the bits in each byte, and of bytes too many. */
import { isParallel } from "../../bus/roles.ts";
import { DATA_FLAG, NO_WORD } from "../../bus/word-log.ts";
import { upTo } from "../../controller/multiplex.ts";
import { GARBLED } from "../../rules/rule.ts";
import type { Symptom } from "../../rules/symptoms.ts";
import { hex } from "../../support/words.ts";
import type { WordRepair } from "./repair.ts";

const NOTHING_WORKS: Symptom[] = ["dark", "white", "garbled", "snow"];
const REVERSED = upTo(256).map((byte) => upTo(8).reduce((bits, bit) => (bits << 1) | ((byte >> bit) & 1), 0));

const bitOrder: WordRepair["rule"] = {
  id: "spi/bit-order",
  manual: {
    severity: "error",
    cause: "The bytes go out least significant bit first, from the start or after another device has used the port.",
    cure: "Select MSB first in every transaction.",
  },
  explains: ["garbled", "dark", "white", "snow", "mirrored"],
  causes: GARBLED,
};

export const lsbFirst: WordRepair = {
  rule: bitOrder,
  caption: "with the most significant bit first",
  mend: (words) => words.map((word) => (word & DATA_FLAG) | REVERSED[word & 0xff]),
  explain: ({ bus }, { first, words, mended }) => ({
    message: `The bit order is reversed: the bytes arrive LSB first, so ${hex(mended[first] & 0xff)} reaches the chip as ${hex(words[first] & 0xff)}.`,
    hint: isParallel(bus)
      ? "Wire D0 to D0 and D7 to D7."
      : "Select MSB first at the start of every transaction: another device's driver may leave the port otherwise.",
  }),
};

export const dataInverted: WordRepair = {
  rule: {
    id: "wiring/data-inverted",
    manual: {
      severity: "error",
      cause: "Every data bit arrives inverted.",
      cure: "Take out the inverting stage, or invert in the driver.",
    },
    explains: NOTHING_WORKS,
    causes: GARBLED,
  },
  caption: "with the data not inverted",
  mend: (words) => words.map((word) => word ^ 0xff),
  explain: (_, { first, words, mended }) => ({
    message: `Every data bit arrives inverted, so ${hex(mended[first] & 0xff)} reaches the chip as ${hex(words[first] & 0xff)}.`,
    hint: "Look for a level shifter that inverts, such as a single transistor, or an invert flag on the pin.",
  }),
};

const shiftedBits: WordRepair["rule"] = {
  id: "spi/shifted-bits",
  manual: {
    severity: "error",
    cause: "The commands make sense only with every bit moved by one place.",
    cure: "Use SPI mode 0 or 3, and set the data before the clock rises.",
  },
  explains: NOTHING_WORKS,
  causes: GARBLED.filter((id) => id !== "spi/shifted-bits"),
};

function shifted(isLate: boolean): WordRepair {
  return {
    rule: shiftedBits,
    caption: "with every bit in its place",
    mend: (words) =>
      words.map((word, at) => {
        const byte = isLate ? (word << 1) | ((words[at + 1] >> 7) & 1) : ((word & 0xff) >> 1) | (words[at - 1] << 7);
        return (word & DATA_FLAG) | (byte & 0xff);
      }),
    explain: (_, { first, words, mended }) => ({
      message: `Every bit arrives one clock ${isLate ? "late" : "early"}: the commands make sense only when shifted by one place, as with ${hex(words[first] & 0xff)} for ${hex(mended[first] & 0xff)}.`,
      hint: "Use SPI mode 0 or 3. In a routine that shifts the bits, set the data before the clock rises, and shift after that.",
    }),
  };
}

export const bitsLate = shifted(true);
export const bitsEarly = shifted(false);

const paddedBytes: WordRepair["rule"] = {
  id: "spi/padded-bytes",
  manual: {
    severity: "error",
    cause: "Each byte comes with a second one, as when bytes are written to a 16-bit port.",
    cure: "Write 8-bit frames.",
  },
  explains: NOTHING_WORKS,
  causes: GARBLED,
};

/** `spare` is the place of the extra byte in each pair. Pixels of 16 bits may fill their frames rightly. */
function padded(spare: 0 | 1): WordRepair {
  return {
    rule: paddedBytes,
    caption: "with 8-bit frames",
    isEvident: true,
    mend(words) {
      const mended = [...words];
      const commands = words.filter((word) => word < DATA_FLAG).length;
      let padding = 0;
      for (let from = 0, to = 1; from < words.length; from = to++) {
        while (to < words.length && (words[to] ^ words[from]) < DATA_FLAG) to++;
        const pairs = upTo((to - from) >> 1).map((pair) => from + 2 * pair);
        const isPadding = (at: number) => [0, 0xff, words[at + 1 - spare] & 0xff].includes(words[at + spare] & 0xff);
        const isPadded = ((to - from) % 2 === 0 || to === words.length) && pairs.every(isPadding);
        if (!isPadded && words[from] < DATA_FLAG && from > 0) return undefined;
        for (const at of isPadded ? pairs : []) mended[at + spare] = NO_WORD;
        padding += isPadded && words[from] < DATA_FLAG ? pairs.length : 0;
      }
      return padding >= 8 && padding > commands / 3 ? mended : undefined;
    },
    explain(_, { first, words }) {
      const extra = words[first] & 0xff;
      const how = extra === 0 || extra === 0xff ? `${spare ? "followed" : "preceded"} by ${hex(extra)}` : "sent twice";
      return {
        message: `Every byte is ${how}, as if it went out in a 16-bit frame. The chip takes the extra bytes as commands and arguments.`,
        hint: "Set the port to 8-bit frames. On an STM32, write the data register through a pointer to a byte.",
      };
    },
  };
}

export const paddingAfter = padded(1);
export const paddingBefore = padded(0);
