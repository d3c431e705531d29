import { type Bus, DATA_ROLES, isParallel, type Role, rolesOf } from "../../bus/roles.ts";
import type { Line, WaveformCapture } from "../../capture/capture.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { commandFit } from "../command-fit.ts";
import { rankBitOrders, reordered } from "./bit-order.ts";
import type { GivenWiring } from "./given-map.ts";
import { bitsOf, countOf, type Pulses } from "./pulses.ts";
import { readI2c } from "./read-i2c.ts";
import { readParallel } from "./read-parallel.ts";
import { readSpi } from "./read-spi.ts";
import { type Brief, bestFirst, CLEAR_LEAD, CONVINCING_FIT, fitScore, type Reading, sameWords } from "./reading.ts";
import { Survey } from "./survey.ts";
import { type Lines, sameLine, type Wiring } from "./wiring.ts";

export interface SearchRequest {
  capture: WaveformCapture;
  controllers: readonly Controller[];
  /** The lines to survey. */
  lines: Line[];
  given: GivenWiring;
  /** What the names say, for each bus that is possible. */
  named: Wiring[];
  /** The names account for every line, so the search is only a check of them. */
  isCheck: boolean;
}

/** A reading, in terms of the capture's lines. */
export interface Found extends Reading {
  wiring: Wiring;
}

export interface SearchResult {
  /** The best first. */
  found: Found[];
  /** The lines that were high whenever the best reading's clock ran, and had moved before. One may be RES. */
  idleHigh: Line[];
  /** Those that moved often, or had both levels while that clock ran. */
  varying: Line[];
  /** How many lines moved at all. */
  moving: number;
}

/** With a display found, how far to look for its select: further than one frame of the largest TFT. */
const PATIENT_ROWS = 1 << 22;
const CHECKED_ROWS = 1 << 18;
/** One byte. */
const FEWEST_PULSES = 8;
/** Setting up a pin may move it this often. */
const SET_UP_EDGES = 3;

function briefOf({ lines, given, named, controllers }: SearchRequest): Brief {
  const indexOf = (line: Line | undefined) => lines.findIndex((other) => sameLine(line, other));
  const mapped = Object.values(given.lines).map(indexOf);
  const free = lines.flatMap((_, index) => (mapped.includes(index) ? [] : [index]));
  return {
    linesFor: (role) => (given.absent.includes(role) ? [] : given.lines[role] ? [indexOf(given.lines[role])] : free),
    isGiven: (role) => given.lines[role] !== undefined,
    named(bus, role) {
      const index = indexOf(named.find((wiring) => wiring.bus === bus)?.lines[role]);
      return index < 0 ? undefined : index;
    },
    fitOf: (words) => commandFit(words, controllers),
  };
}

function readClock(pulses: Pulses, buses: readonly Bus[], brief: Brief): Reading[] {
  if (pulses.all.length < FEWEST_PULSES) return [];
  const i2c = buses.includes("i2c") ? readI2c(pulses, brief) : [];
  // Nothing else makes STARTs, STOPs and acknowledges by chance.
  if (i2c.some(({ words }) => words.length >= 16)) return bestFirst(i2c);
  const parallel = readParallel(pulses, buses.filter(isParallel), brief);
  const spi = readSpi(
    pulses,
    buses.filter((bus) => bus === "spi3" || bus === "spi4"),
    brief,
  );
  // Any one line of a parallel bus passes for serial data.
  const isOtherWidth = parallel.some(({ width }) => width !== undefined);
  const stands = ({ fit, isDisplay, doubts }: Reading) =>
    parallel.some((other) => other.isDisplay)
      ? fit >= CONVINCING_FIT || (isDisplay && doubts.length === 0 && fit > 0)
      : !isOtherWidth || (isDisplay && doubts.length === 0);
  return bestFirst([...i2c, ...parallel, ...spi.filter(stands)]);
}

