import type { Role } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import { countOf, type Pulses, pausesOf, punctuality, regularity, restlessness } from "./pulses.ts";
import {
  agreement,
  type Brief,
  bestFirst,
  CONVINCING_FIT,
  dataShare,
  fitScore,
  nameBonus,
  type Pins,
  type Reading,
  repeated,
} from "./reading.ts";
import { type Frame, flagSteadiness, framesOf, spacing, wordsOf } from "./spi-frames.ts";

type SpiBus = "spi3" | "spi4";

/** A line in a role, or none, with the evidence for it. */
interface Choice {
  line?: number;
  score: number;
  /** How often it was seen to do its job. */
  seen: number;
}

interface Framing extends Choice {
  frames: Frame[];
  /** Pulses inside the frames. */
  clocks: number;
  /** It leaves out clocks that no other select takes. */
  shutsOut?: boolean;
}

/** How many framings, and choices of each line, are worth decoding. */
const SHORTLIST = 3;
/** The evidence that a select needs if it leaves clocks out, and more if D/C moves in them. */
const SHUTTING_OUT = { always: 5, withDc: 5 };
/** A spare lead may frame a few words by chance, but not this many. */
const SEEN_OFTEN = 15;
/** Selects that share out all the clocks between them do not do so by chance. */
const TAKING_TURNS = 4;
/** No set-up is this long, in words. */
const LONGEST_COMMANDS = 200;
/** Clocks of pin set-up, which say nothing against a select. */
const STRAY_CLOCKS = 4;

function lengthsOf(frames: readonly Frame[]): number[] {
  return frames.filter(({ openStart, openEnd }) => !openStart && !openEnd).map(({ from, to }) => to - from);
}

function longestCommandRun(words: readonly number[]): number {
  let [longest, run] = [0, 0];
  for (const word of words) {
    run = word & DATA_FLAG ? 0 : run + 1;
    longest = Math.max(longest, run);
  }
  return longest;
}

class SpiReader {
  private readonly pauses: boolean[];
  private readonly moving: number;
  private readonly dataScores = new Map<number, number>();

  constructor(
    private readonly pulses: Pulses,
    private readonly brief: Brief,
  ) {
    this.pauses = pausesOf(pulses);
    this.moving = pulses.all.reduce((mask, { moved }) => mask | moved, pulses.movedAfter) & ~(1 << pulses.clock);
  }

  /** Each select that frames whole words, and the lack of one. */
  framings(): Framing[] {
    const { pulses, brief } = this;
    const total = pulses.all.length;
    const selects = this.candidates("cs").flatMap((line) => this.framingBy(line));
    const isApart = (a = 0, b = 0) =>
      countOf(pulses.all, ({ beforeRise }) => !(beforeRise & ((1 << a) | (1 << b)))) < 8;
    const weighed = selects.flatMap((select) => {
      const others = selects.filter((other) => other !== select && isApart(select.line, other.line));
      const unexplained = total - others.reduce((sum, { clocks }) => sum + clocks, select.clocks);
      if (unexplained <= STRAY_CLOCKS)
        return { ...select, score: select.score + (others.length > 0 ? TAKING_TURNS : 0) };
      if (select.seen < 3 && !brief.isGiven("cs")) return [];
      // Other devices take bytes, so 9-bit words that are left out are more likely the display's own.
      const leftOut = select.frames.slice(1).map(({ from }, at) => from - select.frames[at].to);
      const isOwn =
        select.seen < SEEN_OFTEN && leftOut.every((clocks) => clocks % 9 === 0) && leftOut.some((clocks) => clocks % 8);
      return { ...select, shutsOut: true, score: select.score - SHUTTING_OUT.always * (isOwn ? 2 : 1) };
    });
    const none = { frames: framesOf(pulses, undefined), clocks: total, score: 0, seen: 0 };
    return [...bestFirst(weighed, SHORTLIST + 1), ...(brief.isGiven("cs") ? [] : [none])];
  }

