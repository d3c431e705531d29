import type { Bus } from "../bus/roles.ts";
import type { Module, ResetLimit, TimingLimit } from "./module.ts";

/** A row as a bound on time: a highest frequency is a least period. */
export function asTime({ bound, limit, unit }: TimingLimit): { bound: "min" | "max"; ns: number } {
  return unit === "kHz" ? { bound: "min", ns: 1e6 / limit } : { bound, ns: limit };
}

/** Two rows limit the same thing, whatever their datasheets call it. */
export function sameQuantity(a: TimingLimit, b: TimingLimit): boolean {
  return a.interval === b.interval && asTime(a).bound === asTime(b).bound;
}

/** Whether `a` asks more of the host. The chip's access time is a promise, so there the longer one asks more. */
export function isStricter(a: TimingLimit, b: TimingLimit): boolean {
  const longerIsStricter = asTime(a).bound === "min" || a.interval === "readAccess";
  return longerIsStricter ? asTime(a).ns > asTime(b).ns : asTime(a).ns < asTime(b).ns;
}

function holds([least, most]: readonly number[], vdd: number): boolean {
  return least <= vdd && vdd <= most;
}

/** Every table whose band holds `vdd` applies, and the strictest figure wins. */
export function applicableLimits(limits: readonly TimingLimit[], bus: Bus, vdd: number): TimingLimit[] {
  const chosen: TimingLimit[] = [];
  for (const limit of limits) {
    if (!limit.buses.includes(bus) || !holds(limit.vdd, vdd)) continue;
    const at = chosen.findIndex((other) => sameQuantity(other, limit));
    if (at < 0) chosen.push(limit);
    else if (isStricter(limit, chosen[at])) chosen[at] = limit;
  }
  return chosen;
}

export function applicableReset(module: Module, vdd: number): ResetLimit {
  const inBand = module.reset.filter((limit) => holds(limit.vdd, vdd));
  return (inBand.length > 0 ? inBand : module.reset).reduce((a, b) => (b.pulseNs > a.pulseNs ? b : a));
}

/** The least clock periods of every band and document, in ns. */
export function periodLimitsNs(module: Module, bus: Bus): number[] {
  const rows = [...module.timing, ...module.chipTiming].filter(
    (row) => row.interval === "clockPeriod" && row.buses.includes(bus),
  );
  return [...new Set(rows.map((row) => asTime(row).ns))];
}

export function limitNs(limits: readonly TimingLimit[], interval: TimingLimit["interval"]): number | undefined {
  const row = limits.find((limit) => limit.interval === interval);
  return row && asTime(row).ns;
}

/** The fastest clock with equal halves, and data that moves as it falls, that meets every row. */
export function fastestLegalHz(limits: readonly TimingLimit[], bus: Bus): number {
  const halves = ["clockHigh", "clockLow", "writeActive", "writeIdle", "dataSetup", "dataHold"] as const;
  const least = (interval: TimingLimit["interval"]) => limitNs(limits, interval) ?? 0;
  // An I2C clock is not even: Fast mode itself asks for a longer low than high.
  const fromHalves = bus === "i2c" ? [least("clockLow") + least("clockHigh")] : halves.map((half) => 2 * least(half));
  return 1e9 / Math.max(least("clockPeriod"), ...fromHalves);
}
