import type { Bus, Role } from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import { countOf } from "./pulses.ts";

/** Surveyed lines, by their role. */
export type Pins = Partial<Record<Role, number>>;

/** One way to read a clock and the lines around it. */
export interface Reading {
  bus: Bus;
  pins: Pins;
  /** The bytes that it gives, with `DATA_FLAG`. */
  words: number[];
  /** When the first of them came. */
  startTick: number;
  /** How much they look like the commands of a built-in chip. */
  fit: number;
  /** All the evidence. Structure alone gives a sound display about 25, and two unrelated lines less than 5. */
  score: number;
  /** It has what only a display has: its address, a D/C line, or 9-bit words. */
  isDisplay: boolean;
  /** The roles for which there is little evidence. */
  doubts: Role[];
  /** The data lines are scattered, and neither names nor commands give their order. */
  isUnordered?: boolean;
  /** Set for a parallel bus that is not 8 bits wide. */
  width?: number;
}

/** What a search is told besides the waveforms. */
export interface Brief {
  /** The lines that may play a role, given what the user has mapped. */
  linesFor(role: Role): number[];
  /** Whether the user has mapped it to a line. */
  isGiven(role: Role): boolean;
  /** The line that is named for a role of that bus. */
  named(bus: Bus, role: Role): number | undefined;
  fitOf(words: readonly number[]): number;
}

/** A set-up sequence, or a frame's worth of addressing. */
export const CONVINCING_FIT = 12;

/** Command tables are worth less than structure, since the chip may be one that they lack. */
export function fitScore(fit: number): number {
  return Math.max(-2, Math.min(fit, 2 * CONVINCING_FIT) / 2);
}

/** Grows with the number of times that something was seen, up to 8. */
export function repeated(count: number): number {
  return Math.min(8, 2 * Math.log2(1 + count));
}

/** From -1 to 1, and near 0 where there are few of either. */
export function agreement(good: number, bad: number): number {
  return (good - bad) / (good + bad + 1);
}

/** Most of what a display is sent is pixels. */
export function dataShare(words: readonly number[]): number {
  return countOf(words, (word) => word & DATA_FLAG) / Math.max(1, words.length);
}

/** Names settle what the waveforms leave open. */
export function nameBonus(brief: Brief, bus: Bus, pins: Pins): number {
  return 1.5 * countOf(Object.entries(pins), ([role, line]) => brief.named(bus, role as Role) === line);
}

export function bestFirst<T extends { score: number }>(items: T[], most = items.length): T[] {
  return items.sort((a, b) => b.score - a.score).slice(0, most);
}

/** The lead over a rival that settles the matter. */
export const CLEAR_LEAD = 2;

export function sameWords({ words: a }: Reading, { words: b }: Reading): boolean {
  if (a.length === b.length || a.length < 8) return a.join() === b.join();
  // Two readings may disagree about a word that the start or the end cuts.
  return Math.abs(a.length - b.length) <= 2 && b.join().includes(a.slice(1, -1).join());
}
