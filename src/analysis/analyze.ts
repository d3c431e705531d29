import { medianLength } from "../bus/tally.ts";
import { secondsAt } from "../bus/timebase.ts";
import { both } from "../bus/word-sink.ts";
import type { Capture, EdgeBatch } from "../capture/capture.ts";
import type { CaptureInput } from "../capture/input.ts";
import { openCapture } from "../capture/open.ts";
import { describeRegisters } from "../controller/describe.ts";
import { FrameSplitter } from "../controller/frames.ts";
import { Panel } from "../controller/panel.ts";
import { countPixels } from "../controller/pixels.ts";
import { orderFindings } from "../diagnose/causes.ts";
import { checkController } from "../diagnose/module-fit.ts";
import type { CaptureOptions } from "../identify/options.ts";
import { type Replay, type ReplayOptions, replay } from "../identify/replay.ts";
import { resolutionNsOf } from "../identify/resolution.ts";
import { wiringFlags } from "../identify/wiring/detect-wiring.ts";
import { channelMap } from "../identify/wiring/wiring.ts";
import { RULES } from "../rules/all.ts";
import { PanelWatch } from "../rules/observe/panel-watch.ts";
import { verdictsOf } from "../rules/rule.ts";
import { significant } from "../support/units.ts";
import { shellQuoted } from "../support/words.ts";
import { assumptionsOf, notCheckedOf } from "./caveats.ts";
import { FrameLog } from "./frame-log.ts";
import { Inspection } from "./inspection.ts";
import { findMismatch, type Plan, planCapture } from "./plan.ts";
import type { CaptureResult } from "./result.ts";
import { SetUpLog } from "./set-up-log.ts";

export interface AnalyzeOptions extends CaptureOptions {
  /** Keep up to this many frames in the result. */
  frames?: number;
  /** Told the share of the file that has been read, from 0 to 1. */
  onProgress?: (progress: number) => void | Promise<void>;
}

/** For a front end that needs more than the result holds. */
export interface PassListener {
  rows?(batch: EdgeBatch): void;
  /** Called while the panel holds a finished frame. */
  frame?(tick: number): void;
  /** Wraps the I2C link, to see addresses, acknowledges and other devices' traffic. */
  tap?: ReplayOptions["tap"];
  reading?: ReplayOptions["onReading"];
}

/** Called before a pass, and again if the pass has to be repeated. It may add observers to the panel. */
export type Attach = (plan: Plan, panel: Panel) => PassListener;

/** A second panel, on which the traffic gives the picture that the driver meant. */
function intendedPanel({ mismatch, time }: Plan): { panel: Panel; watch: PanelWatch } | undefined {
  if (!mismatch) return undefined;
  const panel = new Panel(mismatch.meant.module, time.tickSeconds);
  const watch = new PanelWatch(panel);
  panel.observe(watch);
  return { panel, watch };
}

function choicesOf(plan: Plan, options: CaptureOptions) {
  const { capture, wiring, bench, time, settings } = plan;
  const { module } = bench;
  const map = channelMap(wiring, capture.channels);
  const wiringText = Object.keys(map).length > 0 ? wiringFlags(wiring, capture) : `--bus ${wiring.bus}`;
  return {
    module: module.id,
    moduleName: module.name,
    controller: module.controller.name,
    moduleSource: options.module === undefined ? "traffic" : "option",
    moduleRanking: plan.ranking.map((fit) => ({ module: fit.module.id, misfit: Number(fit.misfit.toFixed(1)) })),
    bus: wiring.bus,
    map,
    mapSource: plan.wiringFrom === "given" ? "option" : plan.wiringFrom,
    address: wiring.bus === "i2c" ? settings.display.address : undefined,
    vdd: plan.vdd,
    vddSource: plan.vddSource,
    resolutionNs: resolutionNsOf(time),
    resolutionSource: plan.resolutionSource,
    flags: `--module ${shellQuoted(options.module ?? module.id)} ${wiringText}`,
  } satisfies Partial<CaptureResult>;
}

/** The mean of the periods near the median, which is finer than any one of them. */
function clockHzOf({ decoder }: Replay, { time }: Plan): number | null {
  const lengths = decoder?.measurements.tallies.clockPeriod.lengths() ?? [];
  const median = medianLength(lengths);
  if (median === undefined || time.untimed) return null;
  const near = lengths.filter(([length]) => Math.abs(length - median) <= 1.5 * time.sampleTicks);
  const [ticks, periods] = near.reduce(([sum, n], [length, count]) => [sum + length * count, n + count], [0, 0]);
  return significant(periods / (ticks * time.tickSeconds), 4);
}

