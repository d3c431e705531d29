import { resolve } from "node:path";
import type { AnalyzeOptions } from "../analysis/analyze.ts";
import type { CaptureResult } from "../analysis/result.ts";
import { refuseToOverwrite } from "../node/write-whole.ts";
import type { Finding } from "../rules/finding.ts";
import { InputError } from "../support/input-error.ts";
import { accept, isInUse, staleWaiver } from "./acceptance.ts";
import type { Config } from "./config.ts";
import type { PictureCheck } from "./expected-picture.ts";
import type { CheckChoices } from "./settings.ts";
import { blamedOnConfig, type Settings, settingsOf } from "./settings.ts";
import type { Target, Targets } from "./targets.ts";

export interface CheckOptions<T> {
  /** They win over panelscope.yaml. */
  flags: CheckChoices;
  update: boolean;
  analyze(files: string[], options: AnalyzeOptions): Promise<T>;
  onProgress?(share: number): void;
}

interface Analysed {
  result: CaptureResult;
}

export type Checked<T> = { target: Target; analysed: T } | { target: Target; error: unknown };

interface Job<T> {
  target: Target;
  settings?: Settings;
  analysed?: T;
  picture?: PictureCheck;
  error?: unknown;
}

/** A waiver that several captures share is stale only if all of them were read, and it is reported with the first. */
function staleWaivers(job: Job<Analysed>, jobs: readonly Job<Analysed>[], whole: Set<Config>): Finding[] {
  const { settings, analysed } = job;
  if (!settings || !analysed) return [];
  return settings.waivers.flatMap((waiver) => {
    const covered = jobs.filter((other) => other.settings?.waivers.some(({ source }) => source === waiver.source));
    if (covered[0] !== job || !(waiver.isOwn || whole.has(settings.config))) return [];
    const isStale = covered.every((other) => other.analysed && !isInUse(waiver, other.analysed.result));
    return isStale ? staleWaiver(waiver, analysed.result, covered.length) : [];
  });
}

function configured(
  result: CaptureResult,
  settings: Settings,
  picture: PictureCheck | undefined,
  stale: Finding[],
): CaptureResult {
  const file = settings.config.path;
  const expected = picture && settings.picture && { file: settings.picture.file, status: picture.status };
  const matched = expected?.status === "match" ? ` The glass matches ${expected.file}.` : "";
  return {
    ...accept(result, settings, [...(picture?.finding ? [picture.finding] : []), ...stale]),
    assumptions: [`The settings in ${file} apply; --no-config leaves them out.${matched}`, ...result.assumptions],
    config: { file, picture: expected },
  };
}

/** Where captures share a picture, the first writes it and the others are held to it. */
async function pictureOf(job: Job<Analysed>, jobs: readonly Job<Analysed>[], update: boolean) {
  const { target, settings, analysed } = job;
  const expected = settings?.picture;
  if (!expected || !analysed) return undefined;
  const isTaken = jobs.some(
    (other) => other.picture && resolve(other.settings?.picture?.file ?? "") === resolve(expected.file),
  );
  const mismatchFile = `${target.files[0]}.mismatch.png`;
  const inputs = jobs.flatMap((other) => other.target.files);
  for (const output of update ? [expected.file, mismatchFile] : [mismatchFile]) refuseToOverwrite(output, inputs);
  return (await import("./expected-picture.ts")).checkPicture(analysed.result, expected, {
    update: update && !isTaken && analysed.result.start !== "no-traffic" && analysed.result.picture.width > 0,
    mismatchFile,
  });
}

/** Every file that a check of these targets reads. */
export function inputsOf(targets: readonly Target[], flags: CheckChoices): string[] {
  return targets.flatMap((target) => {
    const settings = settingsOf(target, flags);
    const others = [settings?.config.path, settings?.picture?.file, settings?.options.module ?? flags.module];
    return [...target.files, ...others.filter((path) => path !== undefined)];
  });
}

/** Checks each capture by its settings. What goes wrong with one is returned in its place. */
export async function runCheck<T extends Analysed>(
  { targets, whole }: Targets,
  options: CheckOptions<T>,
): Promise<Checked<T>[]> {
  const { flags, update, analyze, onProgress } = options;
  const jobs = targets.map((target): Job<T> => ({ target, settings: settingsOf(target, flags), error: target.error }));
  if (update && jobs.every(({ settings, error }) => !settings?.picture && !error)) {
    throw new InputError({
      place: "--update",
      cause: "no panelscope.yaml names an expected picture for these captures",
      wayOut: 'Put one beside them with "version: 1" and, under "defaults:", "picture: expected/{name}.png".',
    });
  }
  for (const [index, job] of jobs.entries()) {
    const { target, settings } = job;
    if (job.error) continue;
    try {
      const progress = (share: number) => onProgress?.((index + share) / jobs.length);
      job.analysed = await analyze(target.files, { ...(settings?.options ?? flags), onProgress: progress });
      job.picture = await pictureOf(job, jobs, update);
    } catch (error) {
      job.error = settings ? blamedOnConfig(error, settings, flags) : error;
    }
  }
  return jobs.map((job) => {
    const { target, settings, analysed, picture, error } = job;
    if (error || !analysed) return { target, error };
    const named = { ...analysed.result, file: target.name };
    const result = settings ? configured(named, settings, picture, staleWaivers(job, jobs, whole)) : named;
    return { target, analysed: { ...analysed, result } };
  });
}
