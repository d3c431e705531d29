import { RAILS, ROLE_BITS, ROLES, type Role } from "../../bus/roles.ts";
import { type EdgeBatch, type Line, MAX_LINES } from "../../capture/capture.ts";
import type { GivenWiring } from "./given-map.ts";
import { OPENING_ROWS, readOpening, selectLines } from "./opening.ts";
import { nameScore } from "./role-names.ts";
import { TRIAL_ROWS, type Trial, type TrialBench, tryWiring } from "./trial.ts";
import { linesByBit, sameLine, type Wiring } from "./wiring.ts";

/** A line of the capture, and what it does in the opening rows. */
export interface Probe {
  line: Line;
  /** Its bit in the survey's rows. */
  bit: number;
  edges: number;
  /** The share of the time that it is high. */
  highShare: number;
}

function linesOf({ capture }: TrialBench, channel: number): Line[] {
  const { width } = capture.channels[channel];
  return width === 1 || width === 8 ? Array.from({ length: width }, (_, bit) => ({ channel, bit })) : [];
}

/** In a file with more lines than one read can hold: those that move, the well-named and the busiest first. */
async function candidateLines(bench: TrialBench, given: GivenWiring): Promise<Line[]> {
  const { capture } = bench;
  const all = capture.channels.flatMap((_, channel) => linesOf(bench, channel));
  const mapped = Object.values(given.lines);
  let others = all;
  if (all.length + mapped.length > MAX_LINES) {
    const { channels: activity } = await capture.census(8 * OPENING_ROWS);
    const named = capture.channels.map((channel) =>
      Math.max(...[...ROLES, "data" as const].map((role) => nameScore(channel, role))),
    );
    others = all
      .filter(({ channel }) => activity[channel].edges > 0)
      .sort(
        (a, b) =>
          Math.round((named[b.channel] - named[a.channel]) / 60) ||
          activity[b.channel].edges - activity[a.channel].edges,
      );
  }
  const chosen = [...mapped, ...others.filter((line) => !mapped.some((other) => sameLine(line, other)))].slice(
    0,
    MAX_LINES,
  );
  return chosen.sort((a, b) => a.channel - b.channel || a.bit - b.bit);
}

/** A pause between transfers shows each line's idle level. One far longer may be a power-down, and must not outweigh it. */
function longestCountedPause({ length, ticks }: EdgeBatch): number {
  const rows = Array.from({ length: 63 }, (_, at) => 1 + Math.floor((at * (length - 1)) / 63));
  return 64 * rows.map((row) => ticks[row] - ticks[row - 1]).sort((a, b) => a - b)[31];
}

function probesOf(lines: readonly Line[], rows: EdgeBatch): Probe[] {
  const { length, ticks, levels } = rows;
  const longest = longestCountedPause(rows);
  return lines.map((line, bit) => {
    let edges = 0;
    let high = 0;
    let total = 0;
    for (let row = 1; row < length; row++) {
      edges += ((levels[row] ^ levels[row - 1]) >> bit) & 1;
      // Before the first edges the pins are not set up yet, and a long wait there would outweigh the traffic.
      const duration = row > length / 8 ? Math.min(longest, ticks[row] - ticks[row - 1]) : 0;
      high += ((levels[row - 1] >> bit) & 1) * duration;
      total += duration;
    }
    return { line, bit, edges, highShare: total > 0 ? high / total : (levels[0] >> bit) & 1 };
  });
}

/** A rail that is switched during the set-up would pass for CS or D/C. */
function isRail({ line, edges }: Probe, { capture }: TrialBench, { lines }: GivenWiring): boolean {
  const mapped = ROLES.find((role) => sameLine(lines[role], line));
  return RAILS.some((rail) =>
    mapped ? mapped === rail : edges < 16 && nameScore(capture.channels[line.channel], rail) > 0,
  );
}

/** The opening rows of all candidate lines, on which any wiring can be tried. */
export class Survey {
  /** In the file's order. */
  readonly probes: Probe[];

  private constructor(
    readonly bench: TrialBench,
    readonly given: GivenWiring,
    lines: Line[],
    readonly rows: EdgeBatch,
  ) {
    this.probes = probesOf(lines, rows).filter((probe) => !isRail(probe, bench, given));
  }

  /** `without` leaves out a line, such as a free-running clock that would fill the opening rows by itself. */
  static async take(bench: TrialBench, given: GivenWiring, without?: Line): Promise<Survey> {
    const lines = (await candidateLines(bench, given)).filter((line) => !sameLine(line, without));
    return new Survey(bench, given, lines, await readOpening(bench.capture, lines));
  }

  /** The lines that move, the busiest first. */
  get active(): Probe[] {
    return this.probes.filter(({ edges }) => edges > 0).sort((a, b) => b.edges - a.edges);
  }

  /** The probes that may play `role`: the one that the user mapped, or those of `candidates` that are not mapped. */
  choices(role: Role, candidates: readonly (Probe | undefined)[]): (Probe | undefined)[] {
    const { lines, absent } = this.given;
    if (absent.includes(role)) return [undefined];
    if (lines[role]) return this.probes.filter(({ line }) => sameLine(line, lines[role]));
    return candidates.filter((probe) => !Object.values(lines).some((line) => sameLine(line, probe?.line)));
  }

  try(wiring: Wiring): Trial {
    const moves = linesByBit(wiring).flatMap((line, to) => {
      const probe = this.probes.find((candidate) => sameLine(candidate.line, line));
      return probe && to < ROLE_BITS.vdd ? [[probe.bit, to] as const] : [];
    });
    const { vdd, vcc, vbat, ...lines } = wiring.lines;
    return { ...tryWiring({ bus: wiring.bus, lines }, selectLines(this.rows, moves, TRIAL_ROWS), this.bench), wiring };
  }
}
