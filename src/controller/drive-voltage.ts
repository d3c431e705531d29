import type { Controller, Registers } from "./datasheet.ts";

/** The voltage that an LCD's registers ask of its regulator. Undefined for other chips. */
export function driveVolts({ driveVoltage }: Controller, { ratio = 0, contrast = 0 }: Registers): number | undefined {
  if (!driveVoltage) return undefined;
  const { ratios, voltsAtZero, voltsPerStep } = driveVoltage;
  return (ratios?.[ratio] ?? 1) * (voltsAtZero + voltsPerStep * contrast);
}

/** The contrast that gives `volts` at the present ratio. It is not rounded, and may lie outside the register's range. */
export function contrastFor(controller: Controller, registers: Registers, volts: number): number {
  const at = (contrast: number) => driveVolts(controller, { ...registers, contrast }) ?? Number.NaN;
  return (volts - at(0)) / (at(1) - at(0));
}
