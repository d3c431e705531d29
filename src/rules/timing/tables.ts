import type { Interval } from "../../bus/intervals.ts";
import { isParallel } from "../../bus/roles.ts";
import { tickAt } from "../../bus/timebase.ts";
import { applicableLimits, fastestLegalHz, isStricter, sameQuantity } from "../../controller/limits.ts";
import type { TimingLimit } from "../../controller/module.ts";
import type { Bench } from "../../identify/bench.ts";
import { formatFrequency, formatVolts } from "../../support/units.ts";
import { capitalized, grouped, listed } from "../../support/words.ts";
import type { Rule } from "../rule.ts";
import { formatFigure, type TimingRow } from "./row.ts";
import { judgeLimits } from "./verdict.ts";

/** What to change, for the intervals that the clock rate alone does not settle. `least` is the limit. */
const CURES: Partial<Record<Interval, (limit: string) => string>> = {
  clockHigh: (least) => `Keep the clock high for at least ${least}: slow it, or even out its duty cycle.`,
  clockLow: (least) => `Keep the clock low for at least ${least}: slow it, or lengthen its low phase.`,
  dataSetup: (least) => `Put the data on the bus at least ${least} before the edge that latches it.`,
  dataHold: (least) => `Leave the data unchanged for at least ${least} after the edge that latches it.`,
  dataValid: (least) => `Hold each value on the bus for at least ${least}.`,
  dcSetup: (least) => `Set D/C before the byte starts, at least ${least} ahead of the edge that samples it.`,
  dcHold: (least) => `Wait until the byte is out, and ${least} more, before changing D/C.`,
  selectSetup: (least) => `Wait at least ${least} after pulling CS low before the first clock or strobe.`,
  selectHold: (least) => `Wait at least ${least} after the last clock or strobe before releasing CS.`,
  selectToStrobe: (least) => `Wait at least ${least} after releasing CS before the next strobe.`,
  selectHigh: (least) => `Leave CS high for at least ${least} between two transfers, or keep it low.`,
  selectSetupToFall: (least) => `Wait at least ${least} after pulling CS low before the clock moves.`,
  selectToLatch: (least) => `Pull CS low at least ${least} before the write strobe ends.`,
  writeSelectHold: (least) => `Wait at least ${least} after the last write strobe before releasing CS.`,
  fallToDeselect: (least) => `Wait at least ${least} after the clock's last fall before releasing CS.`,
  clockToSelect: (least) => `Let the clock or strobe rest for at least ${least} before pulling CS low.`,
  dcSetupToFall: () => "Set D/C before the byte starts.",
  hostHold: (least) => `Delay SDA by at least ${least} after SCL falls; most I2C peripherals have a hold-time setting.`,
  lateData: () => "Change SDA sooner after SCL falls, or keep SCL low for longer by as much as the data is late.",
  startHold: (least) => `Wait at least ${least} between pulling SDA low for a START and pulling SCL low.`,
  restartSetup: (least) => `Keep SCL high for at least ${least} before a repeated START.`,
  stopSetup: (least) => `Keep SCL high for at least ${least} before releasing SDA for the STOP.`,
  busFree: (least) => `Leave the bus idle for at least ${least} between a STOP and the next START.`,
  writeActive: (least) => `Lengthen the write strobe to at least ${least}: add wait states.`,
  readActive: (least) => `Lengthen the read strobe to at least ${least}: add wait states.`,
  writeIdle: (least) => `Leave at least ${least} between a write and the next access.`,
  readIdle: (least) => `Leave at least ${least} between a read and the next access.`,
  readCycle: (least) => `Read more slowly than you write: at least ${least} for each clock or strobe.`,
  readClockHigh: (least) => `Slow the clock for reads, so that it is high for at least ${least}.`,
  readClockLow: (least) => `Slow the clock for reads, so that it is low for at least ${least}.`,
  readSelectSetup: (least) => `Wait at least ${least} after pulling CS low before a read command.`,
  readSelectToLatch: (least) => `Pull CS low at least ${least} before the read strobe ends.`,
  readFallToDeselect: (least) => `Wait at least ${least} after a read's last clock before releasing CS.`,
  ramReadCycle: (least) => `Add wait states to reads of RAM: each takes at least ${least}.`,
  ramReadActive: (least) => `Lengthen the strobe to at least ${least} for reads of RAM: add wait states.`,
  ramReadIdle: (least) => `Leave at least ${least} between a read of RAM and the next access.`,
  ramReadSelectToLatch: (least) => `Pull CS low at least ${least} before a read of RAM ends.`,
  readPeriod: (least) => `Slow the clock for reads to a period of ${least}, or pause between the bytes.`,
};

const CHIP_DRIVEN =
  "The display drives this edge: check the load on the data lines, and that nothing else drives them.";

function cureFor(row: TimingRow, limits: readonly TimingLimit[], { bus }: Bench): string {
  if (row.interval === "clockPeriod") {
    const fastest = formatFrequency(fastestLegalHz(limits, bus));
    return isParallel(bus)
      ? `Add wait states: the fastest legal rate is ${fastest}, ${formatFigure(row.limit, row.unit)} per access.`
      : `Slow the clock to ${fastest} or less, the fastest legal rate.`;
  }
  if (row.interval === "rise" || row.interval === "fall") {
    if (row.bound === "min") return "Slow the edge: lower the pin's drive strength, or add a series resistor.";
    return bus === "i2c"
      ? "Use stronger pull-ups (a lower resistance) or shorter wires."
      : "Raise the pins' drive strength, shorten the wires, and check that the probe is not the load.";
  }
  return CURES[row.interval]?.(formatFigure(row.limit, row.unit)) ?? CHIP_DRIVEN;
}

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

/** A clock that is too fast shortens these with it. */
const PACED_BY_THE_CLOCK = /^(clock(High|Low)|data(Setup|Hold|Valid)|dc(Setup|Hold)|(read|write)(Active|Idle))$/;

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
  explains: ["garbled", "snow", "frozen", "dark", "white"],
  check: ({ timing, bench }) =>
    failures(timing).map((row) => ({
      id: `timing/${row.symbol}`,
      severity: "error",
      likelihood: 0.5,
      causes: row.interval === "clockPeriod" ? failedRules(timing, PACED_BY_THE_CLOCK) : [],
      tick: tickAt(bench.time, row.mean?.fromS ?? row.worstAtS ?? 0),
      count: row.violations,
      message: `${capitalized(whatWasSeen(row))}; the ${requirement(row)} at ${formatVolts(bench.vdd)}.${row.mean ? "" : ` ${grouped(row.violations)} of ${grouped(row.measured)} readings miss it.`}`,
      hint: cureFor(row, ownLimits(bench), bench),
      source: row.source,
    })),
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
