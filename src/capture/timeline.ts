import type { Sampling } from "./capture.ts";
import type { Placement } from "./edges/merge.ts";
import { PICOSECOND, type Recording } from "./recording.ts";

export interface Timeline {
  tickSeconds: number;
  originS: number;
  /** By recording. */
  placements: Placement[];
  sampling: Sampling;
}

/** Puts recordings on one axis: in the finest of their ticks if that holds all of them exactly, else in picoseconds. */
export function commonTimeline(recordings: Recording[]): Timeline {
  const epochS = recordings[0].epochS;
  const origins = recordings.map((recording) => (recording.epochS ?? 0) - (epochS ?? 0) + recording.originS);
  const originS = Math.min(...origins);
  const finest = Math.min(...recordings.map((recording) => recording.tickSeconds));
  const isExact = recordings.every(
    (recording, index) =>
      !recording.edges || (isWhole(recording.tickSeconds / finest) && isWhole((origins[index] - originS) / finest)),
  );
  const tickSeconds = isExact ? finest : PICOSECOND;
  const placements = recordings.map((recording, index) => {
    const scale = recording.tickSeconds / tickSeconds;
    return {
      scale: isWhole(scale) ? Math.round(scale) : scale,
      offset: Math.round((origins[index] - originS) / tickSeconds),
    };
  });
  return { tickSeconds, originS: epochS === undefined ? originS : 0, placements, sampling: commonSampling(recordings) };
}

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-13 * Math.abs(value);
}

/** The least certain sampling among the digital recordings, or among all if there are only analog ones. */
function commonSampling(recordings: Recording[]): Sampling {
  const untimed = recordings.find(({ sampling }) => sampling.kind === "untimed");
  if (untimed) return untimed.sampling;
  const digital = recordings.filter(({ channels }) => channels.some(({ kind }) => kind !== "analog"));
  const samplings = (digital.length > 0 ? digital : recordings).map(({ sampling }) => sampling);
  if (samplings.some(({ kind }) => kind === "unstated")) return { kind: "unstated" };
  const rates = samplings.flatMap((sampling) => (sampling.kind === "stated" ? [sampling.rateHz] : []));
  return rates.length > 0 ? { kind: "stated", rateHz: Math.min(...rates) } : samplings[0];
}
