import { BUS_NAMES, isParallel, missingRoles, RES } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import type { EdgeBatch, WaveformCapture } from "../../capture/capture.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { InputError } from "../../support/input-error.ts";
import { shellQuoted } from "../../support/shell.ts";
import { listed } from "../../support/words.ts";
import { gainsFromOneSwap } from "./bit-order.ts";
import { channelList, type GivenWiring } from "./given-map.ts";
import { OPENING_ROWS, type OpeningRows, readOpening } from "./opening.ts";
import { AmbiguousWiring } from "./refusal.ts";
import { namedWiring } from "./role-names.ts";
import { CONVINCING_FIT, isPartOf, type SearchResult, searchWiring } from "./search.ts";
import { Survey } from "./survey.ts";
import { type Trial, type TrialBench, tryWiring } from "./trial.ts";
import { channelMap, linesByBit, mapText, type Wiring } from "./wiring.ts";

export interface Detection {
  wiring: Wiring;
  from: "given" | "names" | "waveforms";
  /** The opening rows under this wiring, if they have been read. */
  opening?: OpeningRows;
  notes: string[];
}

/** Enough for a set-up, which is all that good names need to prove themselves. */
const GLANCE_ROWS = 1536;
/** How much better the waveforms must fit before the channels' names are overruled. */
const OVERRULING_LEAD = 6;

export function wiringFlags(wiring: Wiring, { channels }: Pick<WaveformCapture, "channels">): string {
  return `--bus ${wiring.bus} --map ${shellQuoted(mapText(channelMap(wiring, channels)))}`;
}

function isComplete({ bus, lines }: Wiring): boolean {
  return missingRoles(bus, (role) => lines[role] !== undefined).length === 0;
}

function isConvincing(
  { wiring, fit, structure, words }: Trial,
  given: GivenWiring,
  { controllers }: TrialBench,
): boolean {
  if (wiring.bus === "i2c") return structure > 0 && (words.length > 0 || given.buses.length === 1);
  if (isParallel(wiring.bus) && !given.lines.d0 && gainsFromOneSwap(words, controllers, OVERRULING_LEAD / 2))
    return false;
  // With CS and D/C swapped, the commands still decode and only the data goes missing.
  return fit >= CONVINCING_FIT && structure >= 0 && words.some((word) => word & DATA_FLAG);
}

/** In a simulation, a plain `rst` that is low while the bus runs is the design's own reset and not the panel's. */
function withoutSystemReset(
  trial: Trial,
  opening: EdgeBatch,
  given: GivenWiring,
  capture: WaveformCapture,
): Wiring | undefined {
  const { res, ...lines } = trial.wiring.lines;
  const generic =
    res && !given.lines.res && /(^|\.)(sys_?|i_)?(rst|reset)(_i)?$/i.test(capture.channels[res.channel].name);
  const row = opening.ticks.subarray(0, opening.length).indexOf(trial.span?.[1] ?? -1);
  return generic && capture.sampling.kind === "exact" && row >= 0 && (opening.levels[row] & RES) === 0
    ? { ...trial.wiring, lines }
    : undefined;
}

async function tryNames(
  bench: TrialBench,
  given: GivenWiring,
): Promise<{ trial: Trial; opening: OpeningRows } | undefined> {
  const candidates = given.buses.map((bus) => namedWiring(bench.capture, bus, given)).filter(isComplete);
  // The wiring that explains the most names is tried first, and is nearly always the right one.
  candidates.sort((a, b) => linesByBit(b).filter(Boolean).length - linesByBit(a).filter(Boolean).length);
  let best: { trial: Trial; opening: OpeningRows } | undefined;
  for (const wiring of candidates) {
    const opening = await readOpening(bench.capture, linesByBit(wiring));
    const glance = tryWiring(wiring, { ...opening, length: Math.min(opening.length, GLANCE_ROWS) }, bench);
    const trial = isConvincing(glance, given, bench) ? glance : tryWiring(wiring, opening, bench);
    if (!best || trial.score > best.trial.score + 1) best = { trial, opening };
    if (isConvincing(trial, given, bench)) return { trial, opening };
  }
  return best;
}

