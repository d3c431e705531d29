/** A bus that does not come back to both lines high. */
import { CLOCK, SERIAL, VDD } from "../../bus/roles.ts";
import { durationOf } from "../../bus/timebase.ts";
import type { Observations } from "../observe/observations.ts";
import type { Report, Rule } from "../rule.ts";
import { MISREAD } from "../wiring/repaired.ts";
import { BUS_PROTOCOL } from "./address.ts";

type Finding = Omit<Report, "source">;

/** A task switch or a sensor's measurement can hold up a transfer, the latter with SCL low. */
const HUNG_S = { likely: 5e-3, sure: 50e-3, stretched: 150e-3 };
/** An address and its acknowledge. */
const SOME_ROWS = 18;
const PULL_UPS = "a pull-up of 2.2 to 10 kilohms";
const RECOVER = "At start-up and after a time-out, clock SCL nine times and send a STOP, or reset the display.";

/** A line that is low from before the first byte to the end. */
function neverHigh({ lines, i2c }: Observations): Finding | undefined {
  if (!lines || !i2c || [...i2c.addresses.keys()].some((address) => address > 0)) return undefined;
  const { clock, data, levels } = lines;
  const report = { severity: "error", likelihood: 1, tick: 0 } as const;
  if (!(levels & (CLOCK | SERIAL)) && clock.sinceTick === undefined && data.sinceTick === undefined) {
    return {
      ...report,
      message: "SCL and SDA are both low throughout, and an idle I2C bus is high. No transfer can start.",
      hint: `The pull-ups are missing or have no supply: each line needs ${PULL_UPS}. Check the module's power too, since it often carries them.`,
    };
  }
  const isStuck = (line: number, { sinceTick, rows }: typeof clock) =>
    !(levels & line) && (sinceTick === undefined || rows >= SOME_ROWS);
  const held = isStuck(SERIAL, data) ? "SDA" : isStuck(CLOCK, clock) ? "SCL" : undefined;
  if (held) {
    return {
      ...report,
      message: `${held} is stuck low throughout, so no transfer can take place.`,
      hint: `Check that ${held} has ${PULL_UPS} and no short to ground, and that no device without power hangs on the bus.${held === "SDA" ? ` If a device holds it: ${RECOVER.replace("At", "at")}` : ""}`,
    };
  }
  if (!(levels & SERIAL) || data.rows < SOME_ROWS) return undefined;
  return {
    ...report,
    message: "SDA is stuck high: it never moves while SCL clocks, so there is no START and no byte.",
    hint: "Check the SDA wire for a break, and that the driver has its pin number. Make sure first that the probe is on it.",
  };
}

/** Some routines pull SCL low again after every STOP, or never make one. And a host may park the pins of a sleeping display. */
function restsOddly({ i2c, plan: { opening }, setUp }: Observations): boolean {
  if (!i2c || !opening) return false;
  if (i2c.missingStops.count >= Math.max(2, i2c.transfers / 2)) return true;
  if (i2c.open?.address !== undefined) return false;
  const rows = opening.levels.subarray(0, opening.length).map((levels) => levels & (CLOCK | SERIAL));
  const parks = rows.filter(
    (now, row) => rows[row - 2] === CLOCK && rows[row - 1] === (CLOCK | SERIAL) && now === SERIAL,
  );
  return parks.length >= 2 || setUp.darkness !== undefined;
}

function endsHeld(seen: Observations): Finding | undefined {
  const { lines, i2c, endTick, plan, clockHz } = seen;
  const { time, probed } = seen.bench;
  if (!lines || !i2c || time.untimed || (probed & VDD && !(lines.levels & VDD))) return undefined;
  const { clock, data, levels } = lines;
  const [sclLow, sdaLow] = [!(levels & CLOCK), !(levels & SERIAL)];
  const secondsSince = (tick = 0) => (endTick - tick) * time.tickSeconds;
  const stillSince = Math.max(clock.sinceTick ?? 0, data.sinceTick ?? 0);
  const isOwn = i2c.open?.address === plan.settings.display.address;
  // Both lines sink with the module's supply, and some hosts park them low.
  if (sclLow && (sdaLow ? !i2c.open?.address : !isOwn && secondsSince(stillSince) < HUNG_S.stretched)) return undefined;
  if ((!sclLow && !sdaLow && !isOwn) || i2c.completeBytes === 0) return undefined;
  // A host that tries again moves SCL now and then. A stream of zeros would keep it busy.
  const busySeconds = data.rows / 2 / (clockHz ?? 1);
  const isRetried = sdaLow && !sclLow && secondsSince(data.sinceTick) > Math.max(HUNG_S.sure, 10 * busySeconds);
  const tick = isRetried ? (data.sinceTick ?? 0) : stillSince;
  const seconds = secondsSince(tick);
  if (seconds < (sclLow && !isOwn ? HUNG_S.stretched : HUNG_S.likely) || restsOddly(seen)) return undefined;
  const state =
    sdaLow || sclLow
      ? `${sdaLow && sclLow ? "SCL and SDA are" : sdaLow ? "SDA is" : "SCL is"} stuck low`
      : "nothing moves";
  const where = i2c.open?.address === undefined ? "" : "A transfer stops in the middle, with no STOP. ";
  return {
    severity: seconds >= HUNG_S.sure && (sdaLow || sclLow) ? "error" : "warning",
    tick,
    message: `${where}The bus is hung: ${state} for the last ${durationOf(time, endTick - tick)} of the capture.${sdaLow && !sclLow && where ? " The host stopped inside a byte, and a device that is still acknowledging or sending waits for the next clock." : ""}`,
    hint: sclLow
      ? "Find who holds SCL: a host that hangs in its I2C routine, or a device that stretches the clock without end. Give the driver a time-out, and reset the port after it."
      : `Find why the host stopped: a reset, a crash, a sleep or a time-out in mid-transfer. ${RECOVER}`,
  };
}

export const busHeld: Rule = {
  id: "i2c/bus-held",
  manual: {
    severity: "error",
    cause:
      "SDA or SCL stays low, or a transfer never ends: no pull-ups, a short, or a host that stopped inside a byte. A warning under 50 ms, or with both lines high.",
    cure: "Check the pull-ups. Free the bus with nine clocks and a STOP.",
  },
  explains: ["frozen", "dark", "cropped", "white"],
  check(seen) {
    const fromStart = neverHigh(seen);
    const found = fromStart ?? endsHeld(seen);
    const causes = fromStart
      ? [...MISREAD, "i2c/", "wiring/stuck-line"]
      : [
          "frame/cut-short",
          "frame/uneven-page",

          "panel/traffic-stops",
          "panel/never-on",
          "capture/no-traffic",
          "power/unwritten-ram-shown",
        ];
    return found && { ...found, causes, source: BUS_PROTOCOL };
  },
};
