import { analyzeCapture } from "../../analysis/analyze.ts";
import { type Plan, planCapture } from "../../analysis/plan.ts";
import { type Still, stillAt } from "../../analysis/still.ts";
import type { Capture } from "../../capture/capture.ts";
import { type Picture, rotated } from "../../controller/picture.ts";
import type { CaptureOptions } from "../../identify/options.ts";
import { refuseToOverwrite, writeWhole } from "../../node/write-whole.ts";
import { encodeGif, gifFrames, gifRaster, gifTiming, MOST_GIF_FRAMES } from "../../report/image/gif.ts";
import { encodePng } from "../../report/image/png.ts";
import { enlargedRaster, plainRaster, type Raster } from "../../report/image/raster.ts";
import { InputError } from "../../support/input-error.ts";
import { formatTime } from "../../support/units.ts";
import { counted, printable } from "../../support/words.ts";
import { type CaptureFlags, type RotateFlag, rotationOf } from "../capture-flags.ts";
import { announceChoices, reportNoTraffic, warnIfCutOff } from "../choices.ts";
import { withConfiguredCapture } from "../configured.ts";
import { tell } from "../output.ts";
import { withProgress } from "../progress.ts";

export interface RenderFlags extends CaptureFlags, RotateFlag {
  output: string;
  at?: number;
  plain?: boolean;
  ram?: boolean;
}

function rasterOf(picture: Picture, flags: RenderFlags, enlarged: (picture: Picture) => Raster = enlargedRaster) {
  const turned = rotated(picture, rotationOf(flags));
  return flags.plain ? plainRaster(turned) : enlarged(turned);
}

function say(output: string, what: string): void {
  tell(`Wrote ${printable(output)}: ${what}`);
}

function whyDark({ wentDarkS }: Still): string {
  if (wentDarkS === undefined) return "The display has not been lit by then. --ram shows what was written.";
  return `The display is off then. --at ${(wentDarkS - 1e-6).toFixed(6)} shows it as it was last lit.`;
}

async function renderStill(capture: Capture, options: CaptureOptions, flags: RenderFlags): Promise<number> {
  const plan = await planCapture(capture, options);
  announceChoices(plan, options.module ? undefined : plan.bench.module);
  const still = await withProgress(capture.name, (onProgress) => stillAt(plan, flags.at, onProgress));
  warnIfCutOff(plan);
  writeWhole(flags.output, encodePng(rasterOf(flags.ram ? still.ram : still.glass, flags)));
  const late = flags.at !== undefined && flags.at > still.atS + 1e-6 ? ", where the capture ends" : "";
  const what = `${flags.ram ? "RAM" : "the glass"} at ${formatTime(still.atS)}${late}`;
  say(flags.output, plan.choice.chip === "unknown" ? "a guess from the length of the data's rows" : what);
  if (!flags.ram && !still.isLit && still.hadTraffic) tell(whyDark(still));
  return still.hadTraffic || flags.at !== undefined ? 0 : reportNoTraffic(plan);
}

async function renderAnimation(capture: Capture, options: CaptureOptions, flags: RenderFlags): Promise<number> {
  if (flags.ram || flags.at !== undefined) {
    throw new InputError({
      file: flags.output,
      cause: "a GIF shows the glass over the whole capture",
      wayOut: "Write a .png to use --at or --ram.",
    });
  }
  const plans: Plan[] = [];
  const result = await withProgress(capture.name, (onProgress) =>
    analyzeCapture(capture, { ...options, frames: MOST_GIF_FRAMES, onProgress }, (plan) => {
      plans.push(plan);
      return {};
    }),
  );
  const [plan] = plans;
  announceChoices(plan, options.module ? undefined : plan.bench.module);
  warnIfCutOff(plan);
  if (result.start === "no-traffic") return reportNoTraffic(plan);
  if (result.identity.chip === "unknown") {
    throw new InputError({
      file: capture.name,
      cause: "the chip is unknown, so its frames cannot be replayed",
      wayOut: "Name the panel with --module, or write a .png for a guess at its data.",
    });
  }
  const frames = gifFrames(result);
  writeWhole(
    flags.output,
    encodeGif(frames, result.endS, (picture) => rasterOf(picture, flags, gifRaster)),
  );
  const thinned = result.frameStride > 1 ? `, one in ${result.frameStride} of the capture's` : "";
  say(flags.output, `${counted(gifTiming(frames, result.endS).length, "frame")}${thinned}`);
  return 0;
}

export function render(files: string[], flags: RenderFlags): Promise<number> {
  const kind = /\.(png|gif)$/i.exec(flags.output)?.[1].toLowerCase();
  if (!kind)
    throw new InputError({
      file: flags.output,
      cause: "only PNG and GIF can be written",
      wayOut: "End the name in .png or .gif.",
    });
  refuseToOverwrite(flags.output, files);
  return withConfiguredCapture(files, flags, (capture, options) =>
    (kind === "gif" ? renderAnimation : renderStill)(capture, options, flags),
  );
}