async function search(bench: TrialBench, given: GivenWiring): Promise<SearchResult> {
  const survey = await Survey.take(bench, given);
  const result = searchWiring(survey);
  const [busiest] = survey.active;
  const crowdedOut = survey.rows.length === OPENING_ROWS && busiest.edges > 0.9 * OPENING_ROWS;
  if ((result.best?.fit ?? 0) >= CONVINCING_FIT || !crowdedOut) return result;
  const retry = searchWiring(await Survey.take(bench, given, busiest.line));
  return retry.best && retry.best.score > (result.best?.score ?? 0) ? retry : result;
}

function cannotTell(capture: WaveformCapture, given: GivenWiring, { best, rivals }: SearchResult): InputError {
  if (best) {
    const all = new Map([best, ...rivals].map(({ wiring }) => [wiringFlags(wiring, capture), wiring]));
    const offered = [...all].slice(0, 5);
    return new AmbiguousWiring(
      capture.name,
      offered.map(([, wiring]) => ({ bus: wiring.bus, map: channelMap(wiring, capture.channels) })),
      offered.map(([flags]) => flags),
    );
  }
  if (capture.channels.length === 1 && capture.channels[0].width === 1) {
    return new InputError({
      file: capture.name,
      cause: "a display's bus needs at least two channels, and this capture has one",
      wayOut: "If each channel was saved as a file of its own, name them all, or their folder.",
    });
  }
  const [bus] = given.buses;
  const needed = given.buses.length === 1 ? missingRoles(bus, (role) => given.lines[role] !== undefined) : [];
  return new InputError({
    file: capture.name,
    cause:
      needed.length > 0
        ? `cannot tell which channels are ${listed(needed)} of ${BUS_NAMES[bus]}`
        : "no channels look like a display's I2C, SPI or parallel bus",
    wayOut: `Name them, as in --bus spi4 --map sck=CH,mosi=CH,dc=CH. The capture has ${channelList(capture)}; "panelscope info" counts their edges.`,
  });
}

/** Settles the bus and the roles: from the user's flags, else from the channels' names, else from the waveforms. */
export async function detectWiring(
  capture: WaveformCapture,
  given: GivenWiring,
  controllers: readonly Controller[],
): Promise<Detection> {
  const bench = { capture, controllers };
  const named = await tryNames(bench, given);
  const byNames = (): Detection | undefined => {
    if (!named) return undefined;
    const { trial, opening } = named;
    const from = isComplete({ bus: trial.wiring.bus, lines: given.lines }) ? "given" : "names";
    const corrected = withoutSystemReset(trial, opening, given, capture);
    return corrected ? { wiring: corrected, from, notes: [] } : { wiring: trial.wiring, from, opening, notes: [] };
  };
  const detection = byNames();
  const lacksDc = named?.trial.wiring.bus === "spi4" && !named.trial.wiring.lines.dc && !given.absent.includes("dc");
  const settled = named && !lacksDc && (detection?.from === "given" || isConvincing(named.trial, given, bench));
  if (detection && settled) return detection;

  const result = await search(bench, given);
  const { best, rivals } = result;
  if (named && detection) {
    // Leaving out a named CS or D/C that misbehaves would decode better, and hide the very fault.
    const adds = best && isPartOf(named.trial.wiring, best.wiring) && best.score > named.trial.score + 1;
    const overrules =
      best &&
      best.score >= OVERRULING_LEAD &&
      best.score >= named.trial.score + OVERRULING_LEAD &&
      !isPartOf(best.wiring, named.trial.wiring);
    if (!(adds || overrules) || rivals.length > 0) return detection;
    const notes = adds ? [] : ["The channels' names do not match their traffic, so the roles come from the waveforms."];
    return { wiring: best.wiring, from: "waveforms", notes };
  }
  if (!best || rivals.length > 0) throw cannotTell(capture, given, result);
  return { wiring: best.wiring, from: "waveforms", notes: [] };
}
