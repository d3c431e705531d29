import type { EdgeBatch } from "../capture/capture.ts";
import type { BusDecoder, DecoderSettings } from "./decoder.ts";
import { I2cDecoder, type I2cSettings, type I2cSink } from "./i2c.ts";
import type { DisplayAddress } from "./i2c-address.ts";
import { type I2cFraming, I2cLink } from "./i2c-link.ts";
import { ParallelDecoder } from "./parallel.ts";
import { isParallel, tiedHigh } from "./roles.ts";
import { SpiDecoder } from "./spi.ts";
import { WordBoundary } from "./spi-alignment.ts";
import type { SpiFraming } from "./spi-framing.ts";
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

/** Only SPI has to be told where its words begin. */
export function wordBoundaryOf({ bus, probed }: DecoderSettings): WordBoundary | undefined {
  return bus === "spi3" || bus === "spi4" ? new WordBoundary(bus === "spi3" ? 9 : 8, tiedHigh(bus, probed)) : undefined;
}

/** Completes the settings from the first rows of the capture. `ticksPerNs` is 0 where times mean nothing. */
export function calibrate(settings: DecoderSettings, opening: EdgeBatch, ticksPerNs: number): BusSettings {
  const { bus, sampleTicks } = settings;
  return {
    ...settings,
    display: { address: 0x3c, acknowledges: false },
    // The small step keeps a pulse of exactly 50 ns when the product is rounded up.
    spikeLimits: spikeLimits(opening, SPIKE_NS * ticksPerNs * (1 - 1e-9), bus === "i2c" ? sampleTicks : 0),
    leadingBits: wordBoundaryOf(settings)?.feed(opening).leadingBits ?? 0,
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
