import { BUS_NAMES, type Bus } from "../../bus/roles.ts";
import type { DecodedCapture, DecodedEvent } from "../../capture/capture.ts";
import { InputError } from "../../support/input-error.ts";
import type { Detection } from "./detect-wiring.ts";
import type { GivenWiring } from "./given-map.ts";

const OPENING_EVENTS = 20_000;

export async function readOpeningEvents(capture: DecodedCapture): Promise<DecodedEvent[]> {
  let events: DecodedEvent[] = [];
  for await (const batch of capture.read()) {
    events = events.concat(batch);
    if (events.length >= OPENING_EVENTS) break;
  }
  return events;
}

/** An SPI export has no D/C column, but D/C that was wired to the MISO input shows as a column of 00 and FF. */
export function detectDecodedWiring(
  capture: DecodedCapture,
  given: GivenWiring,
  events: readonly DecodedEvent[],
): Detection {
  const buses: Bus[] = given.buses.filter((bus) => bus.startsWith(capture.bus));
  if (buses.length === 0) {
    const cause = `this is an ${capture.bus.toUpperCase()} analyzer's export, not ${BUS_NAMES[given.buses[0]]}`;
    throw new InputError({ file: capture.name, cause, wayOut: "Leave out --bus and --map." });
  }
  if (capture.bus === "i2c") return { wiring: { bus: "i2c", lines: {} }, from: "names", notes: [] };

  const columns = capture.channels.map((_, channel) => ({
    line: { channel, bit: 0 },
    values: new Set(events.flatMap((event) => (event.type === "word" ? (event.values[channel] ?? []) : []))),
  }));
  const isLevel = ({ values }: (typeof columns)[number]) => [...values].every((value) => value === 0 || value === 0xff);
  const free = columns.filter(({ line }) => line.channel !== given.lines.dc?.channel);
  const mosi = given.lines.mosi ?? (free.find((column) => !isLevel(column)) ?? free[0] ?? columns[0]).line;
  const nineBits = [...columns[mosi.channel].values].some((value) => value > 0xff);
  const bus = buses.length === 1 ? buses[0] : nineBits ? "spi3" : "spi4";
  const found = given.absent.includes("dc")
    ? undefined
    : columns.find((column) => column.line.channel !== mosi.channel && column.values.size === 2 && isLevel(column));
  const dc = given.lines.dc ?? found?.line;
  return {
    wiring: { bus, lines: dc && bus === "spi4" ? { mosi, dc } : { mosi } },
    from: given.lines.mosi ? "given" : "names",
    notes: [],
  };
}
