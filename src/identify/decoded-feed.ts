import type { I2cSink } from "../bus/i2c.ts";
import type { WordSink } from "../bus/word-sink.ts";
import type { DecodedEvent } from "../capture/capture.ts";
import type { Wiring } from "./wiring/wiring.ts";

/** Hands the rows of an analyzer's export to the sinks that a bus decoder would feed. */
export class DecodedFeed {
  private inTransfer = false;

  constructor(
    private readonly wiring: Wiring,
    private readonly words: WordSink,
    private readonly i2c: I2cSink,
  ) {}

  feed(event: DecodedEvent): void {
    const { tick } = event;
    const { i2c } = this;
    if (event.type === "word") this.word(event.values, tick);
    else if (event.type === "address") i2c.address(event.value, event.read, event.ack, tick, tick);
    else if (event.type === "data") i2c.data(event.value, event.ack, tick, tick);
    else if (event.type === "start") i2c.start(tick, this.inTransfer);
    else i2c.stop(tick);
    this.inTransfer = event.type !== "stop";
  }

  private word(values: readonly (number | undefined)[], tick: number): void {
    const { bus, lines } = this.wiring;
    const value = values[lines.mosi?.channel ?? 0];
    if (value === undefined) return;
    // The lowest bit of the D/C column is its level on the eighth clock.
    const dc = bus === "spi3" ? value >> 8 : (values[lines.dc?.channel ?? -1] ?? 0);
    this.words.write(value & 0xff, (dc & 1) === 1, tick, tick);
  }
}
