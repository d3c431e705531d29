import { calibrate, createFrontEnd, type FrontEnd } from "../../bus/front-end.ts";
import { chooseDisplayAddress, type I2cFraming } from "../../bus/i2c-link.ts";
import { CS, DC } from "../../bus/roles.ts";
import { DATA_FLAG, WordLog } from "../../bus/word-log.ts";
import type { EdgeBatch, WaveformCapture } from "../../capture/capture.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { commandFit } from "../command-fit.ts";
import { probedMask, type Wiring } from "./wiring.ts";

export const TRIAL_ROWS = 8192;

/** A wiring, and how well the capture decodes under it. */
export interface Trial {
  wiring: Wiring;
  /** The written bytes, with `DATA_FLAG`. */
  words: number[];
  /** When the first and the last were latched. */
  span: [number, number] | undefined;
  /** For the bytes being a display's commands. */
  fit: number;
  /** For the framing being whole. */
  structure: number;
  score: number;
}

export interface TrialBench {
  capture: WaveformCapture;
  controllers: readonly Controller[];
}

/** Noise scores lower the longer it is; this floor leaves the choice among garbled candidates to their framing. */
const NOISE = -6;

function i2cStructure({ completeBytes, brokenBytes, addresses }: I2cFraming): number {
  if (completeBytes === 0 || completeBytes < 4 * brokenBytes) return -10;
  // Any slow line that falls beside a busy one makes a START, and then an address of zeros followed by ones.
  return [...addresses.keys()].some((address) => address & (address + 1)) ? 8 : 1;
}

function structureOf({ i2c, spi, decoder }: FrontEnd, probed: number, isWholeCapture: boolean): number {
  if (i2c) return i2cStructure(i2c);
  if (!spi || spi.words === 0) return 0;
  const { cutWords, dcInsideWord, restlessData, words } = spi;
  const broken =
    Math.min(10, cutWords.count) + Math.min(10, dcInsideWord.count) + (restlessData.count > words / 8 ? 10 : 0);
  // Any line that stays low passes for CS; one that also rises after a word is better.
  const endsFrames = decoder.measurements.tallies.selectHold.shortest.length > 0;
  return (
    (probed & CS ? (endsFrames ? 2 : 1.5) : 0) +
    (probed & DC ? 1 : 0) -
    broken -
    (isWholeCapture && spi.unfinishedBits > 0 && words < 8 ? 2 : 0)
  );
}

/** Decodes `rows`, which are laid out by role, and scores the outcome. */
export function tryWiring(wiring: Wiring, rows: EdgeBatch, { capture, controllers }: TrialBench): Trial {
  const { sampling, tickSeconds } = capture;
  const probed = probedMask(wiring);
  const sampleTicks =
    sampling.kind === "stated" ? 1 / (sampling.rateHz * tickSeconds) : sampling.kind === "exact" ? 0 : 1;
  const first = { ...rows, length: Math.min(rows.length, TRIAL_ROWS) };
  const settings = calibrate(
    { bus: wiring.bus, probed, sampleTicks },
    first,
    sampling.kind === "untimed" ? 0 : 1e-9 / tickSeconds,
  );
  const decode = () => {
    const log = new WordLog();
    const frontEnd = createFrontEnd(settings, log);
    frontEnd.decoder.feed(first);
    frontEnd.decoder.finish();
    return { log, frontEnd };
  };
  let { log, frontEnd } = decode();
  const display = frontEnd.i2c && chooseDisplayAddress(frontEnd.i2c.addresses);
  if (display && display.address !== settings.display.address) {
    settings.display = display;
    ({ log, frontEnd } = decode());
  }
  const words = log.written();
  const dataBytes = words.reduce((count, word) => count + (word & DATA_FLAG ? 1 : 0), 0);
  const commands = commandFit(words, controllers);
  // A line that hardly moves, taken for the data, reads as harmless zeros.
  const stuck = !frontEnd.i2c && words.length > 16 && new Set(words.map((word) => word & 0xff)).size <= 2;
  const fit = stuck ? 2 * NOISE : Math.max(NOISE, commands) + Math.max(0, Math.min(commands, Math.log2(1 + dataBytes)));
  const structure = structureOf(frontEnd, probed, rows.length < TRIAL_ROWS);
  return {
    wiring,
    words,
    span: log.span(),
    fit,
    structure,
    score: words.length > 0 || frontEnd.i2c ? fit + structure : -20,
  };
}
