import type { Bench } from "../../identify/bench.ts";

export const WAIT_FOR_IDLE =
  "wait until the SPI peripheral is idle: an empty FIFO or a finished DMA transfer still has bits on their way";

export function serialSource({ module }: Bench): string {
  return `${module.controller.document}, serial interface`;
}
