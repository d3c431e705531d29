import type { EdgeBatch } from "../capture/capture.ts";
import { Occurrences } from "./occurrences.ts";
import { type Bus, CLOCK, CS, DATA_BUS, DC, READ, RES, SERIAL, tiedHigh, VDD } from "./roles.ts";

const INPUTS = DATA_BUS | SERIAL | CS | DC | RES | READ;

/** Counts the latching edges at which an input is `x` or `z`. */
export class UndrivenInputs {
  /** By a line's role bit. The clock's entry counts the times that it became `x` during a transfer. */
  readonly byLine = new Map<number, { unknown: Occurrences; floating: Occurrences }>();
  private readonly tied: number;
  private readonly inputs: number;
  /** Of the row before. */
  private levels = 0;
  private unknown = CLOCK;
  private floating = 0;

  constructor(
    private readonly bus: Bus,
    probed: number,
  ) {
    this.tied = tiedHigh(bus, probed);
    this.inputs = INPUTS & probed;
  }

  feed({ length, ticks, levels, unknown, floating }: EdgeBatch): void {
    // Of a batch without such lines, only the first row can end what an earlier one began.
    for (let row = 0; row < length; row = unknown || row === length - 1 ? row + 1 : length - 1) {
      const now = levels[row] | this.tied;
      const nowUnknown = unknown?.[row] ?? 0;
      if (this.unknown | this.floating | nowUnknown) this.judge(now, nowUnknown, ticks[row]);
      this.levels = now;
      this.unknown = nowUnknown;
      // An I2C line that nobody drives is high.
      this.floating = (floating?.[row] ?? 0) & (this.bus === "i2c" ? RES : ~0);
    }
  }

  private judge(now: number, nowUnknown: number, tick: number): void {
    const { levels, unknown, floating, inputs } = this;
    const undriven = unknown | floating;
    // A select that is not driven may be low.
    const before = levels & ~(undriven & CS);
    if (undriven & CLOCK || before & CS || (levels & VDD) === 0 || (levels & RES) === 0) return;
    // Where every line is lost at once, the recording has a gap.
    if (nowUnknown & CLOCK && (nowUnknown & inputs) !== inputs) this.add(CLOCK, "unknown", tick);
    if (!this.latches(before, now & ~(undriven & CS))) return;
    for (let lines = undriven & inputs; lines !== 0; lines &= lines - 1) {
      const line = lines & -lines;
      this.add(line, unknown & line ? "unknown" : "floating", tick);
    }
  }

  private latches(before: number, now: number): boolean {
    if (this.bus === "6800") return (before & (CLOCK | READ)) === CLOCK && (now & (CLOCK | CS)) !== CLOCK;
    return (before & CLOCK) === 0 && (now & (this.bus === "8080" ? CLOCK | CS : CLOCK)) !== 0;
  }

  private add(line: number, kind: "unknown" | "floating", tick: number): void {
    const counts = this.byLine.get(line) ?? { unknown: new Occurrences(), floating: new Occurrences() };
    this.byLine.set(line, counts);
    counts[kind].add(tick);
  }
}
