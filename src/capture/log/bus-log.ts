import { counted } from "../../support/words.ts";
import { BUS_LOG, type DecodedEvent } from "../capture.ts";
import { scanText } from "../io/scan-text.ts";
import type { Source } from "../io/source.ts";
import { type DecodedRecording, NANOSECOND, plainChannel, type ReaderContext } from "../recording.ts";
import { LogScanner } from "./log-scanner.ts";

const I2C_EVENTS: DecodedEvent["type"][] = ["start", "address", "i2c-bytes", "stop"];

/** Reads a log once in opening it, since any of its lines can be the first to show a pin or a bus. */
export async function readBusLog(source: Source, { remarks }: ReaderContext): Promise<DecodedRecording> {
  async function* eventsOf(scanner: LogScanner): AsyncGenerator<DecodedEvent[]> {
    for await (const _ of scanText(source, 0, scanner, remarks)) yield scanner.take();
  }

  const survey = new LogScanner();
  for await (const _ of eventsOf(survey));
  const { seen, deselectedBytes } = survey;
  const isI2c = seen.has("I") && !seen.has("C") && !seen.has("D");
  if (seen.has("I") && !isI2c) remarks.note("The log has C or D lines, so its I lines were left out.");
  if (deselectedBytes > 0) remarks.note(`${counted(deselectedBytes, "byte")} did not reach the chip, since CS was 1.`);

  return {
    kind: "decoded",
    bus: isI2c ? "i2c" : "any",
    format: BUS_LOG,
    formatName: "Bus log",
    channels: [isI2c ? [] : "DC", seen.has("RES") ? "RES" : []].flat().map((name) => plainChannel(name, "decoded")),
    tickSeconds: NANOSECOND,
    originS: 0,
    async *read() {
      for await (const events of eventsOf(new LogScanner()))
        yield isI2c ? events : events.filter(({ type }) => !I2C_EVENTS.includes(type));
    },
  };
}
