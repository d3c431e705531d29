import type { Bus } from "../bus/roles.ts";
import type { RegisterValue } from "../controller/describe.ts";
import type { Picture } from "../controller/picture.ts";
import type { Diagnosis } from "../diagnose/diagnose.ts";
import type { LookAlike } from "../diagnose/look-alikes.ts";
import type { ResolutionSource } from "../identify/resolution.ts";
import type { Sureness } from "../identify/sureness.ts";
import type { VddSource } from "../identify/voltages.ts";
import type { Finding, Severity } from "../rules/finding.ts";
import type { PowerCycle } from "../rules/power/step.ts";
import type { Symptom } from "../rules/symptoms.ts";
import type { TimingRow } from "../rules/timing/row.ts";
import type { Frame } from "./frame-log.ts";
import type { SetUpCommand } from "./set-up-log.ts";

/** All that is known about one capture, as plain data. Every front end only presents it. */
export interface CaptureResult {
  file: string;
  format: string;
  formatName: string;
  /** The capture's first and last moment on the file's own time axis. */
  startS: number;
  endS: number;

  module: string;
  moduleName: string;
  controller: string;
  moduleSource: "option" | "traffic";
  /** When the module was chosen from the traffic: every module on this bus, the best fit first. 0 is a perfect fit. */
  moduleRanking: { module: string; misfit: number }[];
  /** How sure each choice is. For an unknown chip, `module` and `controller` are "unknown" and the picture is a guess. */
  identity: Record<"wiring" | "chip" | "glass", Sureness>;
  bus: Bus;
  /** Channel names by role. */
  map: Record<string, string>;
  mapSource: "option" | "names" | "waveforms";
  /** I2C only: the display's 7-bit address. */
  address?: number;
  vdd: number;
  vddSource: VddSource;
  /** The sample period; 0 when times are exact or unusable. */
  resolutionNs: number;
  resolutionSource: ResolutionSource;
  /** The flags that repeat these choices. */
  flags: string;
  /** The panelscope.yaml that applied, and the expected picture that it names. */
  config?: { file: string; picture?: { file: string; status: "match" | "mismatch" | "missing" | "updated" } };

  traffic: {
    commands: number;
    /** Every byte with D/C high, so also the arguments of a chip that takes them so. */
    dataBytes: number;
    reads: number;
    /** Finished updates of the picture. */
    updates: number;
    /** From the median clock period. */
    clockHz: number | null;
  };
  /** Whether the capture holds the panel's set-up, or joined it later. */
  start: "cold" | "mid-run" | "no-traffic";
  assumptions: string[];
  notChecked: string[];

  /** The gravest root cause first, each followed by its consequences. */
  findings: Finding[];
  /** The judgement of the picture, apart from the datasheet's limits. */
  glass: Diagnosis["glass"];
  /** The symptom that was given, whether a finding explains it, and what to measure next if none does. */
  symptom?: { word: Symptom; explained: boolean; next: string };
  timing: TimingRow[];
  power: PowerCycle[];

  /** The glass at the end; if it is dark by then, as it was when last lit. */
  picture: Picture;
  pictureAtS: number;
  /** What the driver meant to show, where that differs. `module` is the glass that would show it. */
  meant?: { caption: string; module: string; picture: Picture };
  /** What the same traffic shows on panels that are easily taken for this one. Empty unless asked for. */
  lookAlikes: LookAlike[];
  /** At the time of `picture`. */
  registers: RegisterValue[];
  setUp: SetUpCommand[];
  /** Empty unless asked for. */
  frames: Frame[];
  /** Every how many frames one was kept. */
  frameStride: number;
}

export function countFindings(findings: readonly Finding[]): Record<Severity, number> {
  const count = (severity: Severity) => findings.filter((finding) => finding.severity === severity).length;
  return { error: count("error"), warning: count("warning"), note: count("note") };
}

/** Inconclusive, and not accepted as such. */
export function isUnsettled({ status, accepted }: TimingRow): boolean {
  return status === "inconclusive" && !accepted;
}

/** An error fails a capture. With `strict`, so does a warning or an inconclusive row. */
export function passes({ findings, timing }: Pick<CaptureResult, "findings" | "timing">, strict = false): boolean {
  const { error, warning } = countFindings(findings);
  return error === 0 && !(strict && (warning > 0 || timing.some(isUnsettled)));
}
