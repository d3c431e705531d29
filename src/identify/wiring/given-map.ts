import { BUS_NAMES, BUSES, type Bus, DATA_ROLES, ROLES, type Role, rolesOf } from "../../bus/roles.ts";
import type { Capture, Line } from "../../capture/capture.ts";
import { bitDeclaredAs, declaredIndex } from "../../capture/channel-names.ts";
import { InputError } from "../../support/input-error.ts";
import { listed, sampled } from "../../support/words.ts";
import { type Lines, sameLine, vectorLines } from "./wiring.ts";

/** What the user has settled with `--bus` and `--map`. */
export interface GivenWiring {
  /** The buses that are still possible. */
  buses: Bus[];
  lines: Lines;
  /** Roles mapped to `none`. */
  absent: Role[];
}

export const MAP_ROLES = [...ROLES, "data"];

export function channelList({ channels }: Capture): string {
  return sampled(
    channels.map(({ name }) => `"${name}"`),
    24,
  );
}

/** Splits "scl=D0,sda=D1". A comma that is not followed by a role belongs to the channel's name. */
export function parseMap(text: string): Record<string, string> {
  const map: Record<string, string> = {};
  for (const pair of text.split(/,(?=\s*[\w/]+\s*=)/)) {
    const [, role, name] = /^\s*([\w/]+)\s*=\s*(.*?)\s*,?$/s.exec(pair) ?? [];
    if (!name) {
      throw new InputError({
        place: "--map",
        cause: `"${pair}" is not role=channel`,
        wayOut: "Write it like --map scl=D0,sda=D1.",
      });
    }
    map[role.toLowerCase().replace("/", "")] = name;
  }
  return map;
}

function findChannel({ channels }: Capture, name: string): number {
  const exact = channels.findIndex((channel) => channel.name === name || channel.aliases.includes(name));
  if (exact >= 0) return exact;
  const loose = channels.flatMap((channel, index) =>
    channel.name.toLowerCase() === name.toLowerCase() ? [index] : [],
  );
  return loose.length === 1 ? loose[0] : -1;
}

function linesFor(capture: Capture, role: string, name: string): Lines {
  const problem = (cause: string, wayOut: string) =>
    new InputError({ file: capture.name, place: `--map ${role}`, cause, wayOut });
  const whole = findChannel(capture, name);
  // A table's column of numbers is offered bit by bit.
  if (role === "data" && whole < 0 && findChannel(capture, `${name}[7]`) >= 0)
    return Object.assign({}, ...DATA_ROLES.map((data, bit) => linesFor(capture, data, `${name}[${bit}]`)));
  const [, base = "", index] = /^(.*?)\s*\[(-?\d+)\]$/.exec(name) ?? [];
  const channel = whole >= 0 ? whole : findChannel(capture, base);
  if (channel < 0) {
    const scoped = capture.channels
      .filter((other) => other.name.endsWith(`.${name}`))
      .map((other) => `"${other.name}"`);
    if (scoped.length > 1) throw problem(`several channels are named "${name}"`, `Use one of ${sampled(scoped, 8)}.`);
    throw problem(`there is no channel "${name}"`, `The capture has ${channelList(capture)}.`);
  }
  const { width } = capture.channels[channel];
  if (role === "data") {
    if (width < 8 || whole < 0) throw problem(`"${name}" is not a vector of 8 bits`, "Map single wires as d0 to d7.");
    return vectorLines(channel);
  }
  const bit = whole >= 0 ? 0 : bitDeclaredAs(capture.channels[channel], Number(index), base);
  if ((whole >= 0 && width > 1) || bit === undefined) {
    const [lowest, highest] = [0, width - 1].map((end) => declaredIndex(capture.channels[channel], end, base));
    throw problem(
      `"${capture.channels[channel].name}" has ${width} bits`,
      `Name one of them, from [${lowest}] to [${highest}].`,
    );
  }
  return { [role]: { channel, bit } };
}

export function resolveGiven(capture: Capture, bus: Bus | undefined, map: Record<string, string> = {}): GivenWiring {
  const given: GivenWiring = { buses: bus ? [bus] : [...BUSES], lines: {}, absent: [] };
  for (const [role, name] of Object.entries(map)) {
    if (!MAP_ROLES.includes(role)) {
      throw new InputError({
        place: "--map",
        cause: `there is no role "${role}"`,
        wayOut: `The roles are ${MAP_ROLES.join(" ")}.`,
      });
    }
    if (name.toLowerCase() === "none" && findChannel(capture, name) < 0) given.absent.push(role as Role);
    else Object.assign(given.lines, linesFor(capture, role, name));
  }
  const entries = Object.entries(given.lines) as [Role, Line][];
  for (const [role, line] of entries) {
    const twins = entries.filter(([, other]) => sameLine(line, other)).map(([other]) => other);
    if (twins.length > 1) {
      const cause = `${listed(twins)} are mapped to the same channel`;
      throw new InputError({
        file: capture.name,
        place: "--map",
        cause,
        wayOut: "Give each role a channel of its own.",
      });
    }
    const fitting = given.buses.filter((candidate) => rolesOf(candidate).includes(role));
    if (fitting.length === 0) {
      const [only] = given.buses;
      const cause = `${listed(
        given.buses.map((candidate) => BUS_NAMES[candidate]),
        "or",
      )} has no role "${role}"`;
      throw new InputError({
        place: "--map",
        cause,
        wayOut: `The roles of ${BUS_NAMES[only]} are ${rolesOf(only).join(" ")}.`,
      });
    }
    given.buses = fitting;
  }
  return given;
}
