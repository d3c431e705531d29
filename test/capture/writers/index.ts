import { gzipSync } from "node:zlib";
import {
  keysightCsv,
  logic1AnalogBinary,
  rigolCsv,
  saleaeAnalogBinaries,
  saleaeAnalogCsv,
  siglentCsv,
  tektronixCsvs,
  tracesOf,
} from "./analog.ts";
import { dsviewMembers, saleaeBinaries, saleaeMembers, sigrokMembers, zip } from "./sessions.ts";
import { digilentCsv, dsviewCsv, logic1Csv, logic1PackedCsv, logic2Csv, sigrokCsv, vcd } from "./text.ts";
import type { Files, Wave } from "./wave.ts";

export type { Files, Wave };

/** Saves a wave in every waveform format. Channels keep their order; binary and packed forms lose their names. */
export const WRITERS: Record<string, (wave: Wave) => Files> = {
  "simulator VCD": (wave) => ({ "capture.vcd": vcd(wave) }),
  "sigrok VCD, gzipped": (wave) => ({ "capture.vcd.gz": gzipSync(vcd(wave, { asSigrok: true })) }),
  "Logic 2 CSV, triggered": (wave) => ({ "digital.csv": logic2Csv(wave, { startS: -0.00001 }) }),
  "Logic 2 CSV, time of day": (wave) => ({ "digital.csv": logic2Csv(wave, { startS: 0.99999, timeOfDay: true }) }),
  "Logic 1.x CSV": (wave) => ({ "capture.csv": logic1Csv(wave) }),
  "Logic 1.x CSV, packed": (wave) => ({ "capture.csv": logic1PackedCsv(wave) }),
  "Logic 2 binary, version 0": (wave) => saleaeBinaries(wave),
  "Logic 2 binary, version 1": (wave) => saleaeBinaries(wave, { version: 1 }),
  "Logic 2 session, version 1": (wave) => ({
    "capture.sal": zip(saleaeMembers(wave, { version: 1, chunkSamples: 333 })),
  }),
  "Logic 2 session, version 3": (wave) => ({ "capture.sal": zip(saleaeMembers(wave, { version: 3 })) }),
  "sigrok session, version 1": (wave) => ({ "capture.sr": zip(sigrokMembers(wave, { version: 1 }), { stored: true }) }),
  "sigrok session, version 2, gzipped": (wave) => ({
    "capture.sr.gz": gzipSync(zip(sigrokMembers(wave, { unitBytes: 2 }))),
  }),
  "sigrok CSV": (wave) => ({ "capture.csv": sigrokCsv(wave) }),
  "sigrok CSV, timed": (wave) => ({ "capture.csv": sigrokCsv(wave, { timed: true }) }),
  "DSView session": (wave) => ({ "capture.dsl": zip(dsviewMembers(wave)) }),
  "DSView CSV": (wave) => ({ "capture.csv": dsviewCsv(wave) }),
  "Digilent CSV": (wave) => ({ "capture.csv": digilentCsv(wave) }),
  "Logic 2 analog CSV": (wave) => ({ "analog.csv": saleaeAnalogCsv(tracesOf(wave)) }),
  "Logic 2 analog binary, version 0": (wave) => saleaeAnalogBinaries(tracesOf(wave)),
  "Logic 2 analog binary, version 1": (wave) => saleaeAnalogBinaries(tracesOf(wave), { version: 1 }),
  "Logic 1.x analog binary": (wave) => ({ "capture.bin": logic1AnalogBinary(tracesOf(wave)) }),
  "Rigol CSV": (wave) => ({ "capture.csv": rigolCsv(tracesOf(wave)) }),
  "Siglent CSV": (wave) => ({ "capture.csv": siglentCsv(tracesOf(wave)) }),
  "Keysight CSV": (wave) => ({ "capture.csv": keysightCsv(tracesOf(wave)) }),
  "Tektronix CSV": (wave) => tektronixCsvs(tracesOf(wave)),
};
