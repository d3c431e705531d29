import type { Role } from "../bus/roles.ts";
import type { Capture } from "../capture/capture.ts";
import type { CaptureInput } from "../capture/input.ts";
import { Panel } from "../controller/panel.ts";
import { replay } from "../identify/replay.ts";
import { linesByBit, rolesIn } from "../identify/wiring/wiring.ts";
import { type AnalyzeOptions, type Attach, analyzeCapture, withCapture } from "./analyze.ts";
import { CommandExcerpt, type ExcerptShape, type NumberedEntry } from "./detail-commands.ts";
import { type EdgeWindow, WindowCutter } from "./detail-waveforms.ts";
import type { Plan } from "./plan.ts";
import type { CaptureResult } from "./result.ts";
import { Tracer } from "./trace.ts";

const FRAMES_KEPT = 256;
/** A decode of up to this many lines is kept whole. */
const WHOLE_DECODE = 20_000;
/** Up to this many wait in memory until the findings are known; a longer decode is made a second time. */
const HELD_LINES = 100_000;
const EXCERPT: ExcerptShape = { start: 3000, aroundFinding: 50, beforeFrame: 40 };

/** What the HTML report shows beyond a `CaptureResult`. Its size does not grow with the capture's. */
export interface CaptureDetail {
  /** The decode: all of it, or its start and what surrounds the findings and the kept frames. */
  commands: NumberedEntry[];
  /** Lines in the whole decode. */
  commandTotal: number;
  /** The roles that the capture has. */
  roles: Role[];
  /** By row of `result.timing`. */
  waveforms: (EdgeWindow | undefined)[];
}

/** Numbers the lines of a decode. It stops after `most`, for putting a command into words is not cheap. */
function trace(plan: Plan, panel: Panel, most: number, emit: (entry: NumberedEntry) => void): void {
  let index = 0;
  let tracer: Tracer | undefined = new Tracer(panel, plan.time, ({ type, atS, endS, bytes, text, problem }) => {
    emit({ index: index++, type, atS, endS, bytes, text, problem });
    if (index >= most) tracer = undefined;
  });
  panel.observe({
    command: (command) => tracer?.command(command),
    runEnds: (run) => tracer?.runEnds(run),
    read: (access) => tracer?.read(access),
    pins: (before, now, tick) => tracer?.pins(before, now, tick),
    end: (tick) => tracer?.end(tick),
  });
}

async function commandsOf(
  plan: Plan,
  held: NumberedEntry[],
  result: CaptureResult,
): Promise<Pick<CaptureDetail, "commands" | "commandTotal">> {
  if (held.length <= WHOLE_DECODE) return { commands: held, commandTotal: held.length };
  const [findingsS, framesS] = [result.findings, result.frames].map((list) => list.map(({ atS }) => atS));
  const excerpt = new CommandExcerpt(EXCERPT, findingsS, framesS);
  if (held.length < HELD_LINES) for (const entry of held) excerpt.add(entry);
  else {
    const panel = new Panel(plan.bench.module, plan.time.tickSeconds);
    trace(plan, panel, Number.POSITIVE_INFINITY, (entry) => excerpt.add(entry));
    panel.end((await replay(plan, panel)).endTick);
  }
  return { commands: excerpt.finish(), commandTotal: excerpt.total };
}

async function waveformsOf(
  { capture, wiring, time }: Plan,
  result: CaptureResult,
): Promise<CaptureDetail["waveforms"]> {
  const cutter = new WindowCutter(result.timing, result.traffic.clockHz, time);
  if (capture.kind === "waveform" && !cutter.done) {
    for await (const batch of capture.read(linesByBit(wiring))) {
      cutter.feed(batch);
      if (cutter.done) break;
    }
  }
  return cutter.finish();
}

/** As `analyzeCapture`, and gathers the frames, the decode and the waveforms that the HTML report shows. */
export async function analyzeCaptureForReport(
  capture: Capture,
  options: AnalyzeOptions,
): Promise<{ result: CaptureResult; detail: CaptureDetail }> {
  const passes: { plan: Plan; held: NumberedEntry[] }[] = [];
  const attach: Attach = (plan, panel) => {
    const held: NumberedEntry[] = [];
    passes.push({ plan, held });
    trace(plan, panel, HELD_LINES, (entry) => held.push(entry));
    return {};
  };
  const { frames = FRAMES_KEPT, lookAlikes = true } = options;
  const result = await analyzeCapture(capture, { ...options, frames, lookAlikes }, attach);
  const { plan, held } = passes[passes.length - 1];
  const commands = await commandsOf(plan, held, result);
  return { result, detail: { ...commands, roles: rolesIn(plan.wiring), waveforms: await waveformsOf(plan, result) } };
}

export function analyzeForReport(files: readonly CaptureInput[], options: AnalyzeOptions) {
  return withCapture(files, options, (capture) => analyzeCaptureForReport(capture, options));
}