  read(bus: SpiBus, framing: Framing): Reading[] {
    const { frames } = framing;
    const wordBits = bus === "spi3" ? 9 : 8;
    const lengths = lengthsOf(frames);
    const whole = countOf(lengths, (length) => length % wordBits === 0);
    // 8-bit hardware fills up the last byte of 9-bit words.
    const padded = bus === "spi3" ? countOf(lengths, (length) => length > 9 && length % 9 > 0 && length % 8 === 0) : 0;
    const restsAfter = (bits: number) => spacing(frames, bits, (at) => this.pauses[at]);
    const isPacked = padded > lengths.length / 2;
    const rests = restsAfter(isPacked ? 8 : wordBits);
    const isExact = frames.length === 1 && frames[0].openStart && (frames[0].to - frames[0].from) % wordBits === 0;
    // An interrupt can pause a clock anywhere, so frames count for more.
    const weight = lengths.length < 2 ? 1 : 0.25;
    const good = whole + weight * rests.whole + Number(isExact && frames[0].to < 64);
    const wordScore = 6 * agreement(good, lengths.length - whole - padded + weight * rests.broken);
    const dcs = bus === "spi3" ? [{ score: 0, seen: 0 }] : this.dcChoices(framing);
    return this.dataChoices(framing, wordBits).flatMap((data) =>
      dcs.flatMap((dc) => (dc.line === data.line ? [] : this.reading(bus, framing, data, dc, wordScore))),
    );
  }

  private reading(bus: SpiBus, select: Framing, data: Required<Choice>, dc: Choice, wordScore: number): Reading[] {
    const { pulses, brief } = this;
    const words = wordsOf(pulses, select.frames, { wordBits: bus === "spi3" ? 9 : 8, data: data.line, dc: dc.line });
    if (words.length === 0) return [];
    const pins: Pins = { sck: pulses.clock, mosi: data.line };
    if (select.line !== undefined) pins.cs = select.line;
    if (dc.line !== undefined) pins.dc = dc.line;
    const pixels = dataShare(words);
    const steadiness = bus === "spi3" && pixels > 0.3 ? flagSteadiness(words) : 0;
    const isLopsided = dc.line !== undefined && longestCommandRun(words) > LONGEST_COMMANDS;
    const flagScore = bus === "spi3" ? 10 * steadiness - 1 : dc.score + (isLopsided ? -4 : 4 * Math.min(1, 2 * pixels));
    const isFlagged =
      bus === "spi3" ? steadiness > 0.6 || wordScore > 4.5 : dc.seen >= 4 && dc.score > 7 && !isLopsided;
    const hasCommands = words.some((word) => word < DATA_FLAG);
    const doubts: Role[] = [];
    if (select.line !== undefined && select.seen < 4) doubts.push("cs");
    if (dc.line !== undefined && !isFlagged) doubts.push("dc");
    if (wordScore < 1 && !isFlagged) doubts.push("sck", "mosi");
    return [
      {
        bus,
        pins,
        words,
        startTick: pulses.all[select.frames[0].from].tick,
        fit: 0,
        score: select.score + wordScore + data.score + flagScore + nameBonus(brief, bus, pins),
        isDisplay: isFlagged && hasCommands && pixels > 0.2 && data.score > 0,
        doubts,
      },
    ];
  }

  private candidates(role: Role, taken?: number): number[] {
    const { brief, moving } = this;
    return brief.linesFor(role).filter((line) => line !== taken && ((moving >> line) & 1 || brief.isGiven(role)));
  }

  private framingBy(line: number): Framing[] {
    const { all } = this.pulses;
    const frames = framesOf(this.pulses, line);
    const clocks = frames.reduce((sum, { from, to }) => sum + to - from, 0);
    // A host that cuts its words short still releases the select only as the clock stops.
    const mayCut = clocks > 0.8 * all.length;
    const isStill = (at: number) => at === 0 || at === all.length || all[at].isFirst || this.pauses[at];
    const isSound = ({ from, to, openStart, openEnd }: Frame) => {
      const isWhole = !openStart && !openEnd && ((to - from) % 8 === 0 || (to - from) % 9 === 0);
      return isWhole || ((mayCut || openStart || openEnd) && isStill(from) && isStill(to));
    };
    const seen = countOf(frames, (frame) => isSound(frame) && !(frame.openStart && frame.openEnd));
    const broken = countOf(frames, (frame) => !isSound(frame));
    if (frames.length === 0 || (!this.brief.isGiven("cs") && (seen === 0 || broken > seen / 4))) return [];
    const score = repeated(seen) * (1 - broken / (seen + 1)) - 12 * restlessness(all, line);
    if (score < repeated(seen) / 2 && !this.brief.isGiven("cs")) return [];
    return [{ line, frames, clocks, seen, score }];
  }

