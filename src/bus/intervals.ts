import { type Bus, clockRole, DATA_ROLES, isParallel, type Role } from "./roles.ts";

/** What an AC table can limit. A datasheet's symbols are mapped onto these in decoders/. */
const INTERVAL_NAMES = {
  clockPeriod: "clock period",
  clockHigh: "clock high time",
  clockLow: "clock low time",
  dataSetup: "data set-up",
  dataHold: "data hold",
  dataValid: "data valid window",
  dcSetup: "D/C set-up",
  dcHold: "D/C hold",
  selectSetup: "CS set-up",
  selectHold: "CS hold",
  selectToStrobe: "CS high to strobe",
  selectHigh: "CS high time",
  selectSetupToFall: "CS set-up to the clock's fall",
  selectToLatch: "CS low to the end of a write",
  writeSelectHold: "CS hold after a write",
  fallToDeselect: "clock's last fall to CS high",
  clockToSelect: "earlier clock to CS low",
  dcSetupToFall: "D/C set-up to the clock's fall",
  hostHold: "host's data hold",
  targetHold: "hold at an ACK",
  lateData: "latest data change",
  startHold: "START hold",
  restartSetup: "repeated START set-up",
  stopSetup: "STOP set-up",
  busFree: "bus free time",
  writeActive: "write pulse",
  writeIdle: "pause after a write",
  readActive: "read pulse",
  readIdle: "pause after a read",
  readPeriod: "read byte to byte",
  readCycle: "read cycle time",
  readClockHigh: "read clock high time",
  readClockLow: "read clock low time",
  readSelectSetup: "CS set-up for a read",
  readSelectToLatch: "CS low to the end of a read",
  readFallToDeselect: "read clock's last fall to CS high",
  ramReadCycle: "RAM read cycle time",
  ramReadActive: "RAM read pulse",
  ramReadIdle: "pause after a RAM read",
  ramReadSelectToLatch: "CS low to the end of a RAM read",
  ramReadAccess: "RAM read access time",
  registerReadAccess: "register read access time",
  readAccess: "read access time",
  readSetup: "read data set-up",
  readHold: "read data hold",
  outputDisable: "output disable",
  outputRelease: "output release",
  rise: "rise time",
  fall: "fall time",
  load: "load per line",
} as const;
export type Interval = keyof typeof INTERVAL_NAMES;
export const INTERVALS = Object.keys(INTERVAL_NAMES) as Interval[];

export function intervalName(interval: Interval, bus: Bus): string {
  return interval === "clockPeriod" && isParallel(bus) ? "cycle time" : INTERVAL_NAMES[interval];
}

export function isOfReads(interval: Interval, bus: Bus): boolean {
  return /read|^output/i.test(interval) || (interval === "selectHold" && isParallel(bus));
}

/** The lines between whose edges an interval runs. */
export function intervalRoles(interval: Interval, bus: Bus): Role[] {
  const clock = bus === "8080" && /read|^output/i.test(interval) ? "rd" : clockRole(bus);
  const data: Role[] = isParallel(bus) ? [...DATA_ROLES] : [bus === "i2c" ? "sda" : "mosi"];
  if (interval === "selectHigh") return ["cs"];
  if (interval.startsWith("dc")) return [clock, "dc"];
  if (/select/i.test(interval)) return [clock, "cs"];
  if (/clock|Active$|Idle$|Period$|Cycle$/i.test(interval)) return [clock];
  return [clock, ...data];
}
