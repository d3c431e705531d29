import type { EdgeBatch } from "../capture/capture.ts";
import type { BusDecoder, DecoderSettings } from "./decoder.ts";
import { I2cDecoder, type I2cSettings, type I2cSink } from "./i2c.ts";
import { type DisplayAddress, type I2cFraming, I2cLink } from "./i2c-link.ts";
import { ParallelDecoder } from "./parallel.ts";
import { isParallel, tiedHigh } from "./roles.ts";
import { SpiDecoder, type SpiFraming } from "./spi.ts";
import { leadingSpiBits } from "./spi-alignment.ts";
import { SPIKE_NS, type Spikes, spikeLimits } from "./spikes.ts";
import type { WordSink } from "./word-sink.ts";

/** All that a decoder of any bus has to be told. */
export interface BusSettings extends I2cSettings {
  display: DisplayAddress;
  leadingBits: number;
}

/** A decoder, and what it will have seen of the bus's framing once it has been fed. */
export interface FrontEnd {
  decoder: BusDecoder;
  spi?: SpiFraming;
  i2c?: I2cFraming;
  spikes?: Spikes;
}

/** Completes the settings from the first rows of the capture. `ticksPerNs` is 0 where times mean nothing. */
export function calibrate(settings: DecoderSettings, opening: EdgeBatch, ticksPerNs: number): BusSettings {
  const { bus, probed, sampleTicks } = settings;
  const isSpi = bus === "spi3" || bus === "spi4";
  return {
    ...settings,
    display: { address: 0x3c, acknowledges: false },
    // The small step keeps a pulse of exactly 50 ns when the product is rounded up.
    spikeLimits: spikeLimits(opening, SPIKE_NS * ticksPerNs * (1 - 1e-9), bus === "i2c" ? sampleTicks : 0),
    leadingBits: isSpi ? leadingSpiBits(opening, bus === "spi3" ? 9 : 8, tiedHigh(bus, probed)) : 0,
  };
}

/** `tap` wraps the I2C link, for a listener that wants every device's traffic. */
export function createFrontEnd(settings: BusSettings, sink: WordSink, tap = (link: I2cSink) => link): FrontEnd {
  if (isParallel(settings.bus)) return { decoder: new ParallelDecoder(settings, sink) };
  if (settings.bus === "i2c") {
    const link = new I2cLink(settings.display, sink);
    const decoder = new I2cDecoder(settings, tap(link));
    return { decoder, i2c: link.framing, spikes: decoder.spikes };
  }
  const decoder = new SpiDecoder(settings, sink, settings.leadingBits);
  return { decoder, spi: decoder.framing };
}