/** A parallel reading in the orders of its data lines that suit the commands best. */
function inBestOrders(reading: Reading, { controllers }: SearchRequest, brief: Brief): Reading[] {
  const { bus, pins, words } = reading;
  const data = DATA_ROLES.map((role) => pins[role] ?? 0);
  const areTwins = (a: number, b: number) => a !== b && words.every((word) => ((word >> a) & 1) === ((word >> b) & 1));
  const isNamed = DATA_ROLES.every((role) => brief.named(bus, role) === pins[role]);
  // Lines that are shorted together are a fault of their own, which no order mends.
  if (brief.isGiven("d0") || (isNamed && data.some((_, a) => data.some((_, b) => areTwins(a, b))))) return [reading];
  const seemsInOrder = isNamed || data[7] === data[0] + 7;
  const { ranked, isProven } = rankBitOrders(words, controllers, seemsInOrder);
  const [best] = ranked;
  return ranked.slice(0, 8).map(({ order, fit, score }) => ({
    ...reading,
    pins: { ...pins, ...Object.fromEntries(DATA_ROLES.map((role, bit) => [role, data[order[bit]]])) },
    words: words.map((word) => reordered(word, order)),
    fit,
    score:
      reading.score -
      fitScore(reading.fit) +
      (isProven ? best.score / 2 : 0) +
      (seemsInOrder ? 3 : 0) +
      2 * (score - best.score),
    isDisplay: reading.isDisplay || isProven,
    isUnordered: !isProven && !seemsInOrder,
    doubts: isProven || isNamed ? [] : ["dc", ...DATA_ROLES],
  }));
}

/** A whole set-up reads right in this order of the data lines. */
function isBeyondDoubt({ fit, doubts }: Reading): boolean {
  return fit >= 3 * CONVINCING_FIT && doubts.length === 0;
}

class Search {
  private readonly survey: Survey;
  private readonly brief: Brief;
  private readonly byClock = new Map<number, { readings: Reading[]; pulses: Pulses }>();

  private readonly orders = new Map<Reading, Reading[]>();

  constructor(private readonly request: SearchRequest) {
    this.survey = new Survey(request.lines.length, request.capture);
    this.brief = briefOf(request);
  }

  async run(): Promise<SearchResult> {
    const { survey, request } = this;
    for await (const batch of request.capture.read(request.lines)) {
      for (const clock of survey.feed(batch)) {
        if (this.isDataLine(clock)) survey.keep(clock, 0, 1);
        else this.read(clock);
        if (this.isSettled()) return this.result(false);
      }
      const patience = request.isCheck ? CHECKED_ROWS : this.best?.isDisplay ? PATIENT_ROWS : Number.POSITIVE_INFINITY;
      if (survey.rows > patience) return this.conclude(false);
    }
    return this.conclude(true);
  }

  private get best(): Reading | undefined {
    return this.ranked()[0];
  }

  private isDataLine(line: number): boolean {
    const { best } = this;
    return best?.isDisplay === true && DATA_ROLES.some((role) => best.pins[role] === line);
  }

  private ranked(): Reading[] {
    return bestFirst([...this.byClock.values()].flatMap(({ readings }) => readings));
  }

  private conclude(hasEnded: boolean): SearchResult {
    const { survey } = this;
    for (const clock of survey.unfinished.sort((a, b) => survey.edgesOf(b) - survey.edgesOf(a))) {
      const { best } = this;
      if (!best?.isDisplay || !Object.values(best.pins).slice(1).includes(clock)) this.read(clock);
    }
    return this.result(hasEnded);
  }

  private read(clock: number): void {
    const pulses = this.survey.pulsesOf(clock);
    const readings = readClock(pulses, this.request.given.buses, this.brief);
    const [earlier] = this.byClock.get(clock)?.readings ?? [];
    // The evidence for a display adds up. Other devices' excerpts are dropped, and only their best reading stays.
    if (readings[0]?.isDisplay) this.survey.keep(clock, 3, 3);
    else this.survey.keep(clock, 0, 1);
    if (readings[0]?.isDisplay || (readings[0]?.score ?? 0) >= (earlier?.score ?? 0) - 4 || !earlier)
      this.byClock.set(clock, { readings, pulses });
  }

  /** Whether reading on could still change the answer. */
  private isSettled(): boolean {
    const { best, brief, request } = this;
    if (!best) return false;
    const { bus, pins, doubts, isDisplay } = best;
    const spare = request.lines.map((_, line) => line).filter((line) => !Object.values(pins).includes(line));
    if (bus === "i2c") return isDisplay || (spare.length < 2 && doubts.length === 0);
    if (!isDisplay) return false;
    const isUnproven = isParallel(bus) && best.fit < CONVINCING_FIT && spare.length > 3;
    if (isUnproven && !(this.orders.size === 0 && this.ordered().some(isBeyondDoubt))) return false;
    if (brief.named(bus, "cs") !== undefined) return doubts.every((role) => role === "cs");
    const isRival = (other: Reading) =>
      other.score > best.score - CLEAR_LEAD && other.pins.cs === undefined && !sameWords(other, best);
    if (!isParallel(bus) && this.ranked().some(isRival)) return false;
    const { all } = this.pulsesOf(best);
    const mayBeSelect = (line: number) => countOf(all, ({ beforeRise }) => (beforeRise >> line) & 1) < FEWEST_PULSES;
    return doubts.length === 0 && (pins.cs !== undefined || !spare.some(mayBeSelect));
  }

