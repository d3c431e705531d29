/** Lines that do not move, or that move as one. */
import {
  CLOCK,
  CS,
  clockRole,
  DATA_ROLES,
  isParallel,
  maskOf,
  READ,
  type Role,
  roleLabel,
  SERIAL,
} from "../../bus/roles.ts";
import { DATA_FLAG } from "../../bus/word-log.ts";
import { rolesIn } from "../../identify/wiring/wiring.ts";
import { listed } from "../../support/words.ts";
import type { Observations } from "../observe/observations.ts";
import { OWN_ANALYSIS, type Report, type Rule } from "../rule.ts";
import { MISREAD } from "./repaired.ts";

const FOLLOWS = [...MISREAD, "capture/", "spi/", "i2c/", "timing/", "wiring/cs-high", "reset/too-late"];
const CHECK_THE_PIN = "that the driver has its pin number, and that the pin is an output with the right function";
/** About two bytes' worth of changes. */
const SOME_ROWS = 16;
/** More changes than the lines of one access can make, even one at a time. */
const ROWS_PER_STROBE = 8;
/** With this many different bytes, a bit that never changes is no chance. */
const TELLING = { commands: 8, withData: 4, dataValues: 16 };

function stuckReport(role: Role, isHigh: boolean, sinceTick: number | undefined, effect: string): Report {
  const level = isHigh ? "high" : "low";
  const label = roleLabel(role);
  return {
    severity: "error",
    likelihood: 1,
    tick: sinceTick ?? 0,
    message: `${label} ${sinceTick === undefined ? `is stuck ${level}: it never moves` : `stops moving and is stuck ${level} from then on`}, ${effect}.`,
    hint:
      sinceTick === undefined
        ? `Check the ${label} wire for a break or a short to ${isHigh ? "the supply" : "ground"}, ${CHECK_THE_PIN}. Make sure first that the probe is on it.`
        : `Look for a loose ${label} wire, or for code that takes the pin for something else at that moment, such as an LED or another library.`,
    source: OWN_ANALYSIS,
  };
}

function stuckClock({ lines, received, bench: { bus, probed } }: Observations): Report | undefined {
  if (!lines || !(probed & CLOCK)) return undefined;
  const { clock, data, levels } = lines;
  const hasData = isParallel(bus) || (data.sinceTick ?? -1) > (clock.sinceTick ?? -1);
  // On a parallel bus CS can strobe while WR or E stays active. And MOSI may serve another purpose between updates.
  const isDead = received === 0 || (clock.sinceTick === undefined && clock.rows > ROWS_PER_STROBE * clock.csMoves);
  const goesOn = isDead || (!isParallel(bus) && clock.dcMoves >= 2 && (clock.csMoves >= 2 || !(levels & CS)));
  if (clock.rows < SOME_ROWS || !hasData || !goesOn || (bus === "i2c" && !(levels & CLOCK))) return undefined;
  const effect = `while the data ${isParallel(bus) ? "lines do" : "line does"}. Without a clock, the bytes do not reach the chip`;
  return stuckReport(clockRole(bus), (levels & CLOCK) !== 0, isDead ? undefined : clock.sinceTick, effect);
}

function stuckSerialData({ lines, spi, plan, panel }: Observations): Report | undefined {
  if (!lines || !spi) return undefined;
  const { data, clock, levels } = lines;
  const isHigh = (levels & SERIAL) !== 0;
  const words = plan.words.written();
  const isSilent = (data.sinceTick ?? -1) < plan.words.tickOf(0) && words.length >= 8;
  // A capture may hold nothing but part of a clear.
  const hasCommands = panel.start.proven || words.filter((word) => word < DATA_FLAG).length >= 4;
  const goesOn = data.dcMoves >= 4 && clock.dcMoves < data.dcMoves - 2;
  if (!(isSilent && hasCommands) && !goesOn) return undefined;
  const effect = `while the clock runs. Every byte arrives as ${isHigh ? "FF" : "00"}`;
  return stuckReport("mosi", isHigh, isSilent ? undefined : data.sinceTick, effect);
}

/** With RD low, or R/W high, the chip takes every strobe for a read. */
function stuckRead({ plan: { opening, words }, bench: { bus, probed } }: Observations): Report | undefined {
  if (!isParallel(bus) || !(probed & READ) || !opening || words.length > 0) return undefined;
  const rows = opening.levels.subarray(0, opening.length);
  const strobes = rows.filter((levels, row) => row > 0 && (levels ^ rows[row - 1]) & CLOCK);
  const isActive = (levels: number) => ((levels & READ) !== 0) === (bus === "6800");
  if (strobes.length < SOME_ROWS || !strobes.subarray(2).every(isActive)) return undefined;
  const effect = "so the chip takes every access for a read and drives the bus against the host";
  const tie = bus === "6800" ? "R/W to ground" : "RD to the supply";
  return {
    ...stuckReport(bus === "6800" ? "rw" : "rd", bus === "6800", undefined, effect),
    hint: `Tie ${tie} if the driver never reads. Otherwise check that wire, ${CHECK_THE_PIN}.`,
  };
}