  private changesAt(line: number): (at: number) => number {
    const { all } = this.pulses;
    return (at) => ((all[at].beforeRise ^ all[at - 1].beforeRise) >> line) & 1;
  }

  /** D/C changes only between words. */
  private dcChoices({ frames, line: select = -1, shutsOut }: Framing): Choice[] {
    const { all } = this.pulses;
    const choices = this.candidates("dc", select).flatMap((line) => {
      const { whole, broken } = spacing(frames, 8, this.changesAt(line));
      const differs = (a: number, b: number) => ((all[a].beforeRise ^ all[b].beforeRise) >> line) & 1;
      const seen = whole + countOf(frames, ({ from }, at) => at > 0 && differs(from, frames[at - 1].to - 1));
      // An excerpt that begins with D/C's move has its first change nowhere in particular.
      const isSeen = seen > 0 || frames.some(({ from, to }) => differs(from, to - 1));
      if (!this.brief.isGiven("dc") && (!isSeen || broken > seen)) return [];
      const purity = agreement(seen, 3 * broken);
      const isLeftOut = (at: number) => (all[at].beforeRise >> select) & 1;
      const movesOutside = shutsOut && countOf(all, (_, at) => at > 0 && isLeftOut(at) && differs(at, at - 1)) > 2;
      // An update begins with a command.
      const levels = frames.flatMap(({ from, to }) => all.slice(from, to).filter(({ isAfterRest }) => isAfterRest));
      const highs = countOf(levels, ({ beforeRise }) => (beforeRise >> line) & 1);
      const score =
        (repeated(seen) + 4) * purity + 2 * agreement(levels.length - highs, highs) - 12 * restlessness(all, line);
      return [{ line, seen, score: score - (movesOutside ? SHUTTING_OUT.withDc : 0) }];
    });
    return [...bestFirst(choices, SHORTLIST), ...(this.brief.isGiven("dc") ? [] : [{ score: 0, seen: 0 }])];
  }

  /** The data changes inside words, and always at the same moment of the clock's cycle. */
  private dataChoices({ frames, line: select }: Framing, wordBits: number): Required<Choice>[] {
    const { pulses, dataScores, brief } = this;
    const choices = this.candidates("mosi", select).flatMap((line) => {
      const seen = spacing(frames, wordBits, this.changesAt(line)).broken;
      if (seen === 0 && !brief.isGiven("mosi")) return [];
      const timing = dataScores.get(line) ?? 12 * (punctuality(pulses, line) - 0.5 - restlessness(pulses.all, line));
      dataScores.set(line, timing);
      return [{ line, seen, score: timing + repeated(seen) / 2 - 1 }];
    });
    const [best, ...others] = bestFirst(choices, SHORTLIST);
    return best ? [best, ...others.filter(({ score }) => score > best.score - 4)] : [];
  }
}

/** How many readings of a clock have their bytes held against the command tables. */
const MOST_FITTED = 8;
/** Below this, lines that look like a display's may do so by chance. */
const DISPLAY_SCORE = 12;

function withFit(reading: Reading, brief: Brief): Reading {
  const fit = brief.fitOf(reading.words);
  const isConvincing = fit >= CONVINCING_FIT && dataShare(reading.words) > 0;
  return {
    ...reading,
    fit,
    score: reading.score + fitScore(fit),
    isDisplay: (reading.isDisplay && reading.score > DISPLAY_SCORE) || isConvincing,
    doubts: isConvincing ? reading.doubts.filter((role) => role === "cs") : reading.doubts,
  };
}

/** Looks for a select that frames whole words, a D/C that moves only between them, and the data. */
export function readSpi(pulses: Pulses, buses: readonly SpiBus[], brief: Brief): Reading[] {
  if (buses.length === 0 || !brief.linesFor("sck").includes(pulses.clock)) return [];
  const evenness = Math.min(0, 20 * (regularity(pulses) - 0.6));
  if (evenness < -6) return [];
  const reader = new SpiReader(pulses, brief);
  const readings = reader.framings().flatMap((framing) => buses.flatMap((bus) => reader.read(bus, framing)));
  return bestFirst(readings, MOST_FITTED).map((reading) =>
    withFit({ ...reading, score: reading.score + evenness }, brief),
  );
}
