import type { Plan } from "../../analysis/plan.ts";
import type { Interval } from "../../bus/intervals.ts";
import { applicableLimits, asTime } from "../../controller/limits.ts";
import type { TimingLimit } from "../../controller/module.ts";
import type { TimingRow } from "../../rules/timing/row.ts";
import { onGrid } from "../../rules/timing/verdict.ts";
import type { Columns } from "./column.ts";
import { Spans } from "./spans.ts";

interface Misses {
  limit: TimingLimit;
  isChips: boolean;
  spans: Spans;
}

/** Every reading that is certainly beyond a limit. A result keeps only the worst few. */
export class Violations {
  private readonly all: Misses[] = [];
  private readonly byInterval = new Map<Interval, { sign: number; edgeTicks: number; spans: Spans }[]>();

  constructor(
    columns: Columns,
    private readonly plan: Plan,
  ) {
    const { module, bus, vdd, time } = plan.bench;
    for (const isChips of [false, true]) {
      for (const limit of applicableLimits(isChips ? module.chipTiming : module.timing, bus, vdd)) {
        const { bound, ns } = asTime(limit);
        const sign = bound === "min" ? 1 : -1;
        const edgeTicks = ns / (time.tickSeconds * 1e9) - sign * (time.sampleTicks + 1e-6);
        const spans = new Spans(columns);
        this.all.push({ limit, isChips, spans });
        this.byInterval.set(limit.interval, [
          ...(this.byInterval.get(limit.interval) ?? []),
          { sign, edgeTicks, spans },
        ]);
      }
    }
  }

  of({ interval, bound }: TimingRow): Spans | undefined {
    return this.all.find(({ limit, isChips }) => !isChips && limit.interval === interval && limit.bound === bound)
      ?.spans;
  }

  /** The misses of that limit of the chip's own which a reading that starts at `tick` is beyond. */
  ofChipAt(tick: number): Spans | undefined {
    const startsThere = ({ spans }: Misses) =>
      [0, 1].some((later) => spans.startOf(Math.min(spans.length - 1, spans.ends.countBelow(tick) + later)) === tick);
    return this.all.find((misses) => misses.isChips && misses.spans.length > 0 && startsThere(misses))?.spans;
  }

  /** Says whether the reading was one. A span's code is 1 where the length is negative. */
  readonly take = (interval: Interval, length: number, endTick: number): boolean => {
    let isMiss = false;
    for (const { sign, edgeTicks, spans } of this.byInterval.get(interval) ?? []) {
      if (sign * (onGrid(length, this.plan.time) - edgeTicks) >= 0) continue;
      isMiss = true;
      spans.add(length < 0 ? 1 : 0, Math.min(endTick, endTick - length), Math.max(endTick, endTick - length));
    }
    return isMiss;
  };
}
