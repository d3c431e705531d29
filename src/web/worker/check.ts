import { withCapture } from "../../analysis/analyze.ts";
import { analyzeCaptureForReport } from "../../analysis/detail.ts";
import { planCapture } from "../../analysis/plan.ts";
import type { CaptureResult } from "../../analysis/result.ts";
import { BUS_LOG, type Capture } from "../../capture/capture.ts";
import { declaredIndex } from "../../capture/channel-names.ts";
import type { Picture } from "../../controller/picture.ts";
import { tryOn } from "../../diagnose/trial.ts";
import type { CaptureOptions } from "../../identify/options.ts";
import { AmbiguousWiring, type WiringChoice } from "../../identify/wiring/refusal.ts";
import { WORD_TONES } from "../../report/html/parts.ts";
import { htmlReport } from "../../report/html/report.ts";
import { shownPicture } from "../../report/shown-pictures.ts";
import { verdictOf } from "../../report/verdict.ts";
import { InputError } from "../../support/input-error.ts";
import { firstSentence, printable } from "../../support/words.ts";
import type { Channels, Checked, Job, Refused, WiringOffer } from "../messages.ts";
import { thumbnailOf, withSnow } from "../thumbnail.ts";
import { type OnProgress, withFilesOf } from "./job.ts";

/** A simulator's dump has more than a list can show. */
const MOST_CHANNELS = 2000;
const WIDEST_LISTED_VECTOR = 32;

export function explain(error: unknown): string {
  if (error instanceof InputError) return error.printableMessage;
  return `internal error: ${printable(String(error))}\nThis is a fault in panelscope. Please report it, with this message.`;
}

function channelsOf({ channels, format }: Capture): Channels {
  const listed = format === BUS_LOG ? [] : channels.slice(0, MOST_CHANNELS);
  const lines = listed.flatMap((channel) =>
    channel.kind === "vector"
      ? Array.from(
          { length: Math.min(channel.width, WIDEST_LISTED_VECTOR) },
          (_, bit) => `${channel.name}[${declaredIndex(channel, bit)}]`,
        )
      : channel.name,
  );
  return {
    lines: lines.slice(0, MOST_CHANNELS),
    vectors: listed.filter(({ kind, width }) => kind === "vector" && width >= 8).map(({ name }) => name),
  };
}

function summaryOf(result: CaptureResult): Omit<Checked, "channels" | "report"> {
  const { word, summary } = verdictOf(result);
  const { module, vdd, bus, map, findings, lookAlikes } = result;
  const main = findings.find(({ severity }) => severity !== "note");
  const shown = shownPicture(result);
  // In a capture that starts in mid-run, RAM may have been written before.
  const asSeen = (picture: Picture) => thumbnailOf(result.start === "cold" ? withSnow(picture) : picture);
  return {
    verdict: { word, tone: WORD_TONES[word], summary, gist: main && firstSentence(main.message), fix: main?.hint },
    shown: shown && { caption: shown.caption, picture: asSeen(shown.picture) },
    lookAlikes: lookAlikes.map(({ caption, symptom, picture }) => ({
      caption,
      symptom,
      picture: asSeen(picture),
    })),
    used: { module, vdd, bus, map },
  };
}

/** Few people can tell one map from another, but anyone knows their own picture. */
async function offerOf(capture: Capture, settings: CaptureOptions, wiring: WiringChoice): Promise<WiringOffer> {
  try {
    const { words, bench, choice } = await planCapture(capture, { ...settings, ...wiring });
    const { picture } = tryOn(words, bench);
    return { ...wiring, picture: choice.chip !== "unknown" && words.length > 0 ? thumbnailOf(picture) : undefined };
  } catch (error) {
    if (error instanceof InputError) return wiring;
    throw error;
  }
}

async function checkOpen(capture: Capture, { settings, answer }: Job, onProgress: OnProgress) {
  const channels = channelsOf(capture);
  try {
    const entry = await analyzeCaptureForReport(capture, { ...settings, ...answer, onProgress });
    return { channels, report: htmlReport([entry], { strict: false }), ...summaryOf(entry.result) };
  } catch (error) {
    const wirings: WiringOffer[] = [];
    if (error instanceof AmbiguousWiring)
      for (const wiring of error.wirings) wirings.push(await offerOf(capture, settings, wiring));
    return { channels, problem: explain(error), wirings };
  }
}

export function check(job: Job, onProgress: OnProgress): Promise<Checked | Refused> {
  return withFilesOf(job, () =>
    withCapture(job.files, job.settings, (capture) => checkOpen(capture, job, onProgress)),
  ).catch((error) => ({ problem: explain(error), wirings: [] }));
}
