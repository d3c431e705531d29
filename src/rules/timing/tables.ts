import { tickAt } from "../../bus/timebase.ts";
import { applicableLimits, isStricter, sameQuantity } from "../../controller/limits.ts";
import type { TimingLimit } from "../../controller/module.ts";
import type { Bench } from "../../identify/bench.ts";
import { formatVolts } from "../../support/units.ts";
import { capitalized, grouped, listed } from "../../support/words.ts";
import type { Rule } from "../rule.ts";
import { cureFor } from "./cures.ts";
import { formatFigure, type TimingRow } from "./row.ts";
import { judgeLimits } from "./verdict.ts";
import { PACED_BY_THE_CLOCK, weightOf } from "./weight.ts";

function whatWasSeen({ name, worst, uncertainty, unit, mean }: TimingRow): string {
  const [value, error] = mean ? [mean.value, mean.uncertainty] : [worst ?? 0, uncertainty];
  const figure = `${formatFigure(value, unit)}${error ? ` ± ${formatFigure(error, unit)}` : ""}`;
  return mean ? `${name} averages ${figure} over ${grouped(mean.periods)} periods` : `${name} is ${figure}`;
}

function requirement({ bound, limit, unit }: TimingRow): string {
  return `${bound === "min" ? "minimum" : "maximum"} is ${formatFigure(limit, unit)}`;
}

function failures(rows: readonly TimingRow[]): TimingRow[] {
  return rows.filter(({ status }) => status === "fail");
}

function ownLimits({ module, bus, vdd }: Bench): TimingLimit[] {
  return applicableLimits(module.timing, bus, vdd);
}

/** The ids of the failed rows whose interval matches. */
export function failedRules(rows: readonly TimingRow[], intervals: RegExp): string[] {
  return failures(rows).flatMap(({ interval, symbol }) => (intervals.test(interval) ? `timing/${symbol}` : []));
}

/** Each failed row is a finding of its own, named by the datasheet's symbol. */
export const failedRow: Rule = {
  id: "timing/SYMBOL",
  manual: {
    severity: "error",
    cause: "A row of an AC table failed. The id has the datasheet's symbol, as in `timing/tSCYC` or `timing/tSU:DATA`.",
    cure: "Add the wait, or use the clock, that the hint names.",
  },
  explains: ["garbled", "snow", "frozen", "dark", "white", "flicker"],
  check({ timing, bench }) {
    const limits = ownLimits(bench);
    return failures(timing).map((row) => {
      const { remark, ...weight } = weightOf(row, timing, limits);
      const share = row.mean ? "" : ` ${grouped(row.violations)} of ${grouped(row.measured)} readings miss it.`;
      return {
        id: `timing/${row.symbol}`,
        severity: "error",
        ...weight,
        causes: row.interval === "clockPeriod" ? failedRules(timing, PACED_BY_THE_CLOCK) : [],
        tick: tickAt(bench.time, row.mean?.fromS ?? row.worstAtS ?? 0),
        count: row.violations,
        message: `${capitalized(whatWasSeen(row))}; the ${requirement(row)} at ${formatVolts(bench.vdd)}.${share}${remark}`,
        hint: cureFor(row, limits, bench),
        source: row.source,
      };
    });
  },
};

export const chipLimit: Rule = {
  id: "timing/chip-limit",
  manual: {
    severity: "warning",
    cause:
      "The traffic meets the module's table and misses the chip's stricter one. The Palm sheet prints SSD1306 figures for an SH1106.",
    cure: "Keep to the chip's figure.",
  },
  explains: ["garbled"],
  check({ timing: rows, evidence, bench }) {
    const limits = ownLimits(bench);
    const { module, bus, vdd, time } = bench;
    const chipLimits = applicableLimits(module.chipTiming, bus, vdd);
    const stricter = chipLimits.filter((chip) => {
      const own = limits.findIndex((limit) => sameQuantity(limit, chip));
      return own < 0 || (isStricter(chip, limits[own]) && rows[own].status !== "fail");
    });
    const missed = failures(judgeLimits(stricter, evidence, bench));
    if (missed.length === 0) return undefined;
    const [first, ...others] = missed;
    const also = others.length > 0 ? ` Also missed: ${listed(others.map(({ symbol }) => symbol))}.` : "";
    return {
      severity: "warning",
      likelihood: 0.3,
      tick: tickAt(time, first.worstAtS ?? 0),
      count: first.violations,
      message: `${capitalized(whatWasSeen(first))}. The module's table allows that, but the ${module.controller.name}'s own ${first.symbol} ${requirement(first)}.${also}`,
      hint: cureFor(first, chipLimits, bench),
      source: first.source,
    };
  },
};

/** With VDD only assumed, says when the verdict rests on that assumption. */
export const otherBand: Rule = {
  id: "timing/other-band",
  manual: {
    severity: "note",
    cause: "VDD was assumed, and a row's verdict is different in the module's other voltage band.",
    cure: "Give `--vdd`.",
  },
  explains: [],
  check({ timing: rows, evidence, bench, plan }) {
    if (plan.vddSource !== "assumed") return undefined;
    const { module, bus, vdd, time } = bench;
    const own = module.timing.filter((limit) => limit.buses.includes(bus));
    const other = own.find(({ vdd: [least, most] }) => vdd < least || vdd > most);
    if (!other) return undefined;
    const [least, most] = other.vdd;
    const atOther = { ...bench, vdd: (least + most) / 2 };
    const changed = judgeLimits(applicableLimits(own, bus, atOther.vdd), evidence, atOther).filter((row) => {
      const now = rows.find(({ interval, bound }) => interval === row.interval && bound === row.bound);
      return (row.status === "fail") !== (now?.status === "fail");
    });
    if (changed.length === 0) return undefined;
    const outcome = changed[0].status === "fail" ? "would fail" : "would not fail";
    return {
      severity: "note",
      tick: tickAt(time, changed[0].worstAtS ?? 0),
      message: `VDD was assumed to be ${formatVolts(vdd)}. Between ${least} and ${formatVolts(most)}, ${listed(changed.map(({ symbol }) => symbol))} ${outcome}.`,
      hint: "Give the board's logic supply with --vdd.",
      source: other.source,
    };
  },
};
