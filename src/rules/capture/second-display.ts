import { DISPLAY_ADDRESSES } from "../../bus/i2c-address.ts";
import { channelMap, mapText, wiringFlags } from "../../identify/wiring/wiring.ts";
import { shellQuoted } from "../../support/shell.ts";
import { hex, listed } from "../../support/words.ts";
import type { Observations } from "../observe/observations.ts";
import { OWN_ANALYSIS, type Rule } from "../rule.ts";

interface Other {
  tick: number;
  where: string;
  flags: string;
}

function onI2c({ i2c, plan }: Observations): Other[] {
  if (!i2c) return [];
  const byAddress = [...i2c.addresses]
    .filter(([address, { bytes }]) => DISPLAY_ADDRESSES.includes(address) && bytes > 2)
    .filter(([address, { acknowledged }]) => address !== plan.settings.display.address && acknowledged > 0)
    .map(([address, use]) => ({
      tick: use.firstTick,
      where: `at ${hex(address)}`,
      flags: `--address ${hex(address)}`,
    }));
  const byChannel = i2c.mux.displayChannels
    .filter(({ channel }) => channel !== i2c.mux.channel)
    .map(({ address, channel, tick }) => ({
      tick,
      where: `on channel ${channel} of the multiplexer at ${hex(address)}`,
      flags: `--mux-channel ${channel}`,
    }));
  return [...byAddress, ...byChannel];
}

function onOtherWires({ plan }: Observations): Other[] {
  const { channels } = plan.capture;
  const own = channelMap(plan.wiring, channels);
  return plan.otherDisplays.map((wiring) => {
    const { cs, ...lines } = channelMap(wiring, channels);
    const sharesBus = Object.entries(lines).every(([role, name]) => own[role] === name);
    return sharesBus
      ? { tick: 0, where: `selected by "${cs}"`, flags: `--map ${shellQuoted(mapText({ cs }))}` }
      : { tick: 0, where: "on other wires", flags: wiringFlags(wiring, plan.capture) };
  });
}

export const secondDisplay: Rule = {
  id: "capture/second-display",
  manual: {
    severity: "note",
    cause:
      "Another display is at another address, on another select or bus, or behind an I2C multiplexer. One is checked at a time.",
    cure: "Run again with the flag that the hint names.",
  },
  explains: [],
  check(seen) {
    const others = [...onI2c(seen), ...onOtherWires(seen)].slice(0, 4);
    if (others.length === 0) return undefined;
    return {
      severity: "note",
      tick: others[0].tick,
      count: others.length,
      message: `There is another display ${listed(others.map(({ where }) => where))}. Its traffic is left out here.`,
      hint: `Check it with ${listed(
        others.map(({ flags }) => flags),
        "or",
      )}.`,
      source: OWN_ANALYSIS,
    };
  },
};
