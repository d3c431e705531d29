import { type BusSettings, calibrate, createFrontEnd } from "../bus/front-end.ts";
import { chooseDisplayAddress, DISPLAY_ADDRESSES, type I2cFraming, I2cLink } from "../bus/i2c-link.ts";
import { POWER_PINS } from "../bus/roles.ts";
import { WordLog } from "../bus/word-log.ts";
import type { Capture, DecodedEvent, EdgeBatch, WaveformCapture } from "../capture/capture.ts";
import { builtInModules } from "../catalog/catalog.ts";
import { detectDecodedWiring, readOpeningEvents } from "../detect/decoded-wiring.ts";
import { type Detection, detectWiring } from "../detect/detect-wiring.ts";
import { resolveGiven } from "../detect/given-map.ts";
import { OPENING_ROWS, readOpening } from "../detect/opening.ts";
import { linesByBit, probedMask, type Wiring } from "../detect/wiring.ts";
import type { Timebase } from "../rules/finding.ts";
import { DecodedFeed } from "./decoded-feed.ts";
import type { CaptureOptions } from "./options.ts";
import { type ResolutionSource, timebaseOf } from "./timebase.ts";
import { ASSUMED_VDD, type VddSource, withVoltages } from "./voltages.ts";

/** How to decode a capture's bus, worked out from its first stretch. It needs no module. */
export interface BusPlan {
  capture: Capture;
  wiring: Wiring;
  wiringFrom: Detection["from"];
  time: Timebase;
  resolutionSource: ResolutionSource;
  vdd: number;
  vddSource: VddSource;
  settings: BusSettings;
  /** The traffic of that first stretch. */
  words: WordLog;
  /** All rows of a capture so short that the first stretch was the whole of it, and that has no analog line. */
  allRows?: EdgeBatch;
  notes: string[];
}

const NO_ROWS: EdgeBatch = { length: 0, ticks: new Float64Array(0), levels: new Int32Array(0), progress: 0 };

type Opening = { rows: EdgeBatch; events?: undefined } | { rows?: undefined; events: DecodedEvent[] };

function decodeOpening(
  { rows, events }: Opening,
  wiring: Wiring,
  settings: BusSettings,
): { words: WordLog; i2c?: I2cFraming } {
  const words = new WordLog();
  if (rows) {
    const { decoder, i2c } = createFrontEnd(settings, words);
    decoder.feed(rows);
    decoder.finish();
    return { words, i2c };
  }
  const link = new I2cLink(settings.display, words);
  const feed = new DecodedFeed(wiring, words, link);
  words.pins(POWER_PINS, 0);
  for (const event of events) feed.feed(event);
  return { words, i2c: wiring.bus === "i2c" ? link.framing : undefined };
}

/** Enough for a set-up and a frame. */
const OPENING_WORDS = 1200;

/** Where other devices fill the first stretch, reads on until the display has had its turn. */
async function decodeFurther(
  capture: WaveformCapture,
  wiring: Wiring,
  settings: BusSettings,
): Promise<{ words: WordLog; i2c?: I2cFraming }> {
  const words = new WordLog();
  const { decoder, i2c } = createFrontEnd(settings, words);
  const addressed = () =>
    DISPLAY_ADDRESSES.some((address) => (i2c?.addresses.get(address)?.bytes ?? 0) > 2 * OPENING_WORDS);
  for await (const batch of capture.read(linesByBit(wiring))) {
    decoder.feed(batch);
    if (words.length >= OPENING_WORDS || addressed()) break;
  }
  decoder.finish();
  return { words, i2c };
}

async function detect(capture: Capture, options: CaptureOptions) {
  const given = resolveGiven(capture, options.bus, options.map);
  if (capture.kind === "decoded") {
    const events = await readOpeningEvents(capture);
    const source: VddSource = options.vdd === undefined ? "assumed" : "option";
    return {
      ...detectDecodedWiring(capture, given, events),
      opening: { events },
      vdd: options.vdd ?? ASSUMED_VDD,
      source,
    };
  }
  const controllers = [...new Set((await builtInModules()).map(({ controller }) => controller))];
  const detection = await detectWiring(capture, given, controllers);
  const { wiring, vdd, source, analog } = await withVoltages(capture, detection.wiring, options.vdd);
  const rows = detection.opening && !analog ? detection.opening : await readOpening(capture, linesByBit(wiring));
  return { ...detection, wiring, opening: { rows }, vdd, source };
}

export async function planBus(
  capture: Capture,
  options: CaptureOptions,
  strayGaps?: readonly number[],
): Promise<BusPlan> {
  const { wiring, from, notes, vdd, source: vddSource, ...found } = await detect(capture, options);
  const opening: Opening = found.opening;
  const { time, source } = timebaseOf(capture, opening.rows, options.sampleRateHz, strayGaps);
  const settings = calibrate(
    // Where the times mean nothing the capture still came from an analyzer, which matters for edges that share a row.
    { bus: wiring.bus, probed: probedMask(wiring), sampleTicks: time.untimed ? Number.MIN_VALUE : time.sampleTicks },
    opening.rows ?? NO_ROWS,
    time.untimed ? 0 : 1e-9 / time.tickSeconds,
  );
  const isDigital = Object.values(wiring.lines).every(({ thresholds }) => !thresholds);
  const allRows = opening.rows?.progress === 1 && isDigital ? opening.rows : undefined;
  let decode = async () => decodeOpening(opening, wiring, settings);
  let { words, i2c } = await decode();
  const heard = words.span() || DISPLAY_ADDRESSES.some((address) => i2c?.addresses.get(address)?.bytes);
  if (!heard && capture.kind === "waveform" && opening.rows?.length === OPENING_ROWS) {
    decode = () => decodeFurther(capture, wiring, settings);
    ({ words, i2c } = await decode());
  }
  if (i2c) {
    const assumed = settings.display.address;
    settings.display = chooseDisplayAddress(i2c.addresses, options.address);
    if (settings.display.address !== assumed) ({ words } = await decode());
  }
  return {
    capture,
    wiring,
    wiringFrom: from,
    time,
    resolutionSource: source,
    vdd,
    vddSource,
    settings,
    words,
    allRows,
    notes,
  };
}
