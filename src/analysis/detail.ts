import type { Role } from "../bus/roles.ts";
import { Panel } from "../controller/panel.ts";
import { linesByBit, rolesIn } from "../detect/wiring.ts";
import { type AnalyzeOptions, analyzeCapture, withCapture } from "./analyze.ts";
import { CommandExcerpt, type ExcerptShape, excerptOf, type NumberedEntry } from "./detail-commands.ts";
import { type EdgeWindow, WindowCutter } from "./detail-waveforms.ts";
import type { Plan } from "./plan.ts";
import { replay } from "./replay.ts";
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

interface Decode {
  plan: Plan;
  held: NumberedEntry[];
  total: number;
}

function trace(plan: Plan, panel: Panel, emit: (entry: NumberedEntry) => void): void {
  let index = 0;
  panel.observers.push(
    new Tracer(panel, plan.time, ({ type, atS, endS, bytes, text, problem }) =>
      emit({ index: index++, type, atS, endS, bytes, text, problem }),
    ),
  );
}

async function commandsOf({ plan, held, total }: Decode, result: CaptureResult): Promise<NumberedEntry[]> {
  if (total <= WHOLE_DECODE) return held;
  const [findingsS, framesS] = [result.findings, result.frames].map((list) => list.map(({ atS }) => atS));
  if (total <= HELD_LINES) return excerptOf(held, EXCERPT, findingsS, framesS);
  const excerpt = new CommandExcerpt(EXCERPT, findingsS, framesS);
  const panel = new Panel(plan.bench.module, plan.time.tickSeconds);
  trace(plan, panel, (entry) => excerpt.add(entry));
  panel.end((await replay(plan, panel)).endTick);
  return excerpt.finish();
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

/** As `analyze`, and gathers the frames, the decode and the waveforms that the HTML report shows. */
export function analyzeForReport(
  files: string[],
  options: AnalyzeOptions,
): Promise<{ result: CaptureResult; detail: CaptureDetail }> {
  return withCapture(files, options, async (capture) => {
    const passes: Decode[] = [];
    const result = await analyzeCapture(
      capture,
      { ...options, frames: options.frames ?? FRAMES_KEPT },
      (plan, panel) => {
        const decode: Decode = { plan, held: [], total: 0 };
        passes.push(decode);
        trace(plan, panel, (entry) => {
          if (decode.total++ < HELD_LINES) decode.held.push(entry);
        });
        return {};
      },
    );
    const decode = passes[passes.length - 1];
    const detail = {
      commands: await commandsOf(decode, result),
      commandTotal: decode.total,
      roles: rolesIn(decode.plan.wiring),
      waveforms: await waveformsOf(decode.plan, result),
    };
    return { result, detail };
  });
}
