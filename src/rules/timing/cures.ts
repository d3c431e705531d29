import type { Interval } from "../../bus/intervals.ts";
import { isParallel } from "../../bus/roles.ts";
import { fastestLegalHz } from "../../controller/limits.ts";
import type { TimingLimit } from "../../controller/module.ts";
import type { Bench } from "../../identify/bench.ts";
import { formatFrequency, roundedDown, roundedUp } from "../../support/units.ts";
import { formatFigure, type TimingRow } from "./row.ts";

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

export function cureFor(row: TimingRow, limits: readonly TimingLimit[], { bus }: Bench): string {
  const least = formatFigure(roundedUp(row.limit, 4), row.unit);
  if (row.interval === "clockPeriod") {
    const fastest = formatFrequency(roundedDown(fastestLegalHz(limits, bus), 3));
    return isParallel(bus)
      ? `Add wait states: the fastest legal rate is ${fastest}, ${least} per access.`
      : `Slow the clock to ${fastest} or less, the fastest legal rate.`;
  }
  if (row.interval === "rise" || row.interval === "fall") {
    if (row.bound === "min") return "Slow the edge: lower the pin's drive strength, or add a series resistor.";
    return bus === "i2c"
      ? "Use stronger pull-ups (a lower resistance) or shorter wires."
      : "Raise the pins' drive strength, shorten the wires, and check that the probe is not the load.";
  }
  return CURES[row.interval]?.(least) ?? CHIP_DRIVEN;
}
