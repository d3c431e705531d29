/** The library: analyze a capture, and read its findings, timing and frames. */
export { type AnalyzeOptions, analyze } from "./analysis/analyze.ts";
export type { Frame } from "./analysis/frame-log.ts";
export { type CaptureResult, passes } from "./analysis/result.ts";
export type { Bus } from "./bus/roles.ts";
export type { CaptureInput } from "./capture/input.ts";
export { LIT, type Picture, UNWRITTEN } from "./controller/picture.ts";
export type { Finding, Severity } from "./rules/finding.ts";
export type { PowerCycle, PowerStep } from "./rules/power/step.ts";
export { SYMPTOMS, type Symptom } from "./rules/symptoms.ts";
export type { TimingRow, TimingStatus } from "./rules/timing/row.ts";
export { InputError } from "./support/input-error.ts";
