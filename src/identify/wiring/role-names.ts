import { type Bus, DATA_ROLES, isParallel, type Role, rolesOf } from "../../bus/roles.ts";
import type { Channel, WaveformCapture } from "../../capture/capture.ts";
import type { GivenWiring } from "./given-map.ts";
import { type Lines, sameLine, vectorLines, type Wiring } from "./wiring.ts";

/** What people call each line, the surest name first. */
const NAMES: Record<Role | "data", string> = {
  scl: "scl sck sclk clk clock",
  sda: "sda data dat",
  sck: "sck sclk scl clk clock",
  mosi: "mosi sdin copi pico din sdi si sdo dout sda data dat",
  cs: "cs ss ce select enable",
  dc: "dc a0 rs cd dcx",
  res: "res rst reset",
  wr: "wr we write",
  rd: "rd oe read",
  e: "e en enable",
  rw: "rw",
  vdd: "vdd vdd1 vddio vci 3v3",
  vcc: "vcc vpp",
  vbat: "vbat vdd2 avdd",
  data: "d db data dat bus",
  ...(Object.fromEntries(DATA_ROLES.map((role, bit) => [role, `d${bit} db${bit} data${bit}`])) as Record<
    (typeof DATA_ROLES)[number],
    string
  >),
};
const ACTIVE_LOW = ["cs", "res", "wr", "rd", "dc"];
const DISPLAY_WORDS = /^(oled|disp|display|lcd|panel|ssd\d*|sh\d+)$/;

function wordsOf(name: string): string[] {
  return name
    .replace(/^.*\.(?=[a-z_\\])/i, "")
    .toLowerCase()
    .replace(/\b(d|r|c)\/(c|w|d)\b/, "$1$2")
    .replace(/\b(d|db|data)[ _[]+(\d)\b/, "$1$2")
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
}

/** A name taken apart. `activeLowForms` also has each word without the n or b that marks an inverted line. */
interface ParsedName {
  words: string[];
  activeLowForms: string[];
  bonus: number;
}

/** Every channel is asked about every role of every bus. */
const parsedNames = new WeakMap<Channel, ParsedName[]>();

function parseName(text: string): ParsedName {
  const words = wordsOf(text);
  return {
    words,
    activeLowForms: words.flatMap((word) => [word, word.replace(/^n/, ""), word.replace(/[nb]$/, "")]),
    bonus: (words.some((word) => DISPLAY_WORDS.test(word)) ? 50 : 0) - Math.min(words.length, 5) / 4,
  };
}

/** How surely a channel's names say `role`: 0 for not at all. */
export function nameScore(channel: Channel, role: Role | "data"): number {
  const names = parsedNames.get(channel) ?? [channel.name, ...channel.aliases].map(parseName);
  parsedNames.set(channel, names);
  const known = NAMES[role].split(" ");
  return names.reduce((best, { words, activeLowForms, bonus }) => {
    const forms = ACTIVE_LOW.includes(role) ? activeLowForms : words;
    const rank = known.findIndex((candidate) => forms.includes(candidate));
    return rank < 0 ? best : Math.max(best, 100 - 2 * rank + bonus);
  }, 0);
}

/** The channel that is most surely named for `role`, among those that are free. */
function bestNamed(channels: readonly Channel[], role: Role | "data", taken: Lines): number | undefined {
  const used = Object.values(taken);
  let best: [channel: number, score: number] | undefined;
  channels.forEach((channel, index) => {
    const fits = role === "data" ? channel.width === 8 : channel.width === 1;
    const score =
      fits && !used.some((line) => sameLine(line, { channel: index, bit: 0 })) ? nameScore(channel, role) : 0;
    if (score > (best?.[1] ?? 0)) best = [index, score];
  });
  return best?.[0];
}

/** Fills the roles that are still open from the channels' names. */
export function withNamedRoles(
  channels: readonly Channel[],
  roles: readonly Role[],
  lines: Lines,
  absent: readonly Role[],
): Lines {
  const filled = { ...lines };
  for (const role of roles) {
    const channel = filled[role] || absent.includes(role) ? undefined : bestNamed(channels, role, filled);
    if (channel !== undefined) filled[role] = { channel, bit: 0 };
  }
  return filled;
}

function hintedLines({ hints }: WaveformCapture, bus: Bus, given: GivenWiring): Lines {
  const hint = isParallel(bus) ? undefined : hints.find((candidate) => bus.startsWith(candidate.bus));
  const used = Object.values(given.lines);
  const lines = Object.entries(hint?.lines ?? {}).map(
    ([role, channel]) => [role as Role, { channel, bit: 0 }] as const,
  );
  return Object.fromEntries(
    lines.filter(
      ([role, line]) =>
        rolesOf(bus).includes(role) && !given.absent.includes(role) && !used.some((other) => sameLine(other, line)),
    ),
  );
}

/** The wiring that the user, the session file's analyzer and the names suggest for `bus`. It may be incomplete. */
export function namedWiring(capture: WaveformCapture, bus: Bus, given: GivenWiring): Wiring {
  const { channels } = capture;
  let lines = { ...hintedLines(capture, bus, given), ...given.lines };
  const vector = isParallel(bus) && !lines.d0 ? bestNamed(channels, "data", lines) : undefined;
  if (vector !== undefined) lines = { ...vectorLines(vector), ...lines };
  return { bus, lines: withNamedRoles(channels, rolesOf(bus), lines, given.absent) };
}
