import { type BusSettings, calibrate } from "../bus/front-end.ts";
import { chooseDisplayAddress } from "../bus/i2c-address.ts";
import type { Role } from "../bus/roles.ts";
import type { Timebase } from "../bus/timebase.ts";
import type { Capture, EdgeBatch } from "../capture/capture.ts";
import { builtInModules } from "../catalog/catalog.ts";
import { addressesOf, leadingBitsOf } from "./lead-in.ts";
import type { CaptureOptions } from "./options.ts";
import { type ResolutionSource, timebaseOf } from "./resolution.ts";
import { unmeasuredVdd, type VddSource, withVoltages } from "./voltages.ts";
import type { Crossing } from "./wiring/crossing.ts";
import { detectDecodedWiring, readOpeningEvents } from "./wiring/decoded-wiring.ts";
import { type Detection, detectWiring } from "./wiring/detect-wiring.ts";
import { resolveGiven } from "./wiring/given-map.ts";
import { type OpeningRows, type Resumer, readOpening, resumerOf } from "./wiring/opening.ts";
import { linesByBit, probedMask, type Wiring } from "./wiring/wiring.ts";

/** How to decode a capture's bus, worked out from its first stretch. It needs no module. */
export interface BusPlan {
  capture: Capture;
  wiring: Wiring;
  wiringFrom: Detection["from"];
  /** `guessed`: a line that the bytes depend on is among `guessedRoles`. */
  wiringSureness: "given" | "sure" | "guessed";
  /** The roles that rest on little evidence, such as RES on an unnamed lead. Nothing that rests on one may be an error. */
  guessedRoles: Role[];
  crossings: Crossing[];
  otherDisplays: Wiring[];
  time: Timebase;
  resolutionSource: ResolutionSource;
  vdd: number;
  vddSource: VddSource;
  settings: BusSettings;
  /** The first rows of a waveform, laid out by role. */
  opening?: EdgeBatch;
  resume: Resumer;
  notes: string[];
}

const NO_ROWS: EdgeBatch = { length: 0, ticks: new Float64Array(0), levels: new Int32Array(0), progress: 0 };

interface Detected extends Detection {
  opening?: OpeningRows;
  vdd: number;
  source: VddSource;
}

async function detect(capture: Capture, options: CaptureOptions): Promise<Detected> {
  const given = resolveGiven(capture, options.bus, options.map);
  if (capture.kind === "decoded") {
    const events = await readOpeningEvents(capture);
    return {
      ...detectDecodedWiring(capture, given, events),
      ...unmeasuredVdd(options.vdd),
    };
  }
  const controllers = [...new Set((await builtInModules()).map(({ controller }) => controller))];
  const detection = await detectWiring(capture, given, controllers);
  const { wiring, vdd, source } = await withVoltages(capture, detection.wiring, options.vdd);
  const rows = detection.opening ?? (await readOpening(capture, linesByBit(wiring)));
  return { ...detection, wiring, opening: rows, vdd, source };
}

/** `chipAddresses` are those of a chip that the user has named. */
export async function planBus(
  capture: Capture,
  options: CaptureOptions,
  strayGaps?: readonly number[],
  chipAddresses?: number[],
): Promise<BusPlan> {
  const { wiring, from, notes, vdd, source: vddSource, ...found } = await detect(capture, options);
  const { opening, guessedRoles = [], crossings = [], otherDisplays = [], resetUntilTick } = found;
  const { time, source } = timebaseOf(capture, opening, options.sampleRateHz, strayGaps);
  const settings = calibrate(
    // Where the times mean nothing the capture still came from an analyzer, which matters for edges that share a row.
    { bus: wiring.bus, probed: probedMask(wiring), sampleTicks: time.untimed ? Number.MIN_VALUE : time.sampleTicks },
    opening ?? NO_ROWS,
    time.untimed ? 0 : 1e-9 / time.tickSeconds,
  );
  const isDigital = Object.values(wiring.lines).every(({ thresholds }) => !thresholds);
  const resume =
    capture.kind === "waveform" && isDigital
      ? resumerOf(opening, () => capture.read(linesByBit(wiring)))
      : () => undefined;
  settings.resetUntilTick = resetUntilTick;
  settings.leadingBits = await leadingBitsOf({ capture, wiring, settings, resume });
  if (wiring.bus === "i2c") {
    const { address, muxChannel } = options;
    const addresses = await addressesOf({ capture, wiring, settings, resume }, address);
    settings.display = { ...chooseDisplayAddress(addresses, address, chipAddresses), muxChannel };
  }
  return {
    capture,
    wiring,
    wiringFrom: from,
    wiringSureness: from === "given" ? from : guessedRoles.some((role) => role !== "res") ? "guessed" : "sure",
    guessedRoles,
    crossings,
    otherDisplays,
    time,
    resolutionSource: source,
    vdd,
    vddSource,
    settings,
    opening,
    resume,
    notes,
  };
}
