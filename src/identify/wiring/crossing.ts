/** Holds what the waveforms show against what the channels are called. */
import { DATA_ROLES, type Role, rolesOf } from "../../bus/roles.ts";
import type { Channel, Line } from "../../capture/capture.ts";
import { CONVINCING_FIT } from "./reading.ts";
import { nameScore } from "./role-names.ts";
import type { Found, SearchResult } from "./search.ts";
import { type Lines, rolesIn, sameLine, type Wiring } from "./wiring.ts";

/** The wire that is named, or mapped, as the pin `named` carries the signal that belongs on `carries`. */
export interface Crossing {
  named: Role;
  carries: Role;
  line: Line;
}

function roleOf({ bus, lines }: Wiring, line: Line | undefined): Role | undefined {
  return rolesOf(bus).find((role) => sameLine(lines[role], line));
}

/** The waveforms say little of RES, so where its wire carries another pin's signal, that pin's wire has to look like it. */
function withCrossedReset({ wiring, fit }: Found, named: Wiring, { idleHigh }: SearchResult): Wiring {
  const other = roleOf(wiring, named.lines.res);
  const res = other && named.lines[other];
  const isCrossed = res && fit >= CONVINCING_FIT && !roleOf(wiring, res) && idleHigh.some((one) => sameLine(one, res));
  return isCrossed ? { bus: wiring.bus, lines: { ...wiring.lines, res } } : wiring;
}

/** A host that never reads leaves RD or R/W still, so a strobe on that pin is enough to show the two crossed. */
function withCrossedRead(wiring: Wiring, named: Wiring, fit: number): Wiring {
  const [strobe, read] = wiring.bus === "8080" ? (["wr", "rd"] as const) : (["e", "rw"] as const);
  const isCrossed = fit >= CONVINCING_FIT && sameLine(wiring.lines[strobe], named.lines[read]) && named.lines[strobe];
  return isCrossed ? { bus: wiring.bus, lines: { ...wiring.lines, [read]: named.lines[strobe] } } : wiring;
}

/** The named wires that have changed places among themselves. A wire that merely misbehaves is not crossed. */
export function crossingsOf(found: Found, named: Wiring, result: SearchResult): Crossing[] {
  const wiring = withCrossedRead(withCrossedReset(found, named, result), named, found.fit);
  const carriedBy = (role: Role) => roleOf(wiring, named.lines[role]);
  return rolesIn(named).flatMap((role) => {
    const [line, carries] = [named.lines[role], carriedBy(role)];
    let next = carries;
    for (let steps = 0; next && next !== role && steps < DATA_ROLES.length + 4; steps++) next = carriedBy(next);
    const isSure = carries && !found.doubts.includes(carries) && !found.doubts.includes(role);
    return line && carries && carries !== role && next === role && isSure ? [{ named: role, carries, line }] : [];
  });
}

/**
 * The found wiring, with every named line in its role: one that is stuck or inverted is the fault, and must not be hidden.
 * A name yields only to a crossing, to a second line of that name, or when its wire is busy serving another device.
 */
export function withNamesKept(
  found: Found,
  named: Wiring,
  crossings: readonly Crossing[],
  result: SearchResult,
  channels: readonly Channel[],
): Wiring {
  const { bus } = found;
  const lines: Lines = { ...found.wiring.lines };
  const clockOf = ({ pins }: Found) => Object.values(pins)[0];
  const servesAnother = (role: Role, line: Line) =>
    result.found.some((other) => {
      const own = roleOf(other.wiring, line);
      if (!own || other.doubts.includes(own)) return false;
      return clockOf(other) === clockOf(found)
        ? role === "cs" && own === "cs"
        : other.bus === "i2c" || other.score > 12;
    });
  for (const { carries, line } of crossings) lines[carries] = line;
  for (const role of rolesIn(named)) {
    const [line, rival] = [named.lines[role], lines[role]];
    if (!line || sameLine(line, rival) || crossings.some((crossing) => crossing.named === role)) continue;
    const isControl = role === "cs" || role === "dc";
    const yields =
      (!isControl && !found.doubts.includes(role)) ||
      servesAnother(role, line) ||
      nameScore(channels[rival?.channel ?? 0], role) > 0;
    if (rival && found.isDisplay && yields) continue;
    const displaced = roleOf({ bus, lines }, line);
    // A clock or data line that has proved itself keeps its role, whatever it is called.
    if (displaced && !["cs", "dc", "rd", "rw"].includes(displaced) && found.isDisplay && !named.lines[displaced])
      continue;
    if (displaced) delete lines[displaced];
    lines[role] = line;
  }
  return { bus, lines };
}
