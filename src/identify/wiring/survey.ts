import type { EdgeBatch, WaveformCapture } from "../../capture/capture.ts";
import { bitsOf, type Pulse, type Pulses, withoutGlitches } from "./pulses.ts";

/** Enough for a set-up and the start of a frame. */
const EXCERPT_PULSES = 4096;
/** In how many of a clock's excerpts a line has to move before it is no longer news. */
const SHOWINGS = 3;
/** Longer than a driver takes between two transfers of one update. */
const REST_S = 0.9e-3;
const MOST_LEADS = 256;

interface Excerpt {
  all: Pulse[];
  leads: Pulses["leads"];
}

/** What all lines have done so far. */
interface Activity {
  edges: Int32Array;
  lastMoves: Float64Array;
  restTicks: number;
}

/** Records excerpts of one line as a clock. */
class Recorder {
  excerpts: Excerpt[] = [];
  /** By the clock's level and the line. A line that moves in the other phase is news too: it may be an I2C START. */
  readonly showings: [number[], number[]];
  private readonly edgesAtLastEdge: Int32Array;
  private readonly edgesAtLastRise: Int32Array;
  private shown: [whileLow: number, whileHigh: number] = [0, 0];
  private readonly lastEdges: [fall: number, rise: number] = [0, 0];
  private fall = { tick: 0, before: 0, movedWhileHigh: 0, restless: 0, aloof: 0 };

  constructor(
    readonly clock: number,
    private readonly activity: Activity,
  ) {
    this.showings = [Array.from(activity.edges, () => 0), Array.from(activity.edges, () => 0)];
    this.edgesAtLastEdge = activity.edges.slice();
    this.edgesAtLastRise = activity.edges.slice();
  }

  get movedSinceRise(): number {
    return this.activity.edges.reduce((mask, count, line) => mask | (+(count > this.edgesAtLastRise[line]) << line), 0);
  }

  begin(tick: number, levels: number): void {
    const { edges } = this.activity;
    this.excerpts.push({ all: [], leads: Array.from(edges, () => [[], []]) });
    this.lastEdges.fill(tick);
    this.edgesAtLastEdge.set(edges);
    this.edgesAtLastRise.set(edges);
    this.fall = { tick, before: levels, movedWhileHigh: 0, restless: 0, aloof: 0 };
  }

  /** Returns whether the excerpt is now full. */
  edge(tick: number, before: number, now: number): boolean {
    const { edges, lastMoves, restTicks } = this.activity;
    const { all, leads } = this.excerpts[this.excerpts.length - 1];
    const level = (now >> this.clock) & 1;
    const [phase, cycle] = [tick - this.lastEdges[1 - level], tick - this.lastEdges[level]];
    const margin = phase > restTicks ? phase / 32 : phase;
    this.lastEdges[level] = tick;
    let [inPhase, moved, restless, aloof] = [0, 0, 0, 0];
    for (let line = 0; line < edges.length; line++) {
      const lead = tick - lastMoves[line];
      if (lead < cycle && leads[line][1].length < MOST_LEADS) leads[line][level].push(lead);
      if (edges[line] === this.edgesAtLastRise[line]) continue;
      const moves = edges[line] - this.edgesAtLastEdge[line] - (((before ^ now) >> line) & 1);
      moved |= 1 << line;
      if (moves > 0) inPhase |= 1 << line;
      if (moves > 2) restless |= 1 << line;
      if (lead > margin && phase - lead > margin) aloof |= 1 << line;
      this.edgesAtLastEdge[line] = edges[line];
      if (level) this.edgesAtLastRise[line] = edges[line];
    }
    this.shown[1 - level] |= inPhase;
    this.shown[level] |= before ^ now;
    if (level === 0) {
      this.fall = { tick, before, movedWhileHigh: inPhase, restless, aloof };
      return false;
    }
    const { fall } = this;
    all.push({
      fallTick: fall.tick,
      tick,
      beforeFall: fall.before,
      beforeRise: before,
      atRise: now,
      moved,
      movedWhileHigh: fall.movedWhileHigh,
      restless: restless | fall.restless,
      isAfterRest: tick - (all.at(-1)?.tick ?? tick) > restTicks,
      aloof: aloof | fall.aloof,
      isFirst: all.length === 0,
    });
    if (all.length < EXCERPT_PULSES) return false;
    for (const phase of [0, 1]) for (const line of bitsOf(this.shown[phase])) this.showings[phase][line]++;
    this.shown = [0, 0];
    return true;
  }
}

