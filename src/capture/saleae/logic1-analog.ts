/** Logic 1.x's analog binary export. Layout: Saleae, "Binary Export Format (Analog) - Logic 1.x". */

import { u64At, viewOf } from "../../support/bytes.ts";
import { floatSamples } from "../analog/sample-rows.ts";
import { ByteReader } from "../io/byte-reader.ts";
import type { Source } from "../io/source.ts";
import { plainChannel, type Recording, type Remarks } from "../recording.ts";
import { analogTickSeconds, isPlausibleRate } from "../sample-rate.ts";

const HEADER_BYTES = 20;
const MOST_CHANNELS = 16;

/** The file has no signature: it is known by a header that accounts for its size. Returns nothing for other files. */
export function readLogic1Analog(source: Source, remarks: Remarks): Recording[] | undefined {
  const head = viewOf(source.head);
  if (head.byteLength <= HEADER_BYTES) return undefined;
  const channelBytes = 4 * u64At(head, 0);
  const channelCount = head.getUint32(8, true);
  const periodS = head.getFloat64(12, true);
  const fitsSize = HEADER_BYTES + channelCount * channelBytes === source.file.size;
  if (!fitsSize || channelCount > MOST_CHANNELS || !isPlausibleRate(1 / periodS)) return undefined;

  remarks.note("The export names neither channels nor units: they are numbered in order, and taken to be in volts.");
  const tickSeconds = analogTickSeconds(periodS);
  const periodTicks = Number((periodS / tickSeconds).toPrecision(14));
  async function* samples(channel: number) {
    const reader = new ByteReader(source.chunks(), source.name);
    try {
      await reader.skip(HEADER_BYTES + channel * channelBytes);
      yield* floatSamples(reader.stream(channelBytes), 0, periodTicks);
    } finally {
      await reader.close();
    }
  }
  return Array.from({ length: channelCount }, (_, channel) => ({
    format: "logic1-analog",
    formatName: "Saleae Logic 1.x analog export",
    channels: [plainChannel(`Channel ${channel}`, "analog")],
    tickSeconds,
    originS: 0,
    sampling: { kind: "stated", rateHz: Number((1 / periodS).toPrecision(14)) },
    analog: { samples: () => samples(channel), periodTicks },
  }));
}
