/** A capture as one line sees it, were that line the clock. Each mask has a bit for every surveyed line. */

/** A high phase, the low phase after it, and the rise that ends both. */
export interface Pulse {
  fallTick: number;
  tick: number;
  beforeFall: number;
  beforeRise: number;
  atRise: number;
  /** The lines that moved since the last rise. */
  moved: number;
  /** Those that moved while the clock stayed high. */
  movedWhileHigh: number;
  /** Those that moved three times or more in one phase, which no line that this clock samples does. */
  restless: number;
  /** The clock had rested for long. */
  isAfterRest: boolean;
  /** The lines that last moved in the middle of that rest, and not around the traffic. */
  aloof: number;
  /** What came before was not recorded. */
  isFirst: boolean;
}

/** Some excerpts of one clock. */
export interface Pulses {
  clock: number;
  all: Pulse[];
  /** The lines that moved after the last pulse. */
  movedAfter: number;
  /** By line: how long before the next fall, and before the next rise, it moved. */
  leads: [toFall: number[], toRise: number[]][];
  /** The most that the sample period can be. */
  step: number;
}

export function bitsOf(mask: number): number[] {
  const bits: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}

export function countOf<T>(items: readonly T[], holds: (item: T, at: number) => boolean | number): number {
  let count = 0;
  for (let at = 0; at < items.length; at++) if (holds(items[at], at)) count++;
  return count;
}

function typical(all: readonly Pulse[], lengthAt: (at: number) => number, quantile = 0.5): number {
  const count = Math.min(all.length - 1, 101);
  const lengths = Array.from({ length: count }, (_, n) => lengthAt(1 + Math.floor((n * (all.length - 1)) / count)));
  return lengths.sort((a, b) => a - b)[Math.floor(quantile * count)] ?? 0;
}

export function usualPeriod({ all }: Pulses): number {
  return typical(all, (at) => all[at].tick - all[at - 1].tick);
}

/** More short pulses in a row than this are a faster clock. */
const LONGEST_RINGING = 3;

/** Folds spikes and ringing into the pulses that they disturb, so that a bad edge does not hide the bus. */
export function withoutGlitches(all: readonly Pulse[]): Pulse[] {
  const high = (at: number) => all[at].fallTick - all[at - 1].tick;
  const low = (at: number) => all[at].tick - all[at].fallTick;
  const short = Math.min(typical(all, high, 0.75), typical(all, low, 0.75)) / 8;
  const isShort = (at: number) => at < all.length && !all[at].isFirst && (high(at) < short || low(at) < short);
  const clean: Pulse[] = [];
  for (let at = 0, end = 0; at < all.length; at = end) {
    while (isShort(end)) end++;
    const isGlitch = end > at && end - at <= LONGEST_RINGING;
    if (end === at) end++;
    for (let next = at; next < end; next++) {
      const pulse = all[next];
      const last = clean.at(-1);
      if (!isGlitch || !last) clean.push(pulse);
      else if (low(next) >= short) clean[clean.length - 1] = { ...pulse, ...carried(last, pulse) };
      else if (next + 1 < all.length) clean.push({ ...all[++next], ...carried(pulse, all[next]) });
      end = Math.max(end, next + 1);
    }
  }
  return clean;
}

/** What a pulse takes over from a false one before it. */
function carried(before: Pulse, pulse: Pulse): Partial<Pulse> {
  return {
    moved: before.moved | pulse.moved,
    movedWhileHigh: before.movedWhileHigh | pulse.movedWhileHigh,
    isFirst: before.isFirst,
  };
}

/** Says whether the clock rested before a pulse. */
export function pausesOf({ all, step }: Pulses): boolean[] {
  const period = (at: number) => (at < all.length && !all[at].isFirst ? all[at].tick - all[at - 1].tick : 0);
  return all.map((_, at) => at > 0 && period(at) > 1.3 * Math.max(period(at - 1), period(at + 1)) + step);
}

/** The share of the periods that are about as long as the one before. */
export function regularity({ all, step }: Pulses): number {
  const isLikeLast = ({ tick }: Pulse, at: number) => {
    if (at < 2) return false;
    const [period, last] = [tick - all[at - 1].tick, all[at - 1].tick - all[at - 2].tick];
    return Math.max(period, last) <= 1.3 * Math.min(period, last) + step;
  };
  return countOf(all, isLikeLast) / (all.length - 2);
}

/** From 0 to 1: how much `line` moves while the clock stands still. The first pulse is let off: pins are being set up. */
export function restlessness(all: readonly Pulse[], line: number): number {
  const moves = all.filter(({ moved, isFirst }) => (moved >> line) & 1 && !isFirst);
  const idle = moves.reduce(
    (sum, { restless, aloof }) => sum + ((restless >> line) & 1 || ((aloof >> line) & 1) / 2),
    0,
  );
  return idle / (moves.length + 1);
}

/** What `punctuality` gives where the samples are too coarse to tell. */
export const UNTOLD = 0.5;

/** 1 for a line that always moves at the same moment of the clock's cycle, and 0 for one that pays no heed to it. */
export function punctuality(pulses: Pulses, line: number): number {
  const { step, leads } = pulses;
  const period = usualPeriod(pulses);
  const window = Math.max(period / 5, 1.1 * step);
  const chance = (window + step) / period;
  if (chance > 0.6) return UNTOLD;
  const shares = leads[line].map((times) => {
    const sorted = Float64Array.from(times).sort();
    let most = 0;
    for (let from = 0, to = 0; to < sorted.length; to++) {
      while (sorted[to] - sorted[from] > window) from++;
      most = Math.max(most, to - from + 1);
    }
    return most / (sorted.length + 1);
  });
  return Math.max(0, (Math.max(...shares) - chance) / (1 - chance));
}
