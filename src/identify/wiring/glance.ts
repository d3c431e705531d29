import { calibrate, createFrontEnd } from "../../bus/front-end.ts";
import { DATA_FLAG, WordLog } from "../../bus/word-log.ts";
import type { WaveformCapture } from "../../capture/capture.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { commandFit } from "../command-fit.ts";
import { type OpeningRows, readOpening } from "./opening.ts";
import { CONVINCING_FIT } from "./reading.ts";
import { linesByBit, probedMask, rolesIn, type Wiring } from "./wiring.ts";

/** A set-up and the start of a frame, or a frame's page commands. */
const GLANCED_ROWS = 20_000;
const SOME_PIXELS = 64;

/**
 * The opening rows, if the names leave no channel over and decode to a display's commands and pixels in whole bytes.
 * That is the usual SPI capture, and the search would take longer than all the rest of its check.
 */
export async function provenAtAGlance(
  capture: WaveformCapture,
  wiring: Wiring,
  controllers: readonly Controller[],
): Promise<OpeningRows | undefined> {
  const { sampling, tickSeconds, channels } = capture;
  const isAllNamed = rolesIn(wiring).length === channels.length && channels.every(({ kind }) => kind === "digital");
  if (wiring.bus !== "spi4" || !isAllNamed) return undefined;
  const opening = await readOpening(capture, linesByBit(wiring));
  const rows = { ...opening, length: Math.min(opening.length, GLANCED_ROWS) };
  const sampleTicks = sampling.kind === "exact" ? 0 : 1;
  const log = new WordLog();
  const settings = calibrate({ bus: wiring.bus, probed: probedMask(wiring), sampleTicks }, rows, 1e-9 / tickSeconds);
  const { decoder, spi } = createFrontEnd(settings, log);
  decoder.feed(rows);
  const words = log.written();
  const isFramed = spi?.cutWords.count === 0 && spi.dcInsideWord.count === 0;
  const hasPixels = words.filter((word) => word >= DATA_FLAG).length >= SOME_PIXELS;
  return isFramed && hasPixels && commandFit(words, controllers) >= CONVINCING_FIT ? opening : undefined;
}
