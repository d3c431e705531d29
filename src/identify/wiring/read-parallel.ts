import { DATA_ROLES, type Role } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import {
  countOf,
  type Pulse,
  type Pulses,
  pausesOf,
  punctuality,
  restlessness,
  UNTOLD,
  usualPeriod,
} from "./pulses.ts";
import {
  type Brief,
  bestFirst,
  CONVINCING_FIT,
  dataShare,
  fitScore,
  nameBonus,
  type Pins,
  type Reading,
} from "./reading.ts";

type ParallelBus = "6800" | "8080";

/** A line whose level differs from one strobe to another. */
interface Lane {
  line: number;
  changes: number;
  highShare: number;
  punctuality: number;
}

/** Enough for a strobe with a few lanes to beat the same lines read as SPI, unless that finds a display. */
const OTHER_WIDTH_SCORE = 16;
/** D/C and this many data lines cannot be an 8-bit bus with its R/W and a spare lead or two. */
const WIDE_LANES = 13;
const SHORT_BURST = 4000;

/** A strobe rests at its idle level: high for WR, low for E. Without a rest, that is where it began. */
function idlesHigh(pulses: Pulses): boolean {
  const { all, clock } = pulses;
  const rest = 1.5 * usualPeriod(pulses);
  const high = countOf(all, ({ fallTick, isFirst }, at) => !isFirst && fallTick - all[at - 1].tick > rest);
  const low = countOf(all, ({ fallTick, tick, isFirst }) => !isFirst && tick - fallTick > rest);
  return high === low ? ((all[0].beforeFall >> clock) & 1) === 1 : high > low;
}

/** Seen from a data line, the true strobe is always at one level, and often pulses many times between two changes. */
function isStrobeOf({ all }: Pulses, line: number): boolean {
  const highs = countOf(all, ({ atRise }) => (atRise >> line) & 1) / all.length;
  return Math.abs(highs - 0.5) > 0.45 && countOf(all, ({ restless }) => (restless >> line) & 1) > all.length / 3;
}

function lanesOf(pulses: Pulses, latches: readonly number[], lines: readonly number[]): Lane[] {
  return lines.flatMap((line) => {
    const changes = countOf(latches, (levels, at) => at > 0 && ((levels ^ latches[at - 1]) >> line) & 1);
    if (changes === 0 || line === pulses.clock || restlessness(pulses.all, line) > 0.4) return [];
    const highShare = countOf(latches, (levels) => (levels >> line) & 1) / latches.length;
    return [{ line, changes, highShare, punctuality: punctuality(pulses, line) }];
  });
}

/** The line that keeps one level at every strobe and moves most while the strobe is idle, as CS and RD do. */
function steadyLine(bus: ParallelBus, pulses: Pulses, latches: number[], lines: number[], level: number) {
  const { all, movedAfter, clock } = pulses;
  const whileIdle = ({ moved, movedWhileHigh, beforeFall, beforeRise }: Pulse) =>
    bus === "8080" ? movedWhileHigh | (beforeFall ^ beforeRise) : moved & ~movedWhileHigh;
  const steady = lines.filter((line) => line !== clock && latches.every((levels) => ((levels >> line) & 1) === level));
  const counted = steady.map((line) => ({
    line,
    score: countOf(all, (pulse) => (whileIdle(pulse) >> line) & 1) + ((movedAfter >> line) & 1),
  }));
  return bestFirst(counted).at(0);
}

/** Two lanes of which exactly one is low at every strobe select two devices. */
function selectPair(latches: readonly number[], lanes: readonly Lane[]): number[] {
  const lines = lanes.map(({ line }) => line);
  const alternate = (a: number, b: number) => latches.every((levels) => ((levels >> a) ^ (levels >> b)) & 1);
  return lanes.length < 11 ? [] : lines.filter((a) => lines.some((b) => alternate(a, b))).slice(0, 2);
}

/** The likeliest sets of eight: those that keep time best, and neighbours in the file. */
function dataSets(lanes: readonly Lane[], named: readonly (number | undefined)[]): number[][] {
  const lines = lanes.map(({ line }) => line);
  if (named.every((line): line is number => line !== undefined && lines.includes(line))) return [[...named]];
  const punctual = lanes.toSorted((a, b) => b.punctuality - a.punctuality || b.changes - a.changes);
  const sets = [punctual.slice(0, 8), ...punctual.slice(8, 10).map((lane) => [...punctual.slice(0, 7), lane])]
    .map((set) => set.map(({ line }) => line).sort((a, b) => a - b))
    .concat(lines.map((_, at) => lines.slice(at, at + 8)).filter((set) => set[7] === set[0] + 7));
  return [...new Map(sets.map((set) => [set.join(), set])).values()].filter((set) => set.length === 8);
}

function wordsOf(latches: readonly number[], { dc = 0, rw }: Pins, data: readonly number[]): number[] {
  return latches
    .filter((levels) => rw === undefined || ((levels >> rw) & 1) === 0)
    .map((levels) =>
      data.reduce((word, line, bit) => word | (((levels >> line) & 1) << bit), (levels >> dc) & 1 ? DATA_FLAG : 0),
    );
}

