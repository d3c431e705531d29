import type { I2cSink } from "../../bus/i2c.ts";
import { hex } from "../../support/words.ts";
import type { Spans } from "./spans.ts";

/** What a byte on the bus was. A span's code is its kind, and its value in the low eight bits. */
export const BYTE = {
  command: 0x000,
  data: 0x100,
  statusRead: 0x200,
  dataRead: 0x300,
  /** No byte, but RES and the rails, which a replay needs in their place among the bytes. */
  pins: 0x400,
  start: 0x500,
  stop: 0x600,
  address: 0x700,
} as const;
export const KIND_BITS = 0x700;
export const REFUSED = 0x800;

/** Logs all that crosses an I2C bus on its way to `link`. */
export function loggingI2c(log: Spans, link: I2cSink): I2cSink {
  return {
    start(tick, repeated) {
      log.add(BYTE.start, tick, tick);
      link.start(tick, repeated);
    },
    address(value, read, ack, startTick, tick) {
      log.add(BYTE.address | (ack ? 0 : REFUSED) | (value << 1) | Number(read), startTick, tick);
      link.address(value, read, ack, startTick, tick);
    },
    data(value, ack, startTick, tick) {
      log.add(BYTE.data | (ack ? 0 : REFUSED) | value, startTick, tick);
      link.data(value, ack, startTick, tick);
    },
    stop(tick) {
      log.add(BYTE.stop, tick, tick);
      link.stop(tick);
    },
    cutByte: (bits, tick) => link.cutByte(bits, tick),
    pins: (levels, tick) => link.pins(levels, tick),
  };
}

/** Ways to write a byte's label, the longest first. */
export function byteLabels(code: number): string[] {
  const kind = code & KIND_BITS;
  const value = hex(kind === BYTE.address ? (code & 0xff) >> 1 : code & 0xff);
  const answer = code & REFUSED ? " NACK" : "";
  if (kind === BYTE.pins) return [];
  if (kind === BYTE.start) return ["S"];
  if (kind === BYTE.stop) return ["P"];
  if (kind === BYTE.statusRead || kind === BYTE.dataRead) return [`read ${value}`, value];
  if (kind !== BYTE.address) return [value + answer, value];
  const way = code & 1 ? "read" : "write";
  return [`address ${value} ${way}${answer}`, `${value} ${way[0].toUpperCase()}${answer}`, value];
}
