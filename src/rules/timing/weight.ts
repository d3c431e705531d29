/** How much a missed row matters to someone who is looking for the cause of a symptom. */
import { isOfReads } from "../../bus/intervals.ts";
import type { TimingLimit } from "../../controller/module.ts";
import { formatFrequency } from "../../support/units.ts";
import type { Report } from "../rule.ts";
import type { TimingRow } from "./row.ts";

/** A clock that is too fast shortens these with it. */
export const PACED_BY_THE_CLOCK =
  /^(clock(High|Low)|data(Setup|Hold|Valid)|dc(Setup|Hold|SetupToFall)|(read|write)(Active|Idle))$/;

/** Rates are asked for in round numbers, and made by dividing a crystal. */
const RATE_TOLERANCE = 1.02;

interface Weight extends Pick<Report, "likelihood" | "common" | "explains"> {
  /** Sentences for the message, each with a space before it. */
  remark: string;
}

/** The lowest clock rate that the readings allow. */
function provenHz({ mean, worst, uncertainty, unit }: TimingRow): number {
  const [value, error] = mean ? [mean.value, mean.uncertainty] : [worst ?? 0, uncertainty ?? 0];
  return unit === "kHz" ? (value - error) * 1000 : 1e9 / (value + error);
}

/** By what factor the limit is certainly missed. */
function factorOf({ mean, worst, uncertainty, bound, limit }: TimingRow): number {
  const [value, error] = mean ? [mean.value, mean.uncertainty] : [worst ?? 0, uncertainty ?? 0];
  return bound === "min" ? limit / Math.max(value + error, 0) : (value - error) / limit;
}

export function weightOf(row: TimingRow, rows: readonly TimingRow[], limits: readonly TimingLimit[]): Weight {
  const { common, overclocked } = limits[rows.indexOf(row)];
  if (common) return { common: true, remark: ` That is common: ${common} miss it too.` };
  // A read that goes wrong changes nothing on the glass.
  if (isOfReads(row.interval, "spi4")) return { explains: [], remark: "" };
  const clock = rows.find(({ interval, status }) => interval === "clockPeriod" && status === "fail");
  if (clock && overclocked && (row === clock || PACED_BY_THE_CLOCK.test(row.interval))) {
    const usual = `${overclocked.by} at up to ${formatFrequency(overclocked.toMHz * 1e6)}`;
    if (provenHz(clock) <= overclocked.toMHz * 1e6 * RATE_TOLERANCE) {
      // The further a board goes, the likelier it is to be one that does not get away with it.
      const likelihood = Math.min(0.3, 0.07 * factorOf(clock));
      return { common: true, likelihood, remark: ` That is common: boards work with ${usual}.` };
    }
    if (row === clock) {
      const remark = ` That is ${formatFrequency(provenHz(row))} or more; boards are known to work with ${usual}.`;
      return { likelihood: 0.85, remark };
    }
  }
  const factor = factorOf(row);
  return { likelihood: factor >= 2 ? 0.75 : factor >= 1.2 ? 0.45 : 0.25, remark: "" };
}
