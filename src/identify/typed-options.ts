import { parseHertz, parseVolts } from "../support/units.ts";
import { type CaptureOptions, parseAddress, parseMuxChannel } from "./options.ts";

/** No analyzer is slower: "24" is 24 MHz with its unit forgotten. */
const SLOWEST_BARE_RATE = 1000;

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

export interface TypedOption {
  flag: string;
  /** Of its field on the page. */
  label: string;
  parse(text: string): number | undefined;
  /** What to say about text that `parse` cannot read. */
  wayOut: string;
}

/** The options whose value a person types, after a flag or into a field of the page. */
export const TYPED_OPTIONS = {
  vdd: {
    flag: "--vdd",
    label: "VDD in volts",
    parse: (text) => positive(parseVolts(text)),
    wayOut: "Write volts, such as 3.3.",
  },
  sampleRateHz: {
    flag: "--sample-rate",
    label: "Sample rate",
    parse: (text) => (Number(text) < SLOWEST_BARE_RATE ? undefined : positive(parseHertz(text))),
    wayOut: "Write a rate such as 24MHz or 500k.",
  },
  address: {
    flag: "--address",
    label: "I2C address",
    parse: parseAddress,
    wayOut: "Write a 7-bit address in hexadecimal, such as 3D.",
  },
  muxChannel: {
    flag: "--mux-channel",
    label: "Multiplexer channel",
    parse: parseMuxChannel,
    wayOut: "Write the channel's number, 0 to 7.",
  },
} satisfies Partial<Record<keyof CaptureOptions, TypedOption>>;
