import { CLOCK, isParallel, maskOf, roleLabel, rolesOf, SERIAL } from "../../bus/roles.ts";
import { counted, sampled } from "../../support/words.ts";
import { GARBLED, OWN_ANALYSIS, type Rule } from "../rule.ts";

/** Eight bits and a dummy clock, during which the host need not drive the data line. */
const CLOCKS_PER_READ = 9;

export const unknownLevel: Rule = {
  id: "capture/unknown-level",
  manual: {
    severity: "warning",
    cause: "A line is `x` or `z` when the chip samples it, or the clock turns `x` in a transfer. On I2C, `z` is high.",
    cure: "Reset the register behind the line, and give the line exactly one driver.",
  },
  explains: ["garbled", "snow", "dark"],
  causes: [...GARBLED, "spi/", "i2c/", "capture/no-traffic"],
  check({ undriven, bench: { bus }, commands }) {
    const excused = (line: number) => (line === SERIAL && bus !== "i2c" ? CLOCKS_PER_READ * commands.reads : 0);
    return (["unknown", "floating"] as const).flatMap((kind) => {
      const found = rolesOf(bus).flatMap((role) => {
        const line = maskOf([role]);
        const seen = undriven.byLine.get(line)?.[kind];
        return seen && seen.count > excused(line) ? { role, line, seen } : [];
      });
      if (found.length === 0) return [];
      const count = Math.max(...found.map(({ seen }) => seen.count));
      const names = sampled(
        found.map(({ role }) => roleLabel(role)),
        8,
      );
      const moments = found.every(({ line }) => line === CLOCK)
        ? `${counted(count, "time")} during a transfer`
        : `at ${counted(count, isParallel(bus) ? "write strobe" : "clock edge")}`;
      const [state, reading] =
        kind === "unknown" ? ["unknown (x)", "the last known level"] : ["not driven (z)", "high"];
      return {
        severity: "warning",
        tick: Math.min(...found.map(({ seen }) => seen.firstTick)),
        count,
        message: `${names} ${found.length === 1 ? "is" : "are"} ${state} ${moments}. That was read as ${reading}, but a chip may take either, so the picture is a guess.`,
        hint:
          kind === "unknown"
            ? "Look for a register or memory that is never initialised, or for two drivers on the line."
            : "Enable the output before the first clock, and check that the port is connected.",
        source: OWN_ANALYSIS,
      };
    });
  },
};
