import { hasDisplayTraffic } from "../../bus/i2c-address.ts";
import type { I2cFraming } from "../../bus/i2c-link.ts";
import { clockRole, DATA_ROLES, isParallel, missingRoles, RAILS, type Role } from "../../bus/roles.ts";
import { NO_SINK } from "../../bus/word-sink.ts";
import type { Line, WaveformCapture } from "../../capture/capture.ts";
import type { Controller } from "../../controller/datasheet.ts";
import { candidateLines, inFileOrder, isNarrow } from "./candidate-lines.ts";
import { type Crossing, crossingsOf, withNamesKept } from "./crossing.ts";
import type { GivenWiring } from "./given-map.ts";
import { provenAtAGlance } from "./glance.ts";
import type { OpeningRows } from "./opening.ts";
import { CLEAR_LEAD, CONVINCING_FIT, sameWords } from "./reading.ts";
import { AmbiguousWiring, noBus, otherWidth } from "./refusal.ts";
import { guessReset, isSystemReset } from "./reset-line.ts";
import { namedWiring, nameScore } from "./role-names.ts";
import { type Found, type SearchResult, searchWiring } from "./search.ts";
import { decodeUntil } from "./trial.ts";
import { rolesIn, sameLine, type Wiring } from "./wiring.ts";

export interface Detection {
  wiring: Wiring;
  from: "given" | "names" | "waveforms";
  /** The roles that neither the user, a name nor clear evidence has settled. */
  guessedRoles?: Role[];
  /** Named wires that carry each other's signals. The wiring follows the signals, unless the user mapped it. */
  crossings?: Crossing[];
  /** Displays on other selects or buses. */
  otherDisplays?: Wiring[];
  /** A RES that is only guessed is not believed after this moment. */
  resetUntilTick?: number;
  /** The first rows under this wiring, if they have been read. */
  opening?: OpeningRows;
  notes: string[];
}

/** Below this, lines only happen to move together. */
const PLAUSIBLE = 9;

function isComplete({ bus, lines }: Wiring): boolean {
  return missingRoles(bus, (role) => lines[role] !== undefined).length === 0;
}

function signalsOf(wiring: Wiring): Line[] {
  return rolesIn(wiring).flatMap((role) => (RAILS.some((rail) => rail === role) ? [] : (wiring.lines[role] ?? [])));
}

function clockOf({ bus, lines }: Wiring): Line | undefined {
  return lines[clockRole(bus)];
}

/** A strobe may be crossed with another control line. CS passes for one too, but then the strobe does not pass for CS. */
function hasOwnStrobe({ wiring }: Found, named: Wiring): boolean {
  const { wr, rd, e, rw, dc, cs } = named.lines;
  const isSwappedWithCs = sameLine(wiring.lines.cs, clockOf(named));
  return [wr, rd, e, rw, dc, isSwappedWithCs ? cs : undefined].some((line) => sameLine(line, clockOf(wiring)));
}

/** What the names say for each bus, the one that explains them best first. Analyzers call their own channels D0 to D7. */
function namedWirings(capture: WaveformCapture, given: GivenWiring): Wiring[] {
  const weight = (wiring: Wiring) =>
    rolesIn(wiring).reduce(
      (sum, role) => sum + nameScore(capture.channels[wiring.lines[role]?.channel ?? 0], role),
      0,
    ) + Number(wiring.bus === "spi4");
  return given.buses
    .map((bus) => {
      const wiring = namedWiring(capture, bus, given);
      if (!isComplete(wiring)) for (const role of DATA_ROLES) if (!given.lines[role]) delete wiring.lines[role];
      return wiring;
    })
    .sort((a, b) => weight(b) - weight(a));
}

/** Whether two readings are two displays, and not two opinions about one. */
function areApart(a: Found, b: Found): boolean {
  if (!a.isDisplay || !b.isDisplay || a.doubts.length + b.doubts.length > 0) return false;
  const usedByA = (line: Line | undefined) => signalsOf(a.wiring).some((other) => sameLine(line, other));
  if (!signalsOf(b.wiring).some(usedByA)) return true;
  const [one, other] = [a.wiring.lines.cs, b.wiring.lines.cs];
  const sharesData = (["mosi", "d0"] as const).some((role) => sameLine(a.wiring.lines[role], b.wiring.lines[role]));
  const usesSelect = signalsOf(b.wiring).some((line) => sameLine(line, one));
  return (
    sharesData &&
    one !== undefined &&
    other !== undefined &&
    !usedByA(other) &&
    !usesSelect &&
    a.startTick !== b.startTick
  );
}

