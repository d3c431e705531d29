import type { DecodedEvent } from "../capture.ts";

/** How one kind of export is read, as worked out from its first records. */
export interface ExportReading {
  bus: "i2c" | "spi";
  format: string;
  formatName: string;
  channelNames: string[];
  timeColumn: number;
  /** Leaves out the rows of other analyzers. */
  includes?(cells: string[]): boolean;
  /** Starts a read. */
  translator(): Translator;
}

export interface Translator {
  /** Adds a record's events, or throws `BadRecord` before adding any. */
  translate(cells: string[], tick: number, events: DecodedEvent[]): void;
  finish?(events: DecodedEvent[]): void;
}

export const I2C_CHANNELS = ["Address", "Data"];
