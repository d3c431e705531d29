import { DISPLAY_ADDRESSES } from "../../bus/i2c-address.ts";
import type { Bench } from "../../identify/bench.ts";
import { hex } from "../../support/words.ts";
import type { Rule } from "../rule.ts";

export const I2C_SPECIFICATION = "NXP UM10204 Rev. 7.0";
export const BUS_PROTOCOL = `${I2C_SPECIFICATION}, section 3.1`;

export function interfaceSource({ module }: Bench): string {
  return `${module.controller.document}, I2C interface`;
}

/** How a mix-up of 7-bit and 8-bit notation turns a display's address into `sent`. */
function notationMistake(sent: number): string | undefined {
  for (const address of DISPLAY_ADDRESSES) {
    if (sent === address << 1)
      return `That is ${hex(address)} shifted twice: ${hex(sent)} is already the byte on the wire. Give the driver ${hex(address)}.`;
  }
  if (sent === DISPLAY_ADDRESSES[0] >> 1)
    return "That is 3C or 3D sent without the shift. This driver wants the 8-bit form: give it 78 (for 3C) or 7A (for 3D).";
  return undefined;
}

export const wrongAddress: Rule = {
  id: "i2c/wrong-address",
  manual: {
    severity: "error",
    cause:
      "The driver calls an address that nobody answers: 78 shifted twice, 3C not shifted, or the other of 3C and 3D. An address scan is not a fault.",
    cure: "Give the driver the address that the hint names.",
  },
  explains: ["dark", "white"],
  causes: ["capture/no-traffic", "i2c/no-ack"],
  check({ i2c: framing, plan, bench }) {
    if (!framing) return undefined;
    const display = plan.settings.display.address;
    const { addresses } = framing;
    const own = addresses.get(display);
    if (own && own.acknowledged > 0 && own.bytes > 0) return undefined;
    const unanswered = [...addresses].filter(([, use]) => use.acknowledged === 0);
    const isScan = addresses.size > 16;
    const answering = DISPLAY_ADDRESSES.find((address) => (addresses.get(address)?.acknowledged ?? 0) > 0);
    const insistent = unanswered.filter(([, use]) => !isScan || use.transfers > 2 || use.bytes > 0);
    const [sent, use] =
      insistent.find(([address]) => notationMistake(address)) ??
      insistent.sort((a, b) => b[1].transfers - a[1].transfers)[0] ??
      [];
    // A display address that nobody answers, with no sign of the other one, is for `i2c/no-ack` to explain.
    if (sent === undefined || !use || (DISPLAY_ADDRESSES.includes(sent) && answering === undefined)) return undefined;
    if (own && own.bytes > 0 && !notationMistake(sent) && !DISPLAY_ADDRESSES.includes(sent)) return undefined;
    const isRead = use.reads === use.transfers;
    return {
      severity: "error",
      tick: use.firstTick,
      count: use.transfers,
      message: `Nothing answered at ${hex(sent)} (${hex((sent << 1) | Number(isRead))} on the wire). ${answering === undefined ? "This display listens at 3C or 3D only." : `The display answers at ${hex(answering)}.`}`,
      hint:
        notationMistake(sent) ??
        `Give the driver address ${answering === undefined ? "3C, or 3D if SA0 is high" : hex(answering)}.`,
      source: interfaceSource(bench),
    };
  },
};