/** The best reading of each display: one that is named first, and then in the order in which they speak. */
function displaysAmong(found: readonly Found[], named: readonly Wiring[]): Found[] {
  const displays = found.slice(0, 1);
  for (const other of found) if (displays.every((display) => areApart(display, other))) displays.push(other);
  const isNamed = ({ bus, wiring }: Found) =>
    named.some((one) => one.bus === bus && sameLine(one.lines.cs, wiring.lines.cs));
  return displays.sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)) || a.startTick - b.startTick);
}

/** Where nothing stands out, a display may still speak late on an I2C bus that others fill. */
async function withLateDisplay(capture: WaveformCapture, result: SearchResult): Promise<SearchResult> {
  const { found } = result;
  if (found[0]?.isDisplay || found.filter(({ score }) => score >= PLAUSIBLE).length < 2) return result;
  for (const one of found.filter(({ bus }) => bus === "i2c")) {
    const isHeard = (i2c?: I2cFraming) => i2c !== undefined && hasDisplayTraffic(i2c.addresses);
    const { i2c } = await decodeUntil(capture, one.wiring, NO_SINK, isHeard);
    if (isHeard(i2c)) return { ...result, found: [{ ...one, isDisplay: true }] };
  }
  return result;
}

class Detector {
  private readonly named: Wiring[];
  /** The names that are enough to decode by. */
  private readonly complete: Wiring | undefined;
  private readonly isGiven: boolean;

  constructor(
    private readonly capture: WaveformCapture,
    private readonly given: GivenWiring,
    private readonly controllers: readonly Controller[],
  ) {
    this.named = namedWirings(capture, given);
    this.complete = this.named.find(isComplete);
    this.isGiven = given.buses.some((bus) => isComplete({ bus, lines: given.lines }));
  }

  async detect(): Promise<Detection> {
    const { capture, given, complete } = this;
    const opening = complete && (await provenAtAGlance(capture, complete, this.controllers));
    if (opening) {
      const detection = await this.finish(
        { wiring: complete, from: "names", notes: [] },
        { found: [], idleHigh: [], varying: [], moving: 0 },
      );
      return detection.wiring === complete ? { ...detection, opening } : detection;
    }
    const isNarrowed = complete && (this.lacksNothing || !isNarrow(capture));
    let result = await this.search(isNarrowed ? undefined : this.allLines());
    if (isNarrowed && !this.lacksNothing && !result.found[0]?.isDisplay) result = await this.search(this.allLines());
    result = await withLateDisplay(capture, this.withoutMisreadings(result));

    const [best, ...otherDisplays] = displaysAmong(result.found, this.named);
    if (best?.width && !this.isGiven && (!complete || best.width > 8)) throw otherWidth(capture, best.width);
    const isOnlyChoice = given.buses.length === 1 || result.moving === 2;
    const isUsable = best && !best.width && best.score >= (isOnlyChoice && !complete ? 0 : PLAUSIBLE);
    if (!isUsable || (complete && (!best.isDisplay || best.isUnordered) && !this.sharesLines(best))) {
      if (!complete) throw noBus(capture, given);
      return this.finish({ wiring: complete, from: "names", notes: [] }, result);
    }
    const detection = this.reconcile(best, result);
    return this.finish({ ...detection, otherDisplays: otherDisplays.map(({ wiring }) => wiring) }, result);
  }

  /** The user has mapped the bus, and there is no D/C left to look for. */
  private get lacksNothing(): boolean {
    const { complete, given } = this;
    return this.isGiven && (complete?.bus !== "spi4" || !!complete.lines.dc || given.absent.includes("dc"));
  }

  private get namedLines(): Line[] {
    return inFileOrder(this.named.filter((wiring) => !this.complete || isComplete(wiring)).flatMap(signalsOf));
  }

  private allLines(): Promise<Line[]> {
    return candidateLines(this.capture, this.given, this.namedLines);
  }

  /** Surveys `all` lines, or else the named ones. A whole map is searched like names, to see whether it is crossed. */
  private async search(all: Promise<Line[]> | undefined): Promise<SearchResult> {
    const { capture, controllers, named, complete, namedLines } = this;
    const lines = (await all) ?? namedLines;
    const given = this.lacksNothing ? { ...this.given, lines: {} } : this.given;
    const isCheck = complete !== undefined && lines.length === namedLines.length;
    return searchWiring({ capture, controllers, lines, given, named, isCheck });
  }

