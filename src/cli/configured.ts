import { withCapture } from "../analysis/analyze.ts";
import type { Capture } from "../capture/capture.ts";
import { arePartsOfOneCapture } from "../capture/open.ts";
import type { CheckChoices } from "../project/settings.ts";
import { blamedOnConfig, settingsOf } from "../project/settings.ts";
import { findTarget } from "../project/targets.ts";
import { printable } from "../support/words.ts";
import { type CaptureFlags, captureOptions } from "./capture-flags.ts";
import { tell } from "./output.ts";

let announced: string | undefined;

/** Gives `use` the flags, over what the capture's panelscope.yaml says, so that every command reads it as `check` does. */
export async function withOptions<T>(
  paths: string[],
  flags: CaptureFlags,
  use: (options: CheckChoices) => Promise<T>,
): Promise<T> {
  const given = captureOptions(flags);
  const settings = flags.config ? settingsOf(await findTarget(paths), given) : undefined;
  if (!settings) return use(given);
  if (settings.config.path !== announced) tell(`Settings from ${printable(settings.config.path)}`);
  announced = settings.config.path;
  return use(settings.options).catch((error) => {
    throw blamedOnConfig(error, settings, given);
  });
}

export function withConfiguredCapture<T>(
  paths: string[],
  flags: CaptureFlags,
  use: (capture: Capture, options: CheckChoices) => Promise<T>,
): Promise<T> {
  return withOptions(paths, flags, (options) =>
    withCapture(paths, options, async (capture) => {
      if (paths.length > 1 && !(await arePartsOfOneCapture(paths)))
        tell(`These ${paths.length} files are merged as one recording. If they are separate captures, name one.`);
      return use(capture, options);
    }),
  );
}
