import { replayBusEvents } from "../../analysis/bus-events.ts";
import { FoldingTracer } from "../../analysis/folded-trace.ts";
import { planCapture } from "../../analysis/plan.ts";
import { SetUpLog } from "../../analysis/set-up-log.ts";
import { Tracer } from "../../analysis/trace.ts";
import type { Capture } from "../../capture/capture.ts";
import { Panel } from "../../controller/panel.ts";
import { planBus } from "../../identify/bus-plan.ts";
import type { CaptureOptions } from "../../identify/options.ts";
import { replay } from "../../identify/replay.ts";
import {
  busFormat,
  byteLine,
  cArray,
  type LineFormat,
  type LineFormatName,
  traceFormat,
} from "../../report/decode-formats.ts";
import { InputError } from "../../support/input-error.ts";
import type { CaptureFlags } from "../capture-flags.ts";
import { announceChoices, reportNoTraffic, warnIfCutOff } from "../choices.ts";
import { withConfiguredCapture } from "../configured.ts";
import { print, terminalOf } from "../output.ts";
import { withProgress } from "../progress.ts";

export interface DecodeFlags extends CaptureFlags {
  layer: "commands" | "bus";
  format: LineFormatName | "bytes" | "c";
}

/** Lines that wait for the end of a batch, where the pipeline can pause for a slow reader. */
class PendingLines {
  private lines: string[] = [];

  constructor(private readonly onProgress: (share: number) => void) {}

  add(line: string): void {
    this.lines.push(line);
  }

  in<T>(format: LineFormat<T>): (item: T) => void {
    if (format.header) this.add(format.header);
    return (item) => this.add(format.line(item));
  }

  readonly flush = async (progress = 1): Promise<void> => {
    const { lines } = this;
    this.lines = [];
    // On a terminal the lines themselves show the progress.
    if (!process.stdout.isTTY) this.onProgress(progress);
    await print(lines);
  };
}

async function decodeBus(
  capture: Capture,
  options: CaptureOptions,
  format: LineFormatName,
  output: PendingLines,
): Promise<number> {
  const plan = await planBus(capture, options);
  announceChoices(plan);
  await replayBusEvents(plan, output.in(busFormat(format, terminalOf())), output.flush);
  await output.flush();
  warnIfCutOff(plan);
  return 0;
}

async function decodeCommands(
  capture: Capture,
  options: CaptureOptions,
  format: DecodeFlags["format"],
  output: PendingLines,
): Promise<number> {
  const plan = await planCapture(capture, options);
  const { module } = plan.bench;
  announceChoices(plan, options.module ? undefined : module);
  const panel = new Panel(module, plan.time.tickSeconds);
  const setUp = new SetUpLog(panel);
  if (format === "bytes") panel.onByte = (value, isData) => output.add(byteLine(value, isData));
  else if (format === "c") panel.observe(setUp);
  else {
    const Kind = format === "text" ? FoldingTracer : Tracer;
    panel.observe(new Kind(panel, plan.time, output.in(traceFormat(format, terminalOf(), module.controller))));
  }
  panel.end((await replay(plan, panel, { afterBatch: output.flush })).endTick);
  await output.flush();
  warnIfCutOff(plan);
  if (!panel.hadTraffic) return reportNoTraffic(plan);
  if (format !== "c") return 0;
  const sequence = setUp.sequence(plan.time);
  if (sequence.length === 0) {
    throw new InputError({
      file: capture.name,
      cause: "the capture holds no set-up commands",
      wayOut: "Start the capture before the firmware does.",
    });
  }
  await print(cArray(sequence, module.controller));
  return 0;
}

export function decode(files: string[], flags: DecodeFlags): Promise<number> {
  const { layer, format } = flags;
  return withConfiguredCapture(files, flags, (capture, options) =>
    withProgress(capture.name, (onProgress) => {
      const output = new PendingLines(onProgress);
      if (layer === "commands" || format === "bytes") return decodeCommands(capture, options, format, output);
      if (format !== "c") return decodeBus(capture, options, format, output);
      throw new InputError({ cause: "--format c lists commands, not bus traffic", wayOut: "Leave out --layer bus." });
    }),
  );
}
