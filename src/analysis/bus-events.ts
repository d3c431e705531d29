import type { I2cSink } from "../bus/i2c.ts";
import { secondsAt } from "../bus/timebase.ts";
import type { WordSink } from "../bus/word-sink.ts";
import type { BusPlan } from "../identify/bus-plan.ts";
import { type ReplayOptions, replay } from "../identify/replay.ts";

/** What crossed the bus: I2C events of any device, or the words of the other buses. */
export type BusEvent = { atS: number } & (
  | { type: "start"; repeated: boolean }
  | { type: "stop" }
  | { type: "address"; value: number; read: boolean; ack: boolean }
  | { type: "data"; value: number; ack: boolean }
  | { type: "write" | "read"; value: number; dc: "command" | "data" }
);

export async function replayBusEvents(
  plan: BusPlan,
  emit: (event: BusEvent) => void,
  afterBatch: ReplayOptions["afterBatch"],
): Promise<void> {
  const at = (tick: number) => secondsAt(plan.time, tick);
  const word = (type: "write" | "read") => (value: number, isData: boolean, tick: number) =>
    emit({ type, value, dc: isData ? "data" : "command", atS: at(tick) });
  const words: WordSink = { write: word("write"), read: word("read"), pins() {}, awaitsReply: false };
  const everyDevice: I2cSink = {
    start: (tick, repeated) => emit({ type: "start", repeated, atS: at(tick) }),
    address: (value, read, ack, tick) => emit({ type: "address", value, read, ack, atS: at(tick) }),
    data: (value, ack, tick) => emit({ type: "data", value, ack, atS: at(tick) }),
    stop: (tick) => emit({ type: "stop", atS: at(tick) }),
    cutByte() {},
    pins() {},
  };
  await replay(plan, words, { tap: () => everyDevice, afterBatch });
}