function readLanes(bus: ParallelBus, control: Pins, latches: number[], lanes: Lane[], brief: Brief) {
  const mostChanges = Math.max(...lanes.map(({ changes }) => changes));
  // D/C is mostly high, changes little, and is low for the first word of all.
  const dcs = lanes
    .filter(({ line }) => brief.linesFor("dc").includes(line))
    .map(({ line, highShare, changes, punctuality }) => ({
      line,
      score:
        8 * (highShare - 0.5) +
        4 * (punctuality - UNTOLD) -
        (2 * changes) / mostChanges -
        ((latches[0] >> line) & 1) / 2,
    }));
  const named = DATA_ROLES.map((role) => brief.named(bus, role));
  const outermost = [dcs[0], dcs[dcs.length - 1]];
  const likely = dcs.filter((dc) => dc.line === brief.named(bus, "dc") || outermost.includes(dc));
  return [...new Set([...bestFirst(dcs, 3), ...likely])].flatMap((dc) => {
    const others = lanes.filter(({ line }) => line !== dc.line);
    return dataSets(others, named).map((data) => {
      const pins: Pins = { ...control, dc: dc.line, ...Object.fromEntries(DATA_ROLES.map((d, at) => [d, data[at]])) };
      const spare = others.filter(({ line }) => !data.includes(line));
      const rw = spare.find((lane) => lane.highShare < 0.1 && lane.punctuality > UNTOLD)?.line;
      if (bus === "6800" && rw !== undefined && brief.linesFor("rw").includes(rw)) pins.rw = rw;
      const timing = others.reduce((sum, lane) => sum + (data.includes(lane.line) ? lane.punctuality - UNTOLD : 0), 0);
      return { pins, words: wordsOf(latches, pins, data), timing, score: 12 + 3 * timing + dc.score };
    });
  });
}

function readAs(bus: ParallelBus, pulses: Pulses, brief: Brief): Reading[] {
  const { all, clock } = pulses;
  const strobe: Role = bus === "8080" ? "wr" : "e";
  if (!brief.linesFor(strobe).includes(clock)) return [];
  // The first pulses may come from setting up the pins.
  const settled = all.slice(all.length > 16 ? 2 : 1).filter(({ isFirst }) => !isFirst);
  const latches = settled.map((pulse) => (bus === "8080" ? pulse.beforeRise : pulse.beforeFall));
  const lines = ([...DATA_ROLES, "dc", "rw"] as const).flatMap((role) => brief.linesFor(role));
  const varying = lanesOf(
    pulses,
    latches,
    [...new Set(lines)].sort((a, b) => a - b),
  );
  const base = { bus, startTick: all[0].tick, fit: 0, isDisplay: false, doubts: [] };

  const busy = (lanes: Lane[]) => countOf(lanes, ({ changes }) => changes >= Math.max(8, latches.length / 40));
  const punctual = varying.filter((lane) => lane.punctuality > UNTOLD);
  if (varying.length < 9 || punctual.length >= WIDE_LANES) {
    const isWide = punctual.length >= WIDE_LANES;
    // A clock that never rests is a system's own.
    const isBus =
      (isWide || (busy(punctual) >= 3 && punctual.length >= 4)) &&
      (all.length < SHORT_BURST || pausesOf(pulses).includes(true));
    const score = isWide ? 1.5 * OTHER_WIDTH_SCORE : OTHER_WIDTH_SCORE;
    const pins = { [strobe]: clock };
    return isBus ? [{ ...base, pins, words: [], score, width: varying.length - 1 }] : [];
  }

  const named = brief.named(bus, "cs");
  const isShared = named !== undefined && latches.some((levels) => (levels >> named) & 1);
  const pair = selectPair(latches, varying);
  const steady = steadyLine(bus, pulses, latches, brief.linesFor("cs"), 0);
  const selects =
    isShared && varying.length > 9 ? [named] : pair.length > 0 ? pair : [steady?.score ? steady.line : undefined];
  const read = bus === "8080" ? steadyLine(bus, pulses, latches, brief.linesFor("rd"), 1) : undefined;
  return selects.flatMap((cs) => {
    const control: Pins = { [strobe]: clock };
    if (cs !== undefined) control.cs = cs;
    // RES pulses once or twice, and RD for every read.
    if (read && read.score >= 3) control.rd = read.line;
    const selected = latches.filter((levels) => cs === undefined || ((levels >> cs) & 1) === 0);
    const lanes = varying.filter(({ line }) => line !== cs && !pair.includes(line));
    return bestFirst(readLanes(bus, control, selected, lanes, brief), 8).map(({ pins, words, timing, score }) => {
      const fit = brief.fitOf(words);
      const isDisplay =
        fit >= CONVINCING_FIT || ((timing > 1 || (timing >= 0 && busy(varying) >= 8)) && dataShare(words) > 0.6);
      const bonus = (cs === undefined ? 0 : 1) + nameBonus(brief, bus, pins);
      return { ...base, pins, words, fit, isDisplay, score: score + bonus + fitScore(fit) };
    });
  });
}

/** Looks for eight data lines and D/C that keep time with a strobe. The data lines are in the order of their names, or the file's. */
export function readParallel(pulses: Pulses, buses: readonly ParallelBus[], brief: Brief): Reading[] {
  if (buses.length === 0 || pulses.leads.length < 5) return [];
  if (pulses.leads.some((_, line) => line !== pulses.clock && isStrobeOf(pulses, line))) return [];
  const isNamed = (bus: ParallelBus) => brief.named(bus, bus === "8080" ? "wr" : "e") === pulses.clock;
  const bus = buses.find(isNamed) ?? (buses.length === 1 ? buses[0] : idlesHigh(pulses) ? "8080" : "6800");
  return readAs(bus, pulses, brief);
}