/** The different bytes on a parallel bus, if they are enough to judge its lines by and do not make sense as they are. */
function tellingBytes({ plan, bench }: Observations): number[] | undefined {
  if (!isParallel(bench.bus) || !plan.opening) return undefined;
  const words = [...new Set(plan.words.written())];
  const commands = words.filter((word) => word < DATA_FLAG).length;
  const isTelling =
    (commands >= TELLING.commands && words.length >= commands + 2) ||
    (commands >= TELLING.withData && words.length - commands >= TELLING.dataValues);
  return isTelling ? words.map((word) => word & 0xff) : undefined;
}

function stuckDataLines(seen: Observations): Report | undefined {
  const bytes = tellingBytes(seen);
  if (!bytes) return undefined;
  const bits = DATA_ROLES.flatMap((_, bit) => (bytes.some((byte) => ((byte ^ bytes[0]) >> bit) & 1) ? [] : bit));
  if (bits.length === 0 || isUnderstood(seen)) return undefined;
  const others = bits.slice(1).map((bit) => `D${bit}`);
  const level = (bytes[0] >> bits[0]) & 1;
  const more = others.length > 0 ? `. ${listed(others)} never ${others.length > 1 ? "move" : "moves"} either` : "";
  const effect = `so bit ${bits[0]} of every command and pixel arrives as ${level}${more}`;
  return stuckReport(DATA_ROLES[bits[0]], level === 1, undefined, effect);
}

/** In mid-run a driver may need few different commands, and its picture few different bytes. */
function isUnderstood({ plan: { choice }, panel }: Observations): boolean {
  return (
    choice.chip !== "unknown" &&
    choice.evidence.faults.length === 0 &&
    panel.start.kind !== "cold" &&
    !panel.start.proven
  );
}

export const stuckLine: Rule = {
  id: "wiring/stuck-line",
  manual: {
    severity: "error",
    cause: "The clock, MOSI or a data line keeps one level while the rest of the bus works.",
    cure: "Check that wire, its pin number and the pin's function.",
  },
  explains: ["dark", "white", "snow", "garbled", "frozen", "colours"],
  causes: [...FOLLOWS, "wiring/shorted-lines"],
  check: (seen) => stuckClock(seen) ?? stuckRead(seen) ?? stuckSerialData(seen) ?? stuckDataLines(seen),
};

/** Two lines that agree at every moment, and move often. */
function twinLines({ plan: { opening, wiring } }: Observations): Role[] | undefined {
  const roles = rolesIn(wiring).filter((role) => /^(sck|scl|mosi|sda|dc|cs)$/.test(role));
  const rows = opening?.levels.subarray(0, opening.length) ?? [];
  const areTwins = (mask: number) => {
    let moves = 0;
    for (let row = 1; row < rows.length; row++) {
      if ((rows[row] & mask) !== 0 && (rows[row] & mask) !== mask) return false;
      if ((rows[row] ^ rows[row - 1]) & mask) moves++;
    }
    return moves >= 4;
  };
  return roles.flatMap((a, at) => roles.slice(at + 1).map((b) => [a, b])).find((pair) => areTwins(maskOf(pair)));
}

function twinDataLines(seen: Observations): Role[] | undefined {
  const bytes = tellingBytes(seen);
  if (!bytes || isUnderstood(seen)) return undefined;
  const areTwins = (mask: number) =>
    bytes.every((byte) => [0, mask].includes(byte & mask)) && new Set(bytes.map((byte) => byte & mask)).size > 1;
  const pairs = DATA_ROLES.flatMap((a, at) => DATA_ROLES.slice(at + 1).map((b) => [a, b]));
  return pairs.find((pair) => areTwins(maskOf(pair)));
}

export const shortedLines: Rule = {
  id: "wiring/shorted-lines",
  manual: {
    severity: "error",
    cause: "Two lines always have the same level.",
    cure: "Look for a solder bridge, or one pin number that is given twice.",
  },
  explains: ["dark", "white", "snow", "garbled", "colours"],
  causes: FOLLOWS,
  check(seen) {
    const pair = (twinLines(seen) ?? twinDataLines(seen))?.map(roleLabel);
    if (!pair) return undefined;
    return {
      severity: "error",
      likelihood: 1,
      tick: 0,
      message: `${listed(pair)} always have the same level: they are shorted together, so the chip gets other bytes than were sent.`,
      hint: "Look for a solder bridge between the two, or a driver that is given the same pin for both. Make sure first that the two probes are on different wires.",
      source: OWN_ANALYSIS,
    };
  },
};
