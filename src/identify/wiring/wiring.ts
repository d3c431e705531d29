import { type Bus, DATA_ROLES, maskOf, ROLE_BITS, type Role, rolesOf } from "../../bus/roles.ts";
import type { Channel, Line } from "../../capture/capture.ts";
import { declaredIndex } from "../../capture/channel-names.ts";
import { shellQuoted } from "../../support/shell.ts";

export type Lines = Partial<Record<Role, Line>>;

/** Which bus the capture shows, and which of its lines plays each role. */
export interface Wiring {
  bus: Bus;
  lines: Lines;
}

export function rolesIn({ bus, lines }: Wiring): Role[] {
  return rolesOf(bus).filter((role) => lines[role]);
}

export function probedMask(wiring: Wiring): number {
  return maskOf(rolesIn(wiring));
}

/** The lines by role bit, as a read is asked for them. */
export function linesByBit(wiring: Wiring): (Line | undefined)[] {
  const request = new Array<Line | undefined>(ROLE_BITS.vbat + 1).fill(undefined);
  for (const role of rolesIn(wiring)) request[ROLE_BITS[role]] = wiring.lines[role];
  return request;
}

export function sameLine(a: Line | undefined, b: Line | undefined): boolean {
  return a !== undefined && b !== undefined && a.channel === b.channel && a.bit === b.bit;
}

export function vectorLines(channel: number): Lines {
  return Object.fromEntries(DATA_ROLES.map((role, bit) => [role, { channel, bit }]));
}

function lineName({ channel, bit }: Line, channels: readonly Channel[]): string {
  return channels[channel].kind === "vector"
    ? `${channels[channel].name}[${declaredIndex(channels[channel], bit)}]`
    : channels[channel].name;
}

/** Channel names by role, as `--map` takes them. */
export function channelMap(wiring: Wiring, channels: readonly Channel[]): Record<string, string> {
  const { d0 } = wiring.lines;
  const isVector = d0 && DATA_ROLES.every((role, bit) => sameLine(wiring.lines[role], { channel: d0.channel, bit }));
  return Object.fromEntries(
    rolesIn(wiring).flatMap((role) => {
      const line = wiring.lines[role];
      if (!line || (isVector && /^d[1-7]$/.test(role))) return [];
      return [isVector && role === "d0" ? ["data", channels[line.channel].name] : [role, lineName(line, channels)]];
    }),
  );
}

export function mapText(map: Record<string, string>): string {
  return Object.entries(map)
    .map(([role, name]) => `${role}=${name}`)
    .join(",");
}

export function wiringFlags(wiring: Wiring, { channels }: { channels: readonly Channel[] }): string {
  return `--bus ${wiring.bus} --map ${shellQuoted(mapText(channelMap(wiring, channels)))}`;
}
