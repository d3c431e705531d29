import { calibrate, createFrontEnd, type FrontEnd } from "../../bus/front-end.ts";
import type { I2cFraming } from "../../bus/i2c-link.ts";
import type { WordSink } from "../../bus/word-sink.ts";
import type { WaveformCapture } from "../../capture/capture.ts";
import { linesByBit, probedMask, type Wiring } from "./wiring.ts";

/** Decodes from the capture's start, before there is a plan, until `isDone`. On I2C the words are those for any display. */
export async function decodeUntil(
  capture: WaveformCapture,
  wiring: Wiring,
  sink: WordSink,
  isDone: (i2c: I2cFraming | undefined) => boolean,
): Promise<{ i2c?: I2cFraming; hasEnded: boolean }> {
  const { sampling, tickSeconds } = capture;
  const sampleTicks =
    sampling.kind === "stated" ? 1 / (sampling.rateHz * tickSeconds) : sampling.kind === "exact" ? 0 : 1;
  const ticksPerNs = sampling.kind === "untimed" ? 0 : 1e-9 / tickSeconds;
  let frontEnd: FrontEnd | undefined;
  for await (const batch of capture.read(linesByBit(wiring))) {
    frontEnd ??= createFrontEnd(
      calibrate({ bus: wiring.bus, probed: probedMask(wiring), sampleTicks }, batch, ticksPerNs),
      sink,
    );
    frontEnd.decoder.feed(batch);
    if (isDone(frontEnd.i2c)) return { i2c: frontEnd.i2c, hasEnded: false };
  }
  frontEnd?.decoder.finish();
  return { i2c: frontEnd?.i2c, hasEnded: true };
}