  /** Any line of a parallel bus passes for serial data, and a D/C line that moves makes SPI 4-wire, whatever its clocks add up to. */
  private withoutMisreadings(result: SearchResult): SearchResult {
    const { complete } = this;
    const clock = complete && clockOf(complete);
    if (!complete || !clock) return result;
    const isOnNamedLines = ({ wiring }: Found) => signalsOf(complete).some((line) => sameLine(line, clockOf(wiring)));
    const { dc } = complete.lines;
    const isFourWire = ({ doubts }: Found) =>
      dc !== undefined && (doubts.includes("sck") || result.varying.some((line) => sameLine(line, dc)));
    const isMisread = (one: Found) =>
      isParallel(complete.bus)
        ? isOnNamedLines(one) &&
          !(
            (one.bus === complete.bus || one.fit >= CONVINCING_FIT) &&
            isParallel(one.bus) &&
            hasOwnStrobe(one, complete)
          )
        : one.bus === "spi3" && isFourWire(one) && sameLine(clockOf(one.wiring), clock);
    return { ...result, found: result.found.filter((one) => (one.width ?? 0) > 8 || !isMisread(one)) };
  }

  /** Whether a reading is about the named bus at all. */
  private sharesLines({ wiring }: Found): boolean {
    return this.named.some(
      (named) =>
        isComplete(named) &&
        named.bus === wiring.bus &&
        signalsOf(named).some((line) => sameLine(line, clockOf(wiring))),
    );
  }

  private reconcile(found: Found, result: SearchResult): Detection {
    const { capture, complete, given } = this;
    const named = this.named.find(({ bus }) => bus === found.bus) ?? found.wiring;
    const crossings = crossingsOf(found, named, result);
    if (this.lacksNothing && complete)
      return { wiring: isComplete(named) ? named : complete, from: "given", crossings, notes: [] };

    const resolve = (one: Found) => {
      const { bus, lines } = withNamesKept(one, named, crossings, result, capture.channels);
      return { bus, lines: { ...lines, ...given.lines } };
    };
    const wiring = resolve(found);
    if (!isComplete(wiring)) {
      if (!complete) throw noBus(capture, given);
      return { wiring: complete, from: "names", notes: [] };
    }
    const unnamed = rolesIn(wiring).filter((role) => !sameLine(wiring.lines[role], named.lines[role]));
    const rivals = result.found.filter(
      (other) =>
        !other.width &&
        (found.isUnordered || other.score > found.score - CLEAR_LEAD) &&
        !sameWords(other, found) &&
        !areApart(found, other),
    );
    if (rivals.length > 0 && unnamed.length > 0) {
      if (isComplete(named) && !isParallel(found.bus)) return { wiring: named, from: "names", notes: [] };
      if (!isComplete(named))
        throw new AmbiguousWiring(
          capture,
          // Scattered data lines have any number of orders, which would crowd out the rest.
          [found, ...rivals]
            .sort((a, b) => Number(!!a.isUnordered) - Number(!!b.isUnordered))
            .map((one) => (one.bus === found.bus ? resolve(one) : one.wiring)),
        );
    }
    const guessedRoles = unnamed.filter((role) => found.doubts.includes(role));
    return { wiring, from: unnamed.length > 0 ? "waveforms" : "names", guessedRoles, crossings, notes: [] };
  }

  /** Settles RES. */
  private async finish(detection: Detection, { idleHigh }: SearchResult): Promise<Detection> {
    const { capture, given } = this;
    const { wiring, guessedRoles = [] } = detection;
    const from = this.isGiven && detection.from === "names" ? "given" : detection.from;
    const { res, ...others } = wiring.lines;
    if (res && !given.lines.res && (await isSystemReset(capture, wiring)))
      return { ...detection, from, wiring: { bus: wiring.bus, lines: others } };
    if (res || from !== "waveforms" || given.absent.includes("res")) return { ...detection, from };
    const taken = [wiring, ...(detection.otherDisplays ?? [])].flatMap(signalsOf);
    const spare = idleHigh.filter((line) => !taken.some((other) => sameLine(line, other)));
    const reset = await guessReset(capture, wiring, spare);
    if (!reset) return detection;
    return {
      ...detection,
      wiring: { bus: wiring.bus, lines: { ...others, res: reset.line } },
      guessedRoles: [...guessedRoles, "res"],
      resetUntilTick: reset.untilTick,
    };
  }
}

/** Settles the bus and the roles: from the user's flags, the structure of the waveforms, and the channels' names. */
export function detectWiring(
  capture: WaveformCapture,
  given: GivenWiring,
  controllers: readonly Controller[],
): Promise<Detection> {
  return new Detector(capture, given, controllers).detect();
}
