/** Why no wiring was chosen, and what to do about it. */
import { BUS_NAMES, type Bus, missingRoles } from "../../bus/roles.ts";
import type { WaveformCapture } from "../../capture/capture.ts";
import { InputError } from "../../support/input-error.ts";
import { listed } from "../../support/words.ts";
import { channelList, type GivenWiring } from "./given-map.ts";
import { channelMap, type Wiring, wiringFlags } from "./wiring.ts";

const MOST_CHOICES = 8;

/** The options that would settle it, for a front end that lets the user pick. */
export interface WiringChoice {
  bus: Bus;
  map: Record<string, string>;
}

export class AmbiguousWiring extends InputError {
  /** In the order of `problem.choices`, the likeliest first. */
  readonly wirings: WiringChoice[];

  constructor(capture: WaveformCapture, candidates: readonly Wiring[]) {
    const offered = [...new Map(candidates.map((wiring) => [wiringFlags(wiring, capture), wiring]))].slice(
      0,
      MOST_CHOICES,
    );
    super({
      file: capture.name,
      cause: "the traffic can be read in more than one way",
      wayOut: "Run again with the flags that are right, or with a --map of your own:",
      choices: offered.map(([flags]) => flags),
    });
    this.wirings = offered.map(([, wiring]) => ({ bus: wiring.bus, map: channelMap(wiring, capture.channels) }));
  }
}

export function otherWidth({ name: file }: WaveformCapture, width: number): InputError {
  if (width > 8) {
    return new InputError({
      file,
      cause: `a strobe latches ${width} data lines, which looks like a 16-bit parallel bus`,
      wayOut:
        "Only 8-bit parallel buses are decoded. Commands travel on the low byte: to check them alone, map it as d0 to d7.",
    });
  }
  if (width > 5) {
    return new InputError({
      file,
      cause: `this looks like a parallel bus, but only ${width + 1} of its 9 lines (D0 to D7 and D/C) ever change`,
      wayOut: "One is stuck or not probed. Name them all with --bus and --map to see which.",
    });
  }
  return new InputError({
    file,
    cause:
      "a strobe latches about four data lines, which resembles the 4-bit bus of a character LCD such as the HD44780",
    wayOut:
      "Only graphic displays on I2C, SPI and 8-bit parallel buses are decoded. PulseView has a decoder for parallel buses.",
  });
}

export function noBus(capture: WaveformCapture, given: GivenWiring): InputError {
  if (capture.channels.length === 1 && capture.channels[0].width === 1) {
    return new InputError({
      file: capture.name,
      cause: "a display's bus needs at least two channels, and this capture has one",
      wayOut: "If each channel was saved as a file of its own, name them all, or their folder.",
    });
  }
  const [bus] = given.buses;
  const needed = given.buses.length === 1 ? missingRoles(bus, (role) => given.lines[role] !== undefined) : [];
  return new InputError({
    file: capture.name,
    cause:
      needed.length > 0
        ? `cannot tell which channels are ${listed(needed)} of ${BUS_NAMES[bus]}`
        : "no channels look like a display's I2C, SPI or parallel bus",
    wayOut: `Name them, as in --bus spi4 --map sck=CH,mosi=CH,dc=CH. The capture has ${channelList(capture)}; "panelscope info" counts their edges.`,
  });
}
