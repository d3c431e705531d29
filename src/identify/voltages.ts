import { clockRole, type Role } from "../bus/roles.ts";
import type { Thresholds, WaveformCapture } from "../capture/capture.ts";
import type { InputLevels, Module } from "../controller/module.ts";
import { type Lines, rolesIn, type Wiring } from "./wiring/wiring.ts";

/** For the chips whose files give no levels: all the OLEDs'. */
const USUAL_INPUTS = { low: 0.2, high: 0.8 };
/** Until the chip is known, whatever some chip accepts is an edge. */
const MOST_LENIENT_INPUTS = { low: 0.3, high: 0.7 };

const ASSUMED_VDD = 3.3;

export const VDD_SOURCES = ["option", "channel", "signals", "assumed"] as const;
/** `channel`: read from an analog VDD line. `signals`: taken from an analog clock's high level. */
export type VddSource = (typeof VDD_SOURCES)[number];

/**
 * When an analog rail counts as on: a little below the least that any module runs from.
 * VCC that is off sits a diode drop below VDD, so its lower threshold is above every VDD.
 */
const RAIL_THRESHOLDS: Partial<Record<Role, Thresholds>> = {
  vdd: { lowV: 1, highV: 1.4 },
  vbat: { lowV: 1.5, highV: 2.1 },
  vcc: { lowV: 4, highV: 5.6 },
};

export interface Voltages {
  wiring: Wiring;
  vdd: number;
  source: VddSource;
}

export function inputLevelsOf({ inputs, rails }: Module): InputLevels {
  return inputs ?? { ...USUAL_INPUTS, source: rails.vdd.source };
}

/** Gives each analog line the thresholds that follow from VDD. */
export function withThresholds(wiring: Wiring, vdd: number, { low, high }: Omit<InputLevels, "source">): Wiring {
  const lines = { ...wiring.lines };
  for (const role of rolesIn(wiring)) {
    const line = lines[role];
    if (line?.swing)
      lines[role] = { ...line, thresholds: RAIL_THRESHOLDS[role] ?? { lowV: low * vdd, highV: high * vdd } };
  }
  return { ...wiring, lines };
}

/** VDD where the capture cannot show it. */
export function unmeasuredVdd(givenVdd: number | undefined): Pick<Voltages, "vdd" | "source"> {
  return { vdd: givenVdd ?? ASSUMED_VDD, source: givenVdd === undefined ? "assumed" : "option" };
}

/** Finds VDD, and gives each analog line the thresholds that follow from it. */
export async function withVoltages(
  capture: WaveformCapture,
  wiring: Wiring,
  givenVdd: number | undefined,
): Promise<Voltages> {
  const isAnalog = (role: Role) => capture.channels[wiring.lines[role]?.channel ?? -1]?.kind === "analog";
  const roles = rolesIn(wiring).filter(isAnalog);
  const fallback = unmeasuredVdd(givenVdd);
  if (roles.length === 0) return { wiring, ...fallback };

  const { channels } = await capture.census();
  const lines: Lines = { ...wiring.lines };
  const highOf = (role: Role) => channels[lines[role]?.channel ?? -1]?.swing?.highV ?? 0;
  // On a breakout board, the pin marked VCC is the logic supply.
  if (!lines.vdd && highOf("vcc") > 1.4 && highOf("vcc") < 3.7) [lines.vdd, lines.vcc] = [lines.vcc, undefined];
  const clockHigh = highOf(clockRole(wiring.bus));
  const { vdd, source } =
    givenVdd !== undefined
      ? fallback
      : highOf("vdd") > 1.4
        ? { vdd: Number(highOf("vdd").toFixed(2)), source: "channel" as const }
        : clockHigh > 1.6 && clockHigh < 3
          ? { vdd: Number(clockHigh.toFixed(1)), source: "signals" as const }
          : fallback;
  for (const role of rolesIn({ bus: wiring.bus, lines })) {
    const line = lines[role];
    if (line && capture.channels[line.channel].kind === "analog")
      lines[role] = { ...line, swing: channels[line.channel].swing ?? { lowV: 0, highV: 0 } };
  }
  return { wiring: withThresholds({ ...wiring, lines }, vdd, MOST_LENIENT_INPUTS), vdd, source };
}