/**
 * Takes every line for a clock, and records excerpts of what the others do around its pulses. Each clock counts its own
 * pulses, so a busy neighbour cannot crowd it out. After an excerpt it sleeps until a line moves that it has seen little of.
 */
export class Survey {
  rows = 0;
  private readonly activity: Activity;
  private readonly recorders: Recorder[];
  /** By a clock's level and a line: the sleeping clocks that a move of that line wakes. */
  private readonly wakes: [Int32Array, Int32Array];
  private readonly isExact: boolean;
  private awake = 0;
  private levels = 0;
  private lastTick = 0;
  private shortestGap = Number.POSITIVE_INFINITY;

  constructor(lines: number, { sampling, tickSeconds }: WaveformCapture) {
    this.isExact = sampling.kind === "exact";
    const restTicks = sampling.kind === "untimed" ? Number.POSITIVE_INFINITY : REST_S / tickSeconds;
    this.activity = { edges: new Int32Array(lines), lastMoves: new Float64Array(lines), restTicks };
    this.recorders = Array.from({ length: lines }, (_, clock) => new Recorder(clock, this.activity));
    this.wakes = [new Int32Array(lines), new Int32Array(lines)];
  }

  edgesOf(line: number): number {
    return this.activity.edges[line];
  }

  /** Yields each clock that has filled an excerpt. */
  *feed(batch: EdgeBatch): Generator<number> {
    if (this.rows === 0 && batch.length > 0) {
      this.levels = batch.levels[0];
      this.lastTick = Number.NEGATIVE_INFINITY;
      for (const recorder of this.recorders) recorder.begin(batch.ticks[0], this.levels);
      this.awake = (1 << this.recorders.length) - 1;
    }
    for (let row = 0; row < batch.length; ) {
      const [next, full] = this.scan(batch, row);
      this.rows += next - row;
      row = next;
      yield* bitsOf(full);
    }
  }

  /** The clocks that are in the middle of an excerpt. */
  get unfinished(): number[] {
    return bitsOf(this.awake);
  }

  pulsesOf(clock: number): Pulses {
    const recorder = this.recorders[clock];
    const { excerpts } = recorder;
    const leadsOf = (line: number, level: number) => excerpts.flatMap(({ leads }) => leads[line][level]);
    return {
      clock,
      all: excerpts.flatMap(({ all }) => withoutGlitches(all)),
      movedAfter: recorder.movedSinceRise,
      leads: this.recorders.map((_, line) => [leadsOf(line, 0), leadsOf(line, 1)]),
      step: this.isExact ? 0 : this.shortestGap,
    };
  }

  /** Forgets all but a clock's first and last excerpts. */
  keep(clock: number, first: number, last: number): void {
    const { excerpts } = this.recorders[clock];
    excerpts.splice(first, Math.max(0, excerpts.length - first - last));
  }

  /** Stops after a row that fills excerpts. Returns the next row, and their clocks. */
  private scan({ length, ticks, levels }: EdgeBatch, from: number): [next: number, full: number] {
    const { edges, lastMoves } = this.activity;
    const [wakesLow, wakesHigh] = this.wakes;
    let row = from;
    let full = 0;
    for (; row < length && full === 0; row++) {
      const before = this.levels;
      const now = levels[row];
      const tick = ticks[row];
      if (now === before) continue;
      this.shortestGap = Math.min(this.shortestGap, tick - this.lastTick);
      this.lastTick = tick;
      this.levels = now;
      for (let rest = before ^ now; rest !== 0; rest &= rest - 1) {
        const line = 31 - Math.clz32(rest & -rest);
        const woken = ((wakesLow[line] & ~now) | (wakesHigh[line] & now)) & ~this.awake;
        if (woken !== 0) this.wake(woken, tick, before);
        edges[line]++;
        lastMoves[line] = tick;
      }
      for (let rest = (before ^ now) & this.awake; rest !== 0; rest &= rest - 1) {
        const clock = 31 - Math.clz32(rest & -rest);
        if (this.recorders[clock].edge(tick, before, now)) full |= this.sleep(clock);
      }
    }
    return [row, full];
  }

  private wake(clocks: number, tick: number, levels: number): void {
    for (const clock of bitsOf(clocks)) this.recorders[clock].begin(tick, levels);
    this.awake |= clocks;
  }

  private sleep(clock: number): number {
    const bit = 1 << clock;
    this.awake &= ~bit;
    this.wakes.forEach((wakes, phase) => {
      this.recorders[clock].showings[phase].forEach((count, line) => {
        wakes[line] = count < SHOWINGS && line !== clock ? wakes[line] | bit : wakes[line] & ~bit;
      });
    });
    return bit;
  }
}
