/** The times at which a display did not answer its address, and what else was going on. */
import type { MuxWrite } from "./i2c-mux.ts";
import { Occurrences } from "./occurrences.ts";
import { AWAKE, POWER_PINS, RES, VDD } from "./roles.ts";

/** Refused transfers with no answered one between them. */
export interface Outage {
  refused: Occurrences;
  lastTick: number;
  /** RES and the rails at the first refusal, and when RES and VDD had last risen. */
  pins: number;
  rose: { res?: number; vdd?: number };
  /** The multiplexer's last order at the answer before, at the first refusal, and at the answer after. */
  mux: { before?: MuxWrite; during?: MuxWrite; after?: MuxWrite };
  /** The display had been sent something before. */
  wasWritten: boolean;
  /** The first byte after a control byte, where the host went on regardless. */
  payload?: number;
  answeredTick?: number;
}

const MOST_OUTAGES = 256;

export class OutageLog {
  readonly all: Outage[] = [];
  private open: Outage | undefined;
  private levels = POWER_PINS;
  private rose: Outage["rose"] = {};
  private lastMux: MuxWrite | undefined;

  pins(levels: number, tick: number): void {
    const rising = levels & ~this.levels & AWAKE;
    this.rose = { res: rising & RES ? tick : this.rose.res, vdd: rising & VDD ? tick : this.rose.vdd };
    this.levels = levels;
  }

  refused(tick: number, mux: MuxWrite | undefined, wasWritten: boolean): void {
    if (!this.open || this.open.mux.during?.value !== mux?.value) {
      const { levels: pins, rose, lastMux: before } = this;
      this.open = { refused: new Occurrences(), lastTick: tick, pins, rose, mux: { before, during: mux }, wasWritten };
      if (this.all.length < MOST_OUTAGES) this.all.push(this.open);
    }
    this.open.refused.add(tick);
    this.open.lastTick = tick;
  }

  lost(payload: number): void {
    if (this.open) this.open.payload ??= payload;
  }

  answered(tick: number, mux: MuxWrite | undefined): void {
    this.lastMux = mux;
    if (!this.open) return;
    this.open = undefined;
    for (const outage of this.all.filter(({ answeredTick }) => answeredTick === undefined)) {
      outage.answeredTick = tick;
      outage.mux.after = mux;
    }
  }
}

/** The multiplexer stood otherwise than when the display answers, or had every channel closed. */
export function isBehindClosedMux({ mux: { before, during, after } }: Outage): boolean {
  const open = after ?? before;
  return during?.value === 0 || (open !== undefined && open.value !== during?.value);
}

/** The first transfers were refused, so whatever they held is not to be assumed. One alone may be noise. */
export function missedTheStart({ all }: OutageLog): boolean {
  const isTelling = (outage: Outage) => isBehindClosedMux(outage) || outage.refused.count > 1;
  return all.some((outage) => !outage.wasWritten && outage.answeredTick !== undefined && isTelling(outage));
}
