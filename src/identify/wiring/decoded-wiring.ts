import { BUS_NAMES, type Bus } from "../../bus/roles.ts";
import { BUS_LOG, type DecodedCapture, type DecodedEvent } from "../../capture/capture.ts";
import { InputError } from "../../support/input-error.ts";
import type { Detection } from "./detect-wiring.ts";
import type { GivenWiring } from "./given-map.ts";
import type { Lines } from "./wiring.ts";

const OPENING_WORDS = 20_000;

export async function readOpeningEvents(capture: DecodedCapture): Promise<DecodedEvent[]> {
  const events: DecodedEvent[] = [];
  let words = 0;
  for await (const batch of capture.read()) {
    for (const event of batch) {
      events.push(event);
      words += "byteTicks" in event ? event.values.length : 1;
      if (words >= OPENING_WORDS) return events;
    }
  }
  return events;
}

/** A log's channels are named after their roles. */
function linesOfLog({ channels }: DecodedCapture, { absent }: GivenWiring): Lines {
  const lines: Lines = Object.fromEntries(
    channels.map(({ name }, channel) => [name.toLowerCase(), { channel, bit: 0 }]),
  );
  return absent.includes("res") ? { ...lines, res: undefined } : lines;
}

/** An SPI export has no D/C column, but D/C that was wired to the MISO input shows as a column of 00 and FF. */
export function detectDecodedWiring(
  capture: DecodedCapture,
  given: GivenWiring,
  events: readonly DecodedEvent[],
): Detection {
  const buses: Bus[] = given.buses.filter((bus) => capture.bus === "any" || bus.startsWith(capture.bus));
  if (buses.length === 0) {
    const kind = capture.format === BUS_LOG ? "bus log" : "analyzer's export";
    const cause = `this is an ${capture.bus.toUpperCase()} ${kind}, not ${BUS_NAMES[given.buses[0]]}`;
    throw new InputError({ file: capture.name, cause, wayOut: "Leave out --bus and --map." });
  }
  if (capture.format === BUS_LOG) {
    const bus = buses.includes("spi4") ? "spi4" : buses[0];
    return { wiring: { bus, lines: linesOfLog(capture, given) }, from: "names", notes: [] };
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
