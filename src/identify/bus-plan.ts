import { type BusSettings, calibrate } from "../bus/front-end.ts";
import type { Timebase } from "../bus/timebase.ts";
import type { Capture, EdgeBatch } from "../capture/capture.ts";
import { builtInModules } from "../catalog/catalog.ts";
import { type Opening, OpeningTraffic } from "./opening-traffic.ts";
import type { CaptureOptions } from "./options.ts";
import { type ResolutionSource, timebaseOf } from "./resolution.ts";
import { unmeasuredVdd, type VddSource, withVoltages } from "./voltages.ts";
import { detectDecodedWiring, readOpeningEvents } from "./wiring/decoded-wiring.ts";
import { type Detection, detectWiring } from "./wiring/detect-wiring.ts";
import { resolveGiven } from "./wiring/given-map.ts";
import { readOpening, resumerOf } from "./wiring/opening.ts";
import { linesByBit, probedMask, type Wiring } from "./wiring/wiring.ts";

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
  traffic: OpeningTraffic;
  /** Starts a pass over all rows with those already read, where that is possible. */
  resume(): AsyncIterable<EdgeBatch> | undefined;
  notes: string[];
}

const NO_ROWS: EdgeBatch = { length: 0, ticks: new Float64Array(0), levels: new Int32Array(0), progress: 0 };

async function detect(capture: Capture, options: CaptureOptions) {
  const given = resolveGiven(capture, options.bus, options.map);
  if (capture.kind === "decoded") {
    const events = await readOpeningEvents(capture);
    return {
      ...detectDecodedWiring(capture, given, events),
      opening: { events },
      ...unmeasuredVdd(options.vdd),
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
  const traffic = new OpeningTraffic(capture, opening, wiring, settings);
  if (wiring.bus === "i2c") await traffic.chooseAddress(options.address);
  return {
    capture,
    wiring,
    wiringFrom: from,
    time,
    resolutionSource: source,
    vdd,
    vddSource,
    settings,
    traffic,
    resume: resumerOf(isDigital ? opening.rows : undefined),
    notes,
  };
}
