import { DATA_ROLES, type Role, roleLabel } from "../../bus/roles.ts";
import type { BusPlan } from "../../identify/bus-plan.ts";
import type { Crossing } from "../../identify/wiring/crossing.ts";
import { nameScore } from "../../identify/wiring/role-names.ts";
import { capitalized, listed } from "../../support/words.ts";
import { GARBLED, OWN_ANALYSIS, type Rule } from "../rule.ts";

const SIGNALS: Partial<Record<Role, string>> = {
  scl: "the clock",
  sck: "the clock",
  sda: "the data",
  mosi: "the data",
  wr: "the write strobe",
  e: "the strobe",
  cs: "the select",
  res: "the reset pulse",
};

function describe(crossings: readonly Crossing[]): string {
  const names = crossings.map(({ named }) => roleLabel(named));
  const isMirrored = ({ named, carries }: Crossing, bit: number) => named === `d${bit}` && carries === `d${7 - bit}`;
  if (crossings.length === DATA_ROLES.length && crossings.every(isMirrored))
    return "The data lines are crossed: D0 to D7 are in reverse order.";
  const carried = crossings.map(({ carries }, at) => `${names[at]} carries ${SIGNALS[carries] ?? roleLabel(carries)}`);
  return `${capitalized(listed(names))} are ${crossings.length === 2 ? "swapped" : "crossed"}: ${listed(carried)}.`;
}

function isOnMiso({ capture: { channels, kind }, wiring: { lines }, wiringFrom }: BusPlan): boolean {
  const isMiso = lines.mosi && /(^|[^a-z])(miso|cipo|poci)($|[^a-z])/i.test(channels[lines.mosi.channel].name);
  return (
    kind === "waveform" && wiringFrom === "waveforms" && !!isMiso && channels.some((one) => nameScore(one, "mosi") > 0)
  );
}

export const crossed: Rule = {
  id: "wiring/crossed",
  manual: {
    severity: "error",
    cause:
      "Named or mapped wires carry each other's signals: clock and data, MOSI and MISO, CS, D/C and RES, or data lines. Unless they were mapped, the bytes are decoded as the driver sent them.",
    cure: "Put the wires, or the driver's pin numbers, right. If only the probes are crossed, rename the channels.",
  },
  explains: ["dark", "white", "snow", "garbled"],
  causes: [...GARBLED, "capture/", "i2c/", "spi/", "wiring/", "reset/", "timing/"],
  check({ plan }) {
    const { crossings, wiringFrom } = plan;
    if (crossings.length === 0 && !isOnMiso(plan)) return undefined;
    const isMapped = wiringFrom === "given";
    return {
      severity: "error",
      tick: 0,
      likelihood: 1,
      message: `${crossings.length > 0 ? describe(crossings) : "MOSI and MISO are swapped: the bytes for the display are on MISO."} On those pins the panel understands nothing.${isMapped ? "" : " The bytes and the picture here are what the driver meant."}`,
      hint: `Exchange the wires at the panel, or the pin numbers that the driver is given. If it is only the analyzer's leads that are crossed, ${isMapped ? "correct --map" : "rename the channels, or give the roles with --map"}.`,
      source: OWN_ANALYSIS,
    };
  },
};