async function runPass(
  plan: Plan,
  options: AnalyzeOptions,
  attach?: Attach,
): Promise<{ result: CaptureResult; strayGaps: number[] }> {
  const { capture, bench, time } = plan;
  const panel = new Panel(bench.module, time.tickSeconds);
  const intended = intendedPanel(plan);
  const inspection = new Inspection(plan, panel);
  const setUp = new SetUpLog(panel);
  const frames = options.frames ? new FrameLog(panel, time, options.frames) : undefined;
  const listener = attach?.(plan, panel);
  const onFrame = (tick: number) => {
    frames?.add(tick);
    listener?.frame?.(tick);
  };
  const splitter = new FrameSplitter(panel, frames || listener?.frame ? onFrame : undefined);
  panel.observe(setUp, splitter);

  const pass = await replay(plan, intended ? both(panel, intended.panel) : panel, {
    afterBatch: options.onProgress,
    tap: listener?.tap,
    onReading: listener?.reading,
    onRows(batch) {
      inspection.rows(batch);
      listener?.rows?.(batch);
    },
  });
  panel.end(pass.endTick);
  intended?.panel.end(pass.endTick);

  const seen = inspection.conclude(pass);
  const { commands, watch, power } = seen;
  const verdicts = [
    ...verdictsOf(RULES, seen),
    ...(plan.mismatch ? checkController(plan.mismatch.actual, plan.mismatch.meant) : []),
  ];
  const settled = watch.settled();
  const everLit = panel.isLit || watch.lastLit !== undefined;
  const result: CaptureResult = {
    file: capture.name,
    format: capture.format,
    formatName: capture.formatName,
    startS: secondsAt(time, 0),
    endS: secondsAt(time, pass.endTick),
    ...choicesOf(plan, options),
    traffic: {
      commands: commands.commands,
      dataBytes: commands.dataBytes,
      reads: commands.reads,
      updates: splitter.updates,
      clockHz: clockHzOf(pass, plan),
    },
    start: panel.start.kind === "undecided" || watch.lastWordTick < 0 ? "no-traffic" : panel.start.kind,
    assumptions: assumptionsOf(plan, panel, pass),
    notChecked: notCheckedOf(plan, panel, pass, power.total),
    findings: orderFindings(verdicts, time),
    timing: seen.timing,
    power: power.cycles,
    picture: everLit ? settled.picture : panel.picture(pass.endTick),
    pictureAtS: secondsAt(time, settled.tick),
    registers: describeRegisters(bench.module.controller, settled.registers),
    setUp: setUp.sequence(time),
    frames: frames?.finish() ?? [],
    frameStride: frames?.stride ?? 1,
  };
  if (intended) {
    const { id, controller } = intended.panel.module;
    result.meant = {
      caption: `As meant, on the ${controller.name}`,
      module: id,
      picture: intended.watch.settled().picture,
    };
  } else if (!everLit && countPixels(settled.picture).lit > 0) {
    result.meant = { caption: "As meant, with the display on", module: bench.module.id, picture: settled.picture };
  }
  return { result, strayGaps: [...(pass.decoder?.measurements.strayGaps ?? [])] };
}

/** The whole pipeline, on a capture that is already open. */
export async function analyzeCapture(
  capture: Capture,
  options: AnalyzeOptions,
  attach?: Attach,
): Promise<CaptureResult> {
  const plan = await planCapture(capture, options);
  const { result, strayGaps } = await runPass(plan, options, attach);
  const damaged = result.findings.some(({ rule, severity }) => rule.startsWith("panel/") && severity !== "note");
  const mismatch = damaged && options.module !== undefined ? await findMismatch(plan) : undefined;
  if (!mismatch && strayGaps.length === 0) return result;
  // The first stretch of a capture can happen to lie on a coarser grid than the rest.
  const corrected = strayGaps.length > 0 ? await planCapture(capture, options, strayGaps) : plan;
  return (await runPass({ ...corrected, mismatch }, options, attach)).result;
}

/** Opens a capture, which may be made of several files, for the time that `use` takes. */
export async function withCapture<T>(
  files: CaptureInput | readonly CaptureInput[],
  options: CaptureOptions,
  use: (capture: Capture) => Promise<T>,
): Promise<T> {
  const capture = await openCapture([files].flat(), { sampleRateHz: options.sampleRateHz });
  try {
    return await use(capture);
  } finally {
    await capture.close();
  }
}

/** Reads a capture, checks it, and replays it. Bad input throws an `InputError`. */
export function analyze(
  files: CaptureInput | readonly CaptureInput[],
  options: AnalyzeOptions = {},
): Promise<CaptureResult> {
  return withCapture(files, options, (capture) => analyzeCapture(capture, options));
}
