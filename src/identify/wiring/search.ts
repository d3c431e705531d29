import { type Bus, isParallel, RAILS, type Role } from "../../bus/roles.ts";
import { searchParallel } from "./parallel-search.ts";
import { nameScore, withNamedRoles } from "./role-names.ts";
import { searchI2c, searchSpi } from "./serial-search.ts";
import type { Probe, Survey } from "./survey.ts";
import type { Trial } from "./trial.ts";
import { rolesIn, sameLine, type Wiring } from "./wiring.ts";

/** A set-up sequence, or a frame's worth of page commands. */
export const CONVINCING_FIT = 12;
/** The lead over a rival that settles the matter. */
const CLEAR_LEAD = 1;

export interface SearchResult {
  /** The best reading; missing when nothing looks like a display's bus. */
  best?: Trial;
  /** Readings that give other bytes and score about as well. */
  rivals: Trial[];
}

function searchBus(survey: Survey, bus: Bus): Trial[] {
  return bus === "i2c" ? searchI2c(survey) : isParallel(bus) ? searchParallel(survey, bus) : searchSpi(survey, bus);
}

/** Names settle only what the waveforms leave open. */
function nameBonus({ bench }: Survey, wiring: Wiring): number {
  const named = (role: Role) => nameScore(bench.capture.channels[wiring.lines[role]?.channel ?? 0], role) > 0;
  return rolesIn(wiring).filter(named).length / 2;
}

function sameWords(a: Trial, b: Trial): boolean {
  const shared = Math.min(a.words.length, b.words.length);
  return shared > 0 && a.words.slice(0, shared).every((word, at) => word === b.words[at]);
}

/** `a` is `b`, at most with lines left out that decoding can do without. */
export function isPartOf(a: Wiring, b: Wiring): boolean {
  return a.bus === b.bus && rolesIn(a).every((role) => sameLine(a.lines[role], b.lines[role]));
}

/** A spare line that has one low pulse before the traffic, and stays high through it. */
function looksLikeReset({ rows }: Survey, { bit, edges }: Probe, [firstWord, lastWord]: [number, number]): boolean {
  let pulsed = false;
  let fell = false;
  for (let row = 1; row < rows.length && rows.ticks[row] <= lastWord; row++) {
    const level = (rows.levels[row] >> bit) & 1;
    if (rows.ticks[row] >= firstWord && level === 0) return false;
    fell ||= level < ((rows.levels[row - 1] >> bit) & 1);
    pulsed ||= fell && level === 1;
  }
  return pulsed && edges <= 8;
}

function withPowerRoles(survey: Survey, trial: Trial): Trial {
  const { given, bench } = survey;
  const { span, wiring } = trial;
  const lines = withNamedRoles(bench.capture.channels, RAILS, { ...wiring.lines, ...given.lines }, given.absent);
  const spare = survey
    .choices("res", survey.active)
    .filter((probe) => probe && !Object.values(lines).some((line) => sameLine(line, probe.line)));
  const pulsing = spare.filter((probe) => probe && span && looksLikeReset(survey, probe, span));
  const pulse = pulsing.length === 1 && pulsing[0] ? { res: pulsing[0].line } : {};
  return {
    ...trial,
    wiring: {
      bus: wiring.bus,
      lines: withNamedRoles(bench.capture.channels, ["res"], { ...pulse, ...lines }, given.absent),
    },
  };
}

/** Works out the bus and the roles from the waveforms: tries each plausible wiring, and scores what it decodes. */
export function searchWiring(survey: Survey): SearchResult {
  const { buses } = survey.given;
  const trials: Trial[] = [];
  // Few captures are wide enough for a parallel bus, and one that is would make the SPI search long.
  for (const group of [
    ["i2c", "8080", "6800"],
    ["spi4", "spi3"],
  ] as const) {
    if (trials.some(({ fit }) => fit >= CONVINCING_FIT)) break;
    for (const bus of group) if (buses.includes(bus)) trials.push(...searchBus(survey, bus));
  }
  const [best, ...others] = trials
    .map((trial) => ({ ...trial, score: trial.score + nameBonus(survey, trial.wiring) }))
    .sort((a, b) => b.score - a.score);
  // Where there is little to choose from, bytes that are not a display's are still worth decoding.
  const narrowed = buses.length === 1 || survey.active.length === 2;
  const plausible =
    best && (best.fit >= 3 || best.structure >= 3 || (narrowed && best.structure >= 0 && best.words.length > 0));
  if (!plausible) return { rivals: [] };
  const rivals = others.filter(
    (other) => other.score > best.score - CLEAR_LEAD && !sameWords(other, best) && !isPartOf(other.wiring, best.wiring),
  );
  return { best: withPowerRoles(survey, best), rivals };
}