  private pulsesOf({ pins }: Reading): Pulses {
    const [clock] = Object.values(pins);
    return this.byClock.get(clock)?.pulses ?? this.survey.pulsesOf(clock);
  }

  /** A line that was low at every recorded clock could be anything, and would shut out what follows an unseen rise. */
  private isSafeSelect(reading: Reading, hasEnded: boolean): boolean {
    const { all } = this.pulsesOf(reading);
    const { cs = 0 } = reading.pins;
    if (rolesOf(reading.bus).some((role) => this.brief.named(reading.bus, role) === cs)) return true;
    const isAllSeen = hasEnded && this.survey.edgesOf(cs) <= 2 * countOf(all, ({ moved }) => (moved >> cs) & 1) + 1;
    return isAllSeen || all.some(({ beforeRise }) => (beforeRise >> cs) & 1);
  }

  /** The soundest parallel readings, in their best orders. Ordering is slow, and finds some fit for any bytes. */
  private ordered(): Reading[] {
    const { best, orders } = this;
    const serialClock = best && best.fit >= CONVINCING_FIT ? best.pins.sck : undefined;
    const parallel = this.ranked().filter(
      ({ pins, isDisplay }) =>
        pins.d0 !== undefined &&
        (serialClock === undefined || (isDisplay && !Object.values(pins).includes(serialClock))),
    );
    const structureOf = ({ score, fit }: Reading) => score - fitScore(fit);
    const soundest = Math.max(...parallel.map(structureOf));
    const worthIt = parallel
      .filter((one, at) => structureOf(one) > soundest - CLEAR_LEAD || (at === 0 && one.fit >= CONVINCING_FIT))
      .slice(0, 3);
    const readings: Reading[] = [];
    for (const reading of worthIt) {
      const inOrders = orders.get(reading) ?? inBestOrders(reading, this.request, this.brief);
      orders.set(reading, inOrders);
      readings.push(...inOrders);
      if (isBeyondDoubt(inOrders[0])) break;
    }
    return readings;
  }

  private result(hasEnded: boolean): SearchResult {
    const { request, survey } = this;
    const readings = bestFirst([...this.ranked().filter(({ pins }) => pins.d0 === undefined), ...this.ordered()]);
    const wired = readings.map((reading) => {
      const entries = Object.entries(reading.pins) as [Role, number][];
      const lines: Lines = Object.fromEntries(entries.map(([role, line]) => [role, request.lines[line]]));
      if (reading.doubts.includes("cs") && !this.isSafeSelect(reading, hasEnded)) delete lines.cs;
      const doubts = reading.doubts.filter((role) => role !== "cs" || reading.fit < CONVINCING_FIT);
      return { ...reading, doubts, wiring: { bus: reading.bus, lines } };
    });
    // A select that leaves nothing out gives the same bytes as none, and shows better where they begin.
    const isFramedBy = (one: Found, other: Found) =>
      other.wiring.lines.cs !== undefined &&
      other.bus === one.bus &&
      Object.entries(one.pins).every(([role, line]) => other.pins[role as Role] === line) &&
      Object.keys(other.pins).length === Object.keys(one.pins).length + 1 &&
      other.score > one.score - CLEAR_LEAD &&
      other.words.length >= one.words.length - 1;
    const found = wired.filter((one) => one.pins.cs !== undefined || !wired.some((other) => isFramedBy(one, other)));
    const all = found.length > 0 ? this.pulsesOf(found[0]).all : [];
    const clocksWith = (line: number, level: number) =>
      countOf(all, ({ beforeRise }) => ((beforeRise >> line) & 1) === level);
    const isIdleHigh = (line: number) => survey.edgesOf(line) > 1 && clocksWith(line, 0) < FEWEST_PULSES;
    const isVarying = (line: number) =>
      survey.edgesOf(line) > SET_UP_EDGES || Math.min(clocksWith(line, 0), clocksWith(line, 1)) >= FEWEST_PULSES;
    const lines = bitsOf((1 << request.lines.length) - 1);
    return {
      found,
      idleHigh: lines.filter(isIdleHigh).map((line) => request.lines[line]),
      moving: countOf(lines, (line) => survey.edgesOf(line)),
      varying: lines.filter(isVarying).map((line) => request.lines[line]),
    };
  }
}

/** Reads the capture until a display's bus stands out, or to its end, and returns every way to read what it saw. */
export function searchWiring(request: SearchRequest): Promise<SearchResult> {
  return new Search(request).run();
}
