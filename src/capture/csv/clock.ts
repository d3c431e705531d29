import type { Sampling } from "../capture.ts";
import { NANOSECOND, PICOSECOND, TICKS_PER_ANALOG_SAMPLE } from "../recording.ts";
import { analogTickSeconds, countedSamples, isPlausibleRate } from "../sample-rate.ts";
import { type CellValue, cellValue } from "./cell-reader.ts";
import type { Table } from "./table.ts";

/** How a table's rows get their ticks. */
export interface Clock {
  /** Left out where a row's number is its time. */
  column?: number;
  /** The time in the first row. */
  first: CellValue;
  /** Seconds in one unit of the column, where it holds times and not sample numbers. */
  unitS?: number;
  ticksPerUnit: number;
  tickSeconds: number;
  originS: number;
  epochS?: number;
  sampling: Sampling;
  /** Where rows are evenly spaced. */
  periodTicks?: number;
  /** The decimals of a second that every time has, where they all have as many and no exponent. */
  decimals?: number;
}

export interface ClockFacts {
  column: number | undefined;
  hasAnalog: boolean;
  isSigrok: boolean;
  statedRateHz?: number;
  givenRateHz?: number;
}

const ROW_ZERO: CellValue = { whole: 0, fraction: 0, isTimeOfDay: false };
const FEWEST_EVEN_ROWS = 8;

export function clockOf(table: Table, facts: ClockFacts): Clock {
  const { column, hasAnalog, statedRateHz, givenRateHz } = facts;
  const rateHz = statedRateHz ?? givenRateHz;
  if (column === undefined) return countingClock(facts, ROW_ZERO, rateHz);

  const unitS = typeof table.timeUnit === "number" ? table.timeUnit : 1;
  const values = table.body.map((row) => cellValue(row.cells[column], unitS));
  const cells = table.body.filter((_, index) => values[index]).map((row) => row.cells[column]);
  const times = values.filter((value) => value !== undefined);
  const first = times[0] ?? ROW_ZERO;
  if (table.indexed) {
    const clock = countingClock(facts, first, Number((1 / table.indexed.stepS).toPrecision(12)));
    return { ...clock, originS: table.indexed.startS + clock.originS };
  }
  const areWhole = cells.every((cell) => /^[+-]?\d+$/.test(cell));
  if (facts.isSigrok && statedRateHz && areWhole) return sigrokClock(facts, first, statedRateHz, table);
  if (table.timeUnit === "samples" || (table.timeUnit === "unknown" && areWhole)) {
    return countingClock(facts, first, rateHz);
  }

  const decimals = fixedDecimals(cells, unitS);
  const offsets = times.map(({ whole, fraction }) => (whole - first.whole + (fraction - first.fraction)) * unitS);
  const even = evenPeriod(offsets, Math.max(10 ** -(decimals ?? 12), PICOSECOND));
  const stepS = even ?? medianStep(offsets);
  const fitsNanoseconds =
    decimals !== undefined && decimals <= 9 && !(hasAnalog && Math.round(stepS / NANOSECOND) < TICKS_PER_ANALOG_SAMPLE);
  const tickSeconds = fitsNanoseconds ? NANOSECOND : PICOSECOND;
  const isRowPerSample =
    hasAnalog || (even !== undefined && offsets.length >= FEWEST_EVEN_ROWS && hasIdleRows(table, column));
  const rowRateHz = isRowPerSample && isPlausibleRate(1 / stepS) ? Number((1 / stepS).toPrecision(12)) : undefined;
  const knownRateHz = statedRateHz ?? rowRateHz;
  return {
    column,
    first,
    unitS,
    ticksPerUnit: Number((unitS / tickSeconds).toPrecision(12)),
    tickSeconds,
    originS: first.isTimeOfDay ? first.fraction : (first.whole + first.fraction) * unitS || 0,
    epochS: first.isTimeOfDay ? first.whole : undefined,
    sampling: knownRateHz ? { kind: "stated", rateHz: knownRateHz } : { kind: "unstated" },
    periodTicks: even && Number((even / tickSeconds).toPrecision(12)),
    decimals,
  };
}

function countingClock({ column, hasAnalog }: ClockFacts, first: CellValue, rateHz: number | undefined): Clock {
  const { periodS, sampling } = countedSamples(rateHz);
  const tickSeconds = hasAnalog ? analogTickSeconds(periodS) : periodS;
  const periodTicks = Number((periodS / tickSeconds).toPrecision(12));
  const originS = (first.whole + first.fraction) * periodS;
  return { column, first, ticksPerUnit: periodTicks, tickSeconds, originS, sampling, periodTicks };
}

/** libsigrok 0.5 starts at one period and truncates it to its unit, so its times are sample numbers in disguise. */
function sigrokClock(facts: ClockFacts, first: CellValue, rateHz: number, { timeUnit }: Table): Clock {
  const clock = countingClock(facts, first, rateHz);
  const unitsPerSecond = typeof timeUnit === "number" ? 1 / timeUnit : 1000 ** Math.ceil(Math.log10(rateHz) / 3);
  const period = timeUnit === "samples" ? 1 : unitsPerSecond / rateHz;
  const isTruncated = first.whole > 0 && (timeUnit === "unknown" || first.whole === Math.floor(period + 1e-6));
  return { ...clock, originS: 0, ticksPerUnit: clock.ticksPerUnit / (isTruncated ? first.whole : period) };
}

function fixedDecimals(cells: string[], unitS: number): number | undefined {
  if (cells.some((cell) => /\d\s*[a-su-yµμ]/i.test(cell))) return undefined;
  // The last row may have been cut.
  const complete = cells.slice(0, Math.max(2, cells.length - 1));
  const counts = new Set(complete.map((cell) => cell.match(/[.,](\d*)/)?.[1].length ?? 0));
  return counts.size === 1 ? [...counts][0] - Math.round(Math.log10(unitS)) : undefined;
}

/** The step between evenly spaced times: that of the roundest rate, or the roundest step, that the digits allow. */
function evenPeriod(offsets: number[], resolutionS: number): number | undefined {
  const steps = offsets.length - 1;
  const mean = offsets[steps] / steps;
  if (!(mean > 0)) return undefined;
  const stray = Math.max(...offsets.map((offset, index) => Math.abs(offset - index * mean)));
  if (stray > Math.max(0.05 * mean, Math.min(1.01 * resolutionS, 0.4 * mean))) return undefined;
  const doubt = (2 * stray) / steps + 1e-9 * mean;
  for (let digits = 1; digits < 12; digits++) {
    const candidates = [1 / Number((1 / mean).toPrecision(digits)), Number(mean.toPrecision(digits))];
    const period = candidates.find((candidate) => Math.abs(candidate - mean) <= doubt);
    if (period) return period;
  }
  return mean;
}

function medianStep(offsets: number[]): number {
  const steps = offsets.map((offset, index) => offset - offsets[index - 1]).filter((step) => step > 0);
  return steps.sort((a, b) => a - b)[steps.length >> 1] ?? 0;
}

/** A change list of a steady clock is evenly spaced too, but only its last row repeats the one before. */
function hasIdleRows({ body }: Table, timeColumn: number): boolean {
  const levels = body.map(({ cells }) => cells.toSpliced(timeColumn, 1).join());
  return levels.filter((row, index) => row === levels[index - 1]).length >= 3;
}
