import type { I2cSink } from "../bus/i2c.ts";
import { POWER_PINS, RES } from "../bus/roles.ts";
import { type ByteRun, type WordSink, writeRun } from "../bus/word-sink.ts";
import type { DecodedEvent } from "../capture/capture.ts";
import type { Wiring } from "./wiring/wiring.ts";

type Bytes = Extract<DecodedEvent, { byteTicks: number }>;

function runOf({ values, tick, byteTicks }: Bytes, untilTick: number): ByteRun {
  const length = Math.max(0, values.length - Math.max(0, Math.ceil((tick - untilTick) / byteTicks)));
  const [startTicks, ticks] = [new Float64Array(length), new Float64Array(length)];
  for (let at = 0; at < length; at++) {
    startTicks[at] = tick - (values.length - at) * byteTicks;
    ticks[at] = startTicks[at] + byteTicks;
  }
  return { length, values, startTicks, ticks, longestPause: 0 };
}

/** Hands the events of a bus log or an analyzer's export to the sinks that a bus decoder would feed. */
export class DecodedFeed {
  private inTransfer = false;
  private resIsHigh = true;

  constructor(
    private readonly wiring: Wiring,
    private readonly words: WordSink,
    private readonly i2c: I2cSink,
  ) {}

  feed(event: DecodedEvent, untilTick = Number.POSITIVE_INFINITY): void {
    const { tick } = event;
    const { i2c } = this;
    if ("byteTicks" in event) this.bytes(event.type, runOf(event, untilTick));
    else if (tick > untilTick) return;
    else if (event.type === "word") this.word(event.values, tick);
    else if (event.type === "res") this.res(event.isHigh, tick);
    else if (event.type === "address") i2c.address(event.value, event.read, event.ack, tick, tick);
    else if (event.type === "data") i2c.data(event.value, event.ack, tick, tick);
    else if (event.type === "start") i2c.start(tick, this.inTransfer);
    else if (event.type === "stop") i2c.stop(tick);
    if (event.type === "start" || event.type === "stop") this.inTransfer = event.type === "start";
  }

  private bytes(type: Bytes["type"], run: ByteRun): void {
    const { words, i2c } = this;
    const { length, values, startTicks, ticks } = run;
    if (length === 0) return;
    if (type === "data-bytes") writeRun(words, run, 0);
    else if (type === "command-bytes")
      for (let at = 0; at < length; at++) words.write(values[at], false, startTicks[at], ticks[at]);
    else if (i2c.dataRun) i2c.dataRun(run);
    else for (let at = 0; at < length; at++) i2c.data(values[at], true, startTicks[at], ticks[at]);
  }

  private res(isHigh: boolean, tick: number): void {
    if (!this.wiring.lines.res || isHigh === this.resIsHigh) return;
    this.resIsHigh = isHigh;
    this.words.pins(isHigh ? POWER_PINS : POWER_PINS & ~RES, tick);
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
